import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { toPoints } from '../../../table/to-points';
import { labelledSet, PUBLIC_DATA } from '../../../testing/public-data';
import { Engine } from '../../../workers/engine';
import { checkedPoints } from '../../points';
import { seededRandom } from '../../random';
import { defaultEps, kDistances, kneeOf } from '../k-distances';
import { runMethod } from '../registry';
import { blobPoints, forCases, idle, matrixOf } from '../../../testing/dbscan-cases';
import { cellSearch } from './exact/cells';
import { fastMerging } from './exact/fast-merging';
import { gridCells, nearCells } from './exact/grid';
import { exactSearch } from './exact/choose';
import { clusterBy } from './exact/search';
import { treeSearch } from './exact/tree';
import { mismatches, named, referenceDbscan } from './reference';

const engines = [{}, { workers: 2 }, { workers: 2, sharedMemory: false }, { webAssembly: false }].map(
  (options) => new Engine(options),
);
afterAll(() => engines.forEach((engine) => engine.close()));
const run = (space, values) => engines[0].withIndex(space, (index) => runMethod('dbscan', index, values));
const line = (...xs) => checkedPoints(xs.map((x) => [x]));
const straight = ['euclidean', 'euclidean', 'cosine', 'great-circle'];

describe('dbscan', () => {
  test('the defaults find two clusters and one noise point in the worked example', async () => {
    const { labels, values } = await run(line(0, 1, 2, 10, 11, 12, 13, 14, 30));
    expect(values).toEqual({ minPts: 2, eps: 1 });
    expect([...labels]).toEqual([1, 1, 1, 0, 0, 0, 0, 0, -1]);
  });

  test('a border point joins its nearest core, and of two equally near the first', async () => {
    const labelsWith = async (x) => named((await run(line(6, 7, 8, 8, 2, 1, 0, 0, x), { eps: 2.5, minPts: 4 })).labels);
    expect([(await labelsWith(3.75))[8], (await labelsWith(4))[8], (await labelsWith(4.25))[8]]).toEqual([4, 0, 0]);
  });

  test('it equals brute force under every metric and from a matrix', () =>
    forCases({ runs: 60 }, async ({ points, matrix, eps, minPts }) => {
      const reference = referenceDbscan(matrix, eps, minPts);
      const distances = { count: matrix.length, matrix: Float64Array.from(matrix.flat()) };
      for (const space of [points, distances])
        expect(mismatches(await run(space, { eps, minPts }), reference)).toEqual([]);
    }));

  test.skipIf(!PUBLIC_DATA).each([
    ['aggregation', 1.52, 8],
    ['t4.8k', 9.5, 15],
  ])('on %s it has the cores, noise and partition of scikit-learn (needs RHODELTA_DATA)', async (name, eps, minPts) => {
    const { table, columns } = await labelledSet(name);
    const { points } = toPoints(table, { columns, scale: 'none', missing: 'skip' });
    const lines = readFileSync(`${PUBLIC_DATA}/expected/${name}.dbscan.csv`, 'utf8').trim().split('\n').slice(1);
    const [labels, core] = [0, 1].map((column) => lines.map((text) => Number(text.split(',')[column])));
    const comparable = (all) => named(all, core).map((first, point) => (core[point] ? first : first >= 0));
    const outcomes = await engines[0].withIndex(points, async (index) => [
      await runMethod('dbscan', index, { eps, minPts }),
      await clusterBy(treeSearch(index, eps), minPts, idle),
      await clusterBy(cellSearch(gridCells(points, eps), index.distance, eps), minPts, idle),
    ]);
    for (const outcome of outcomes) {
      expect([...outcome.core]).toEqual(core);
      expect(comparable(outcome.labels)).toEqual(comparable(labels));
    }
  });
});

