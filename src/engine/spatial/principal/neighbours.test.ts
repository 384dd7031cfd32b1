import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { dataset, makeRows } from '../../../testing/rows';
import { Engine } from '../../../workers/engine';
import { scanOf } from '../../live/dynamic-search';
import { underMetric } from '../../metric';
import { treeFromGraph } from '../../peaks/from-graph';
import { referenceRho, referenceTree } from '../../peaks/reference';
import { checkedPoints } from '../../points';
import { seededRandom } from '../../random';
import { projectedSearch } from './neighbours';
import { LEAST_RECALL, quickestNeighbours } from './quickest';

const engines = [
  new Engine({ workers: 2 }),
  new Engine({ workers: 2, sharedMemory: false }),
  new Engine({ workers: 1, webAssembly: false }),
];
afterAll(() => engines.forEach((engine) => engine.close()));

/** Rows of a few columns, spread over many by a fixed mixture: as in real data, a few axes hold the variance. */
function widened(rows, dims) {
  const { uniform } = seededRandom(dims);
  const mixture = Array.from({ length: dims }, () => rows[0].map(() => Math.round(4 * uniform() - 2)));
  return rows.map((row) => mixture.map((weights) => weights.reduce((sum, weight, c) => sum + weight * row[c], 0)));
}

const tables = fc
  .tuple(dataset(fc.integer({ min: 9, max: 260 }), fc.constantFrom(3, 40)), fc.constantFrom(0, 33, 200))
  .map(([recipe, dims]) => (dims || recipe.dims < 32 ? widened(makeRows(recipe), dims || 70) : makeRows(recipe)));

test('projections give the exact graph on every backend, with ties, duplicates and outliers', async () => {
  let run = 0;
  const property = fc.asyncProperty(tables, fc.integer({ min: 1, max: 8 }), fc.boolean(), async (rows, k, cosine) => {
    const hasDirections = rows.every((row) => row.some(Boolean));
    const points = underMetric(checkedPoints(rows), cosine && hasDirections ? 'cosine' : 'euclidean');
    const expected = scanOf(points).neighbours(k);
    await engines[[0, 1, 0, 1, 0, 2][run++ % 6]].withIndex(points, async (index) => {
      const search = await projectedSearch(index);
      expect(await search.neighbours(k)).toEqual(expected);
      const { rows: probed, graph } = await search.probe(k);
      expect([...graph.points]).toEqual(
        [...probed].flatMap((row) => [...expected.points.subarray(row * k, row * k + k)]),
      );
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 48, endOnFailure: true });
});

test('an exact graph gives the exact tree', async () => {
  const property = fc.asyncProperty(tables, fc.integer({ min: 1, max: 8 }), async (rows, k) => {
    const settings = { density: 'knn', k };
    const tree = await engines[0].withIndex(checkedPoints(rows), async (index) =>
      treeFromGraph(index, await index.neighbours(k), settings, () => {}),
    );
    expect(tree).toEqual(referenceTree(rows, referenceRho(rows, settings)));
  });
  await fc.assert(property, { seed: 2, numRuns: 40, endOnFailure: true });
});

test('neighbours are approximate only if that is allowed and the exact ones are slow, and the recall is told', async () => {
  const rows = widened(makeRows({ shape: 'blobs', count: 3500, dims: 12, copies: 0, seed: 1 }), 200);
  await engines[0].withIndex(checkedPoints(rows), async (index) => {
    const exact = await index.neighbours(10);
    const told = [];
    expect(await quickestNeighbours(index, 10, undefined, (recall) => told.push(recall))).toEqual(exact);
    expect(await quickestNeighbours(index, 10, undefined, undefined, 0)).toEqual(exact);
    expect(told).toEqual([]);

    const { points } = await quickestNeighbours(index, 10, undefined, (recall) => told.push(recall), 0);
    const found = points.filter((point, at) =>
      exact.points.subarray(at - (at % 10), at - (at % 10) + 10).includes(point),
    );
    expect(told[0]).toBeGreaterThanOrEqual(LEAST_RECALL);
    expect(told[0]).toBeCloseTo(found.length / points.length, 1);
  });
});
