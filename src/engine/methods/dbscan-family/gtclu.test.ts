import { afterAll, describe, expect, test } from 'vitest';
import { Engine } from '../../../workers/engine';
import { checkedPoints, subsetOf } from '../../points';
import { seededRandom } from '../../random';
import { runMethod } from '../registry';
import { blobPoints, forCases, idle, matrixOf } from '../../../testing/dbscan-cases';
import { cellModel } from './gtclu';
import { oneLayerPairs } from './gtclu-pairs';
import { componentsOf, isSubset, mismatches, named, referenceDbscan, refines } from './reference';

const engine = new Engine();
afterAll(() => engine.close());
const run = (space, values) => engine.withIndex(space, (index) => runMethod('gtclu', index, values));
const metrics = ['euclidean'];

describe('gtclu', () => {
  test("on points from 0 to 1 the cells are the paper's, with 1 in the last", async () => {
    const points = checkedPoints([
      [0, 0],
      [0.2, 0.1],
      [0.3, 0.6],
      [0.8, 0.8],
      [1, 1],
    ]);
    const { ids, sizes, centroids } = await cellModel(points, Math.SQRT2 / 4, idle);
    expect([[...ids.data], [...sizes]]).toEqual([
      [0, 0, 1, 2, 3, 3],
      [2, 1, 2],
    ]);
    expect([...centroids.data]).toEqual([0.1, 0.05, 0.3, 0.6, 0.9, 0.9]);
  });

  test.each(['gtclu', 'gmclu', 'gmclu-within-eps'])('%s equals its cell model over all pairs', (variant) =>
    forCases({ metrics, runs: 30 }, async ({ points, eps, minPts }) => {
      const { ids, sizes, centroids, cellOf } = await cellModel(points, eps, idle);
      const [apart, steps] = [matrixOf(centroids), matrixOf({ ...ids, metric: 'chebyshev' })];
      const areNear = (a, b) =>
        (variant === 'gmclu' || apart[a][b] <= eps) && (variant === 'gtclu' || steps[a][b] <= 1);
      const nearTo = (a) => [...sizes.keys()].filter((b) => areNear(a, b));
      const densityOf = (a) => nearTo(a).reduce((sum, b) => sum + sizes[b] * Math.min(1, eps / (2 * apart[a][b])), 0);
      const core = apart.map((_, cell) => +(densityOf(cell) >= minPts - 1e-8));
      const parts = componentsOf(core, areNear);
      const allowed = apart.map((_, cell) => {
        const cores = nearTo(cell).filter((other) => core[other]);
        const heaviest = cores.filter((other) => cores.every((third) => sizes[third] <= sizes[other]));
        return cores.length === 0
          ? [-1]
          : (core[cell] ? [cell] : heaviest).map((other) => cellOf.indexOf(parts[other]));
      });
      const reference = {
        core: Array.from(cellOf, (cell) => core[cell]),
        allowed: Array.from(cellOf, (cell) => allowed[cell]),
      };
      expect(sizes.reduce((a, b) => a + b)).toBe(cellOf.length);
      expect(mismatches(await run(points, { eps, minPts, variant }), reference)).toEqual([]);
    }),
  );

  test('one layer finds each pair at most once, all touching ones, and in a single leaf all', () =>
    forCases({ metrics }, async ({ points, eps, seed }) => {
      const model = await cellModel(points, eps, idle);
      const [apart, steps] = [matrixOf(model.centroids), matrixOf({ ...model.ids, metric: 'chebyshev' })];
      for (const leafSize of [3, Infinity]) {
        const times = apart.map((row) => row.map(() => 0));
        await oneLayerPairs(
          model,
          seededRandom(seed),
          leafSize,
        )(idle, (a, b) => times[Math.min(a, b)][Math.max(a, b)]++);
        const isRight = (found, a, b) =>
          b <= a || apart[a][b] > eps ? found === 0 : found === 1 || (found === 0 && leafSize === 3 && steps[a][b] > 1);
        expect(times.every((row, a) => row.every((found, b) => isRight(found, a, b)))).toBe(true);
      }
    }));

  test('the variants that miss pairs only lose cores and split clusters', () =>
    forCases({ metrics, most: 300, runs: 20 }, async ({ points, eps, minPts }) => {
      const all = await run(points, { eps, minPts });
      for (const variant of ['gtclu-one-layer', 'gmclu-within-eps']) {
        const { labels, core } = await run(points, { eps, minPts, variant });
        expect(isSubset(core, all.core) && refines(labels, all.labels, core)).toBe(true);
      }
    }));

  test.each([1, 2, 3])('neither the order of the rows nor tripling them with minPts matters (%d)', async (seed) => {
    const points = blobPoints(400, 2, 3, 3, seed);
    const rows = [...Array(400).keys()];
    const expected = named((await run(points, { eps: 0.4, minPts: 7 })).labels);
    const reversed = await run(subsetOf(points, rows.toReversed()), { eps: 0.4, minPts: 7 });
    const tripled = await run(subsetOf(points, [...rows, ...rows, ...rows]), { eps: 0.4, minPts: 21 });
    expect(named(reversed.labels.toReversed())).toEqual(expected);
    expect(named(tripled.labels.slice(0, 400))).toEqual(expected);
  });

  test("with one point in each cell, its cores lie between DBSCAN's", async () => {
    const { uniform } = seededRandom(1);
    const lattice = Array.from({ length: 400 }, (_, i) => [i % 20, Math.floor(i / 20)]);
    const points = checkedPoints(lattice.filter(() => uniform() < 0.55));
    const [matrix, eps] = [matrixOf(points), 1.3];
    expect((await cellModel(points, eps, idle)).sizes).toHaveLength(matrix.length);
    expect(mismatches(await run(points, { eps, minPts: 1 }), referenceDbscan(matrix, eps, 1))).toEqual([]);
    for (const minPts of [2, 3]) {
      const { core } = await run(points, { eps, minPts });
      expect(isSubset(referenceDbscan(matrix, eps, 2 * minPts - 1).core, core)).toBe(true);
      expect(isSubset(core, referenceDbscan(matrix, eps, minPts).core)).toBe(true);
    }
  });
});
