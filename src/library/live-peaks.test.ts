import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { METRICS, underMetric } from '../engine/metric';
import { checkedPoints } from '../engine/points';
import { seededRandom } from '../engine/random';
import { dataset, makeRows } from '../testing/rows';
import { Engine } from '../workers/engine';
import { densityPeaks } from './density-peaks';
import { livePeaks } from './live-peaks';
import { findPeaks } from '../analysis/find-peaks';

const CUTOFF = { density: 'cutoff', cutoff: 1 };
const engine = new Engine();
const fresh = async (rows, { metric, ...settings }) =>
  (await findPeaks(engine, underMetric(checkedPoints(rows), metric), settings)).tree;
const listsOf = ({ rho, delta, parent }) => [rho, delta, parent].map((array) => array.join());

/** Starts from half of the rows. Each round inserts and removes some, and then `check` gets the living rows. */
async function editAtRandom(pool, options, { rounds, edits, seed }, check) {
  const { uniform } = seededRandom(seed);
  const rows = pool.slice(0, pool.length >> 1);
  const ids = [...rows.keys()];
  const live = await livePeaks(rows, options);
  for (let round = 0; round < rounds; round++) {
    for (let edit = 0; edit < edits; edit++) {
      if (uniform() < 0.55 || rows.length < 10) {
        rows.push(pool[Math.floor(uniform() * pool.length)]);
        ids.push(live.insert(rows.at(-1)));
      } else {
        const victim = Math.floor(uniform() ** 3 * rows.length);
        live.remove(ids.splice(victim, 1)[0]);
        rows.splice(victim, 1);
      }
    }
    check(live.snapshot(), await fresh(rows, options));
  }
}
const expectSame = (snapshot, expected) => expect(listsOf(snapshot)).toEqual(listsOf(expected));

describe('the same bits as a fresh computation', () => {
  test.each([
    ['after every edit', { rounds: 60, edits: 1 }],
    ['after long runs of edits without a snapshot', { rounds: 2, edits: 700 }],
  ])('%s', async (_, plan) => {
    const recipes = dataset(fc.integer({ min: 200, max: 900 }), fc.constantFrom(1, 2, 2, 3, 5));
    await fc.assert(
      fc.asyncProperty(recipes, fc.constantFrom(0.3, 1, 2.5), (recipe, cutoff) =>
        editAtRandom(makeRows(recipe), { ...CUTOFF, cutoff }, { ...plan, seed: recipe.seed }, expectSame),
      ),
      { seed: 1, numRuns: 20 },
    );
  });

  test.each(METRICS)('under the %s metric', async (metric) => {
    const cutoff = { cosine: 0.002, 'great-circle': 120 }[metric] ?? 1;
    for (const shape of ['lattice', 'tenths', 'uniform']) {
      const pool = makeRows({ shape, count: 400, dims: 2, copies: 0.1, seed: 3 }).map(([x, y]) => [x + 1, y]);
      await editAtRandom(pool, { ...CUTOFF, cutoff, metric }, { rounds: 20, edits: 9, seed: 4 }, expectSame);
    }
  });
});

test.each([
  { density: 'gaussian', cutoff: 1 },
  { density: 'gaussian', cutoff: 1, metric: 'manhattan' },
  { density: 'knn', k: 5 },
  { density: 'knn', k: 4, delta: 'path' },
  { ...CUTOFF, k: 4, delta: 'path' },
])('%j is computed anew at a snapshot', async (options) => {
  for (const shape of ['blobs', 'uniform']) {
    const pool = makeRows({ shape, count: 300, dims: 2, copies: 0.1, seed: 8 });
    await editAtRandom(pool, options, { rounds: 4, edits: 25, seed: 2 }, (snapshot, expected) => {
      expected.rho.forEach((rho, i) => expect(Math.abs(snapshot.rho[i] - rho)).toBeLessThanOrEqual(1e-6 * rho));
      expect(listsOf(snapshot).slice(1)).toEqual(listsOf(expected).slice(1));
    });
  }
});