describe('the searches', () => {
  test('the tree equals brute force on every backend', () =>
    forCases({ runs: 60, most: 600 }, async ({ points, matrix, eps, minPts, seed }) => {
      const outcome = await engines[seed % 4].withIndex(points, (index) =>
        clusterBy(treeSearch(index, eps), minPts, idle),
      );
      expect(mismatches(outcome, referenceDbscan(matrix, eps, minPts))).toEqual([]);
    }));

  test('the grid equals brute force in 1 to 7 dimensions', async () => {
    let gridded = 0;
    await forCases({ runs: 100, most: 300, dims: [1, 2, 2, 3, 3, 4, 5, 6, 7], metrics: straight }, async (each) => {
      const { points, matrix, eps, minPts } = each;
      const cells = gridCells(points, eps);
      if (!cells) return;
      gridded++;
      const outcome = await clusterBy(
        cellSearch(cells, (a, b) => matrix[a][b], eps),
        minPts,
        idle,
      );
      expect(mismatches(outcome, referenceDbscan(matrix, eps, minPts))).toEqual([]);
    });
    expect(gridded).toBeGreaterThan(70);
  });

  test('the grid tree lists the cells that a scan finds, nearest first', () => {
    const { uniform } = seededRandom(1);
    for (const [dims, share, innerCount] of [
      [1, 0.7],
      [2, 1, 24],
      [3, 1, 124],
      [3, 0.2],
      [4, 0.1],
    ]) {
      const lattice = Array.from({ length: 7 ** dims }, (_, i) => [...i.toString(7).padStart(dims, '0')].map(Number));
      const cells = lattice.filter(() => uniform() < share);
      const forNear = nearCells(Int32Array.from(cells.flat()), dims);
      cells.forEach((own, cell) => {
        const offsets = cells.map((id) =>
          id.reduce((sum, x, k) => sum + Math.max(Math.abs(x - own[k]) - 1, 0) ** 2, 0),
        );
        const expected = [...cells.keys()].filter((other) => other !== cell && offsets[other] <= dims);
        for (const half of [false, true]) {
          const listed = [];
          forNear(cell, (other) => listed.push(other) > 0, half);
          const wanted = expected.filter((other) => !half || other > cell);
          expect(listed.join()).toBe(wanted.sort((a, b) => offsets[a] - offsets[b]).join());
        }
        if (innerCount && cell === cells.length >> 1) expect(expected).toHaveLength(innerCount);
      });
    }
  });

  test('FastMerging tells the nearest pair from the float below it, for any pivot and either order', () =>
    forCases({ runs: 150, most: 80, metrics: straight }, async ({ points, matrix, seed }) => {
      const { uniform } = seededRandom(seed);
      const along = (point) => points.data[point * points.dims] + (seed % 3 ? 0 : uniform());
      const order = Int32Array.from(
        [...matrix.keys()].map((point) => [along(point), point]).sort(([a], [b]) => a - b),
        ([, point]) => point,
      );
      const middle = order.length >> 1;
      const [a, b] = [order.slice(0, middle + 1), order.slice(middle + Math.min(seed % 4, order.length - middle - 1))];
      const least = Math.min(...[...a].flatMap((x) => [...b].map((y) => matrix[x][y])));
      for (const [own, others] of [
        [a, b],
        [b, a],
        [a.toReversed(), b.toReversed()],
        [b.toReversed(), a],
      ]) {
        expect(fastMerging(points, least)(own, others)).toBe(true);
        if (least > 0) expect(fastMerging(points, least * (1 - Number.EPSILON))(own, others)).toBe(false);
      }
    }));

  test.each([0.02, 0.1, 0.5, 50])('on 60,000 points at eps %d all give the same labels', async (eps) => {
    const points = blobPoints(60_000, 2, 3, 4);
    await engines[1].withIndex(points, async (index) => {
      const labelsBy = async (search) => named((await clusterBy(search, 12, idle)).labels).join();
      const expected = await labelsBy(treeSearch(index, eps));
      for (const search of [cellSearch(gridCells(points, eps), index.distance, eps), exactSearch(index, eps)]) {
        expect((await labelsBy(search)) === expected).toBe(true);
      }
    });
  });
});

describe('the k-distances', () => {
  test('are those of brute force, from a tree or a matrix', () =>
    forCases({ runs: 30 }, async ({ points, matrix, minPts }) => {
      const k = Math.min(minPts, matrix.length) - 1;
      const expected = Float64Array.from(matrix, (row) => Float64Array.from(row).sort()[k]).sort();
      for (const space of [points, { count: matrix.length, matrix: Float64Array.from(matrix.flat()) }]) {
        expect(await engines[0].withIndex(space, (index) => kDistances({ index }, minPts))).toEqual(expected);
      }
    }));

  test('of a sample are measured against all the points', async () => {
    const points = { data: Float64Array.from({ length: 20_000 }, (_, i) => i), dims: 1 };
    const sorted = await engines[0].withIndex(points, (index) => kDistances({ index }, 3));
    expect(sorted.length).toBeLessThan(20_000);
    expect(sorted[sorted.length - 3]).toBe(1);
  });

  test('have their knee at the bend, even beside a far outlier', () =>
    fc.assert(
      fc.property(fc.integer({ min: 500, max: 950 }), (bend) => {
        const curve = Float64Array.from({ length: 1000 }, (_, i) => 1 + i / 1000 + Math.max(0, i - bend));
        curve[999] = 1e14;
        expect(kneeOf(curve)).toBe(curve[bend]);
      }),
      { seed: 1 },
    ));

  test('suggest a radius that keeps stacks of copies apart', async () => {
    const points = line(0, 0, 0, 8, 8, 8);
    const eps = await engines[0].withIndex(points, (index) => defaultEps({ index }, 3));
    expect(eps).toBeGreaterThan(0);
    expect(eps).toBeLessThan(matrixOf(points)[0][3]);
  });
});
