import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cluster } from '../../../library/cluster';
import { dataset, makeRows } from '../../../testing/rows';
import { seededRandom } from '../../random';
import { adjustedRandIndex } from '../../scores/agreement';

const sum = (values) => values.reduce((a, b) => a + b, 0);

test('leaves every point with its nearest mean, with ties, duplicates and weights', async () => {
  const data = dataset(fc.integer({ min: 12, max: 300 }), fc.constantFrom(1, 2, 7));
  const property = fc.asyncProperty(
    data,
    fc.constantFrom(1, 2, 5, 12),
    fc.boolean(),
    async (data, clusters, weighted) => {
      const rows = makeRows(data);
      const weights = rows.map((_, row) => (weighted ? 0.1 + (row % 7) ** 2 : 1));
      const found = await cluster(rows, { method: 'kmeans', clusters, starts: 2, weights });
      expect(found.clusters).toBe(Math.min(clusters, new Set(rows.map(String)).size));
      const gapsTo = Array.from({ length: found.clusters }, (_, label) => {
        const own = [...rows.keys()].filter((row) => found.labels[row] === label);
        const [origin, size] = [rows[own[0]], sum(own.map((row) => weights[row]))];
        const mean = origin.map((x, k) => sum(own.map((row) => weights[row] * (rows[row][k] - x))) / size);
        return rows.map((row) => Math.hypot(...row.map((x, k) => x - origin[k] - mean[k])));
      });
      const excess = rows.map(
        (_, row) => gapsTo[found.labels[row]][row] - Math.min(...gapsTo.map((gaps) => gaps[row])),
      );
      expect(Math.max(...excess)).toBeLessThan(1e-6);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('finds 25 blobs, where means started at random points would not', async () => {
  const { normal } = seededRandom(1);
  const truth = Int32Array.from({ length: 1000 }, (_, row) => row % 25);
  const rows = Array.from(truth, (blob) => [10 * (blob % 5) + normal(), 10 * Math.floor(blob / 5) + normal()]);
  expect(adjustedRandIndex(truth, (await cluster(rows, { method: 'kmeans', clusters: 25 })).labels)).toBe(1);
});

test('heavy points draw the means to them', async () => {
  const labelsWith = async (weights) =>
    (await cluster([[0], [2], [9], [10]], { method: 'kmeans', clusters: 2, weights })).labels;
  expect([...(await labelsWith())]).toEqual([0, 0, 1, 1]);
  expect([...(await labelsWith([1000, 1000, 1, 1]))]).toEqual([1, 0, 0, 0]);
});
