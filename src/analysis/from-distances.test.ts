import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distanceIn } from '../engine/metric';
import { scaleToPlane } from '../engine/spatial/mds';
import { referenceRho, referenceTree } from '../engine/peaks/reference';
import { Engine } from '../workers/engine';
import { findPeaks } from './find-peaks';

const engine = new Engine();

const rowSets = fc.array(fc.tuple(fc.nat(12), fc.nat(12)), { minLength: 4, maxLength: 260, size: 'max' });

function distancesOf(rows) {
  const between = distanceIn({ data: Float64Array.from(rows.flat()), dims: 2 });
  const count = rows.length;
  return {
    count,
    matrix: Float64Array.from({ length: count * count }, (_, at) => between(Math.floor(at / count), at % count)),
  };
}

test('a matrix gives the tree of the points that it came from', async () => {
  const property = fc.asyncProperty(rowSets, fc.constantFrom('cutoff', 'gaussian', 'knn'), async (rows, density) => {
    const distances = distancesOf(rows);
    const { tree, settings } = await findPeaks(engine, distances, { density, k: density === 'knn' ? 3 : undefined });
    expect(settings.cutoff ?? 1).toBeGreaterThan(0);
    referenceRho(rows, settings).forEach((rho, i) =>
      expect(tree.rho[i]).toBeCloseTo(rho, density === 'gaussian' ? 7 : 20),
    );
    expect(tree).toEqual(referenceTree(rows, tree.rho));
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('MDS lays out points of a plane at their true distances', () => {
  const property = fc.property(rowSets, (rows) => {
    const distances = distancesOf(rows);
    const [xs, ys] = scaleToPlane(distances);
    const { matrix } = distancesOf(rows.map((_, i) => [xs[i], ys[i]]));
    expect(matrix.every((distance, at) => Math.abs(distance - distances.matrix[at]) < 1e-5)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});
