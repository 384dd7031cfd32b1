import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { densityPeaks } from './index';

const column = (...values) => values.map((value) => [value]);
const EXAMPLE = column(0, 1, 2, 10, 11, 12, 13, 14, 30);
const DENSITIES = ['cutoff', 'gaussian', 'knn'];

test('the worked example', async () => {
  const peaks = await densityPeaks(EXAMPLE, { density: 'cutoff', cutoff: 1 });
  expect([...peaks.rho]).toEqual([2, 3, 2, 2, 3, 3, 3, 2, 1]);
  expect([...peaks.delta]).toEqual([1, Infinity, 1, 1, 10, 1, 1, 1, 16]);
  expect([...peaks.parent]).toEqual([1, -1, 1, 4, 1, 4, 5, 6, 7]);
  const { labels, centers } = peaks.assign({ rhoMin: 2, deltaMin: 5 });
  expect([...labels]).toEqual([0, 0, 0, 1, 1, 1, 1, 1, -1]);
  expect([...centers]).toEqual([1, 4]);
  expect(peaks.assign({ rhoMin: 4, deltaMin: 5 })).toEqual({
    labels: new Int32Array(9).fill(-1),
    centers: new Int32Array(),
  });
});

test('one array of points gives what rows give, and is left unchanged', async () => {
  const data = Float64Array.of(3, 0, 0, 4, 0, 0, 9, 9);
  const { delta } = await densityPeaks({ data, dims: 2 }, { workers: 2 });
  expect(delta).toEqual(
    (
      await densityPeaks([
        [3, 0],
        [0, 4],
        [0, 0],
        [9, 9],
      ])
    ).delta,
  );
  expect([...data]).toEqual([3, 0, 0, 4, 0, 0, 9, 9]);
});

test('a point at exactly d_cut counts, also where its square rounds the other way', async () => {
  const cutoff = Math.sqrt(3);
  expect(cutoff * cutoff).toBeLessThan(3);
  const { rho } = await densityPeaks(
    [
      [0, 0, 0],
      [1, 1, 1],
    ],
    { density: 'cutoff', cutoff },
  );
  expect([...rho]).toEqual([2, 2]);
});

test('points that are alike by symmetry tie in gaussian ρ, so the row decides', async () => {
  const grid = Array.from({ length: 144 }, (_, i) => [i % 12, Math.floor(i / 12)]);
  const { rho, parent } = await densityPeaks(grid, { density: 'gaussian', cutoff: 4 });
  expect(new Set([65, 66, 77, 78].map((row) => rho[row])).size).toBe(1);
  expect(parent[65]).toBe(-1);
});

describe.each(DENSITIES)('with %s density and all else by default', (density) => {
  test.each([
    ['1 row', column(5), 1],
    ['2 rows', column(5, 6), 1],
    ['9 rows', EXAMPLE],
    ['a 5×5 grid', Array.from({ length: 25 }, (_, i) => [i % 5, Math.floor(i / 5)])],
    ['identical rows', Array.from({ length: 5000 }, () => [1, 2]), 1],
    ['mostly duplicates', Array.from({ length: 5000 }, (_, i) => [i % 100 ? i % 3 : i, 0])],
  ])('%s get a finite answer', async (_, rows, clusters) => {
    const peaks = await densityPeaks(rows, { density });
    const { labels, centers } = peaks.assign();
    expect(peaks.rho.every((rho) => rho >= 0 && rho < Infinity)).toBe(true);
    expect(peaks.delta.filter((delta) => !(delta >= 0 && delta < Infinity))).toEqual(Float64Array.of(Infinity));
    expect(labels.every((label) => label >= 0 && label < centers.length)).toBe(true);
    if (clusters) expect(centers).toHaveLength(clusters);
  });

  test.each([2 ** 30, 2 ** -30])('scaling by %d keeps the tree', async (factor) => {
    const rows = Array.from({ length: 5000 }, (_, i) => [Math.sin(i) * (i % 7), Math.cos(i * i)]);
    const scaled = rows.map((row) => row.map((x) => x * factor));
    expect((await densityPeaks(scaled, { density })).parent).toEqual((await densityPeaks(rows, { density })).parent);
  });
});