test('the worked example, built up from no points', async () => {
  const live = await livePeaks([], CUTOFF);
  expect(live.snapshot().assign()).toEqual({ labels: new Int32Array(0), centers: new Int32Array(0) });
  const ids = [0, 1, 99, 2, 10, 11, 12, 13, 14, 30].map((x) => live.insert([x]));
  expect(ids).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  live.remove(2);
  const peaks = live.snapshot();
  expect([...peaks.rho]).toEqual([2, 3, 2, 2, 3, 3, 3, 2, 1]);
  expect([...peaks.parent]).toEqual([1, -1, 1, 4, 1, 4, 5, 6, 7]);
  expect([...peaks.assign({ rhoMin: 2, deltaMin: 5 }).labels]).toEqual([0, 0, 0, 1, 1, 1, 1, 1, -1]);
  expect(live.insert([5])).toBe(10);
});

test('defaults are those of the first points, and stay', async () => {
  const rows = makeRows({ shape: 'blobs', count: 200, dims: 2, copies: 0, seed: 1 });
  expectSame((await livePeaks(rows)).snapshot(), await densityPeaks(rows));
  const first = rows.slice(0, 100);
  const { settings } = await findPeaks(engine, checkedPoints(first), { density: 'cutoff' });
  const live = await livePeaks(first, { density: 'cutoff' });
  for (const row of rows.slice(100)) live.insert(row);
  expectSame(live.snapshot(), await densityPeaks(rows, settings));
});

test.each([[[]], [[[0]]], [[[0], [1]]]])('from %j, k waits for enough points', async (rows) => {
  const live = await livePeaks(rows, { k: 3, delta: 'path' });
  for (const x of [0, 1, 3, 7, 15].slice(rows.length)) {
    live.insert([x]);
    rows.push([x]);
    expectSame(live.snapshot(), await fresh(rows, { k: Math.min(3, rows.length - 1), delta: 'path' }));
  }
});

test.each([CUTOFF, { cutoff: 1 }])('under %j, snapshots and inputs share no memory with it', async (options) => {
  const data = Float64Array.of(0, 1, 2);
  const live = await livePeaks({ data, dims: 1 }, options);
  const before = listsOf(live.snapshot());
  live.snapshot().rho.fill(9);
  expect(listsOf(live.snapshot())).toEqual(before);
  const kept = live.snapshot();
  live.remove(0);
  live.insert([1]);
  live.snapshot();
  expect([listsOf(kept), [...data]]).toEqual([before, [0, 1, 2]]);
});

describe('bad input', () => {
  test.each([
    [(live) => live.insert([1]), 'The point has 1 coordinates, but the others have 2.'],
    [(live) => live.insert([1, NaN]), 'The point has NaN as coordinate 1; it must be a finite number.'],
    [(live) => live.insert(['1', 2]), 'The point has "1" as coordinate 0'],
    [(live) => live.insert(3), 'A point must be an array'],
    [(live) => live.insert(null), 'A point must be an array'],
    [(live) => live.insert([1e200, 0]), 'would span 1e+200'],
    [(live) => live.remove(1), 'Point 1 has already been removed.'],
    [(live) => live.remove(3), 'No point has the id 3.'],
    [(live) => live.remove(0.5), 'No point has the id 0.5.'],
    [(live) => live.remove('0'), 'No point has the id "0".'],
  ])('%s is refused and changes nothing', async (act, message) => {
    const live = await livePeaks({ data: [0, 0, 5, 5, 1, 0], dims: 2 }, CUTOFF);
    live.remove(1);
    for (let twice = 0; twice < 2; twice++) {
      expect(() => act(live)).toThrow(expect.objectContaining({ name: 'InputError' }));
      expect(() => act(live)).toThrow(message);
      expect([...live.snapshot().rho]).toEqual([2, 2]);
    }
    expect(live.insert([0, 1])).toBe(3);
  });

  test.each([
    [[], {}, 'no default for the cutoff'],
    [[[1]], { density: 'knn' }, 'no default for k'],
    [[], { k: 0 }, 'k must be a whole number of at least 1, not 0.'],
    [[], { cutoff: -1 }, 'The cutoff must be a positive number'],
    [[], { cutoff: 1, metric: 'taxi' }, 'The metric must be one of'],
    [[], { k: 1, approximate: true }, 'no approximate neighbours'],
    [[[1], [NaN]], CUTOFF, 'Point 1 has NaN'],
  ])('starting from %j with %j is refused', (points, options, message) =>
    expect(livePeaks(points, options)).rejects.toThrow(message),
  );
});
