import { expect, test } from 'vitest';
import { cellSearch } from '../src/engine/methods/dbscan-family/exact/cells';
import { clusterBy } from '../src/engine/methods/dbscan-family/exact/search';
import { mismatches, referenceDbscan } from '../src/engine/methods/dbscan-family/reference';
import { subsetOf } from '../src/engine/points';
import { principalAxes } from '../src/engine/spatial/pca';
import { forCases, idle } from '../src/testing/dbscan-cases';
import { leadingAxes, projectionCells } from './fpcap';

const straight = ['euclidean', 'euclidean', 'cosine', 'great-circle'];

test('FPCAP drops no neighbour, whatever axes it has', () =>
  forCases({ runs: 60, dims: [1, 2, 5, 20, 60], metrics: straight }, async ({ points, matrix, eps, minPts, seed }) => {
    const poorAxes = principalAxes(subsetOf(points, [0, matrix.length - 1]), 1 + (seed % 3));
    const cells = await projectionCells(points, eps, seed % 2 ? poorAxes : leadingAxes(points), idle);
    cells.items.forEach((point, cell) => {
      const kept = new Set([point]);
      cells.forNear(cell, (other) => Boolean(kept.add(cells.items[other])), false);
      expect(matrix[point].every((d, other) => d > eps || kept.has(other))).toBe(true);
    });
    const outcome = await clusterBy(
      cellSearch(cells, (a, b) => matrix[a][b], eps),
      minPts,
      idle,
    );
    expect(mismatches(outcome, referenceDbscan(matrix, eps, minPts))).toEqual([]);
  }));