test('a gaussian wider than 70,000 points sums them all', async () => {
  const rows = Array.from({ length: 70_000 }, (_, i) => [i % 300, Math.floor(i / 300)]);
  const { rho } = await densityPeaks(rows, { density: 'gaussian', cutoff: 1e7 });
  expect(rho.every((value) => Math.abs(value / 69_999 - 1) < 1e-6)).toBe(true);
});

test.each([
  [[], {}, /no points/],
  [[1, 2], {}, /array of one or more numbers/],
  [[[1, 2], [3]], {}, /Point 1 has 1 coordinates/],
  [[[1], [NaN]], {}, /Point 1 has NaN/],
  [[[1], ['2']], {}, /Point 1 has "2"/],
  [{ data: [1, 2, 3], dims: 2 }, {}, /divides the 3 values/],
  [{ data: [1, Infinity], dims: 1 }, {}, /Point 1 has Infinity/],
  [column(0, 1e200), {}, /Scale them/],
  [EXAMPLE, { density: 'box' }, /one of cutoff, gaussian, knn/],
  [EXAMPLE, { cutoff: 0 }, /positive number/],
  [EXAMPLE, { k: 9 }, /below the 9 points/],
  [EXAMPLE, { density: 'cutoff', k: 2 }, /takes a cutoff/],
  [EXAMPLE, { workers: 0 }, /number of workers/],
])('%j with %j is refused', async (points, options, message) => {
  await expect(densityPeaks(points, options)).rejects.toThrow(message);
});

test.each([
  [{ clusters: 10 }, /only 9 points/],
  [{ clusters: 1.5 }, /whole number/],
  [{ deltaMin: NaN }, /δmin/],
  [{ clusters: 2, deltaMin: 1 }, /not both/],
])('assigning %j is refused', async (options, message) => {
  const peaks = await densityPeaks(EXAMPLE);
  expect(() => peaks.assign(options)).toThrow(message);
});

test('an aborted signal rejects with its reason', async () => {
  await expect(densityPeaks(EXAMPLE, { signal: AbortSignal.abort(new Error('enough')) })).rejects.toThrow('enough');
});

describe.skipIf(!process.env.RHODELTA_DATA)("R densityClust's gaussian results (skipped without RHODELTA_DATA)", () => {
  const read = (path) =>
    readFileSync(`${process.env.RHODELTA_DATA}/${path}`, 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').map(Number));

  test.each([
    ['flame', 1.5],
    ['aggregation', 2],
    ['r15', 0.4],
  ])('%s', async (name, cutoff) => {
    const rows = read(`labelled/${name}.csv`).map((row) => row.slice(0, 2));
    const { rho, delta, parent } = await densityPeaks(rows, { density: 'gaussian', cutoff });
    read(`expected/${name}.gaussian.csv`).forEach(([theirRho, theirDelta], i) => {
      expect(Math.abs(rho[i] - theirRho)).toBeLessThan(1e-9 * Math.max(theirRho, 1));
      if (parent[i] >= 0) expect(delta[i]).toBeCloseTo(theirDelta, 10);
    });
  });
});

test('a misspelt or misplaced option is named', async () => {
  await expect(densityPeaks([[0], [1]], { clusters: 2 })).rejects.toThrow(/densityPeaks has no option clusters/);
  const peaks = await densityPeaks([[0], [1]]);
  expect(() => peaks.assign({ k: 2 })).toThrow(/assign has no option k/);
  expect(() => peaks.assign(2)).toThrow(/must be an object/);
});

test('a handful of points in two plain groups are two clusters with no options', async () => {
  const peaks = await densityPeaks([[0], [1], [2], [10], [11], [12]]);
  expect([...peaks.assign().labels]).toEqual([0, 0, 0, 1, 1, 1]);
});
