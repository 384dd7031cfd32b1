import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { distanceIn } from '../engine/metric';
import { assign } from '../engine/peaks/selection';
import { checkedPoints } from '../engine/points';
import { seededRandom } from '../engine/random';
import { toPoints } from '../table/to-points';
import { FEW_DIMENSIONS, labelledSet, PUBLIC_DATA, scoreOf } from '../testing/public-data';
import { drawShape } from '../testing/shapes';
import { Engine } from '../workers/engine';
import { findPeaks } from './find-peaks';
import { AUTOMATIC } from './settings/defaults';

const engine = new Engine();
afterAll(() => engine.close());

async function choose(space, clusters?, on = engine) {
  const { settings, ranked, select } = await findPeaks(on, space, AUTOMATIC, { clusters });
  const selection = select(clusters ? { rule: { clusters } } : {});
  return { delta: settings.delta, selection, ...assign(ranked(), selection) };
}

/** Unit gaussians in the plane; `centerOf` gives a row's cluster and that cluster's center, and may give its spread. */
function blobs(count, centerOf) {
  const { normal } = seededRandom(1);
  const [data, truth] = [new Float64Array(2 * count), new Float64Array(count)];
  for (let row = 0; row < count; row++) {
    const [cluster, x, y, spread = 1] = centerOf(row);
    data.set([x + spread * normal(), y + spread * normal()], 2 * row);
    truth[row] = cluster + 1;
  }
  return { points: { data, dims: 2 }, truth };
}

test.each([
  ['gaussian2', 300],
  ['gaussian2', 20_000],
  ['gaussian5', 2000],
  ['gaussian30', 500],
  ['square', 1000],
  ['rounded', 5000],
])('%s with %i points is one cluster', async (shape, count) => {
  expect((await choose(checkedPoints(drawShape(shape, count).rows))).centers).toHaveLength(1);
});

test.each([
  ['farApart', 12, 'direct'],
  ['blobs5', 250, 'direct'],
  ['rings', 1500, 'path'],
  ['unevenRings', 1500, 'path'],
  ['waves', 3000, 'path'],
  ['coreInShell', 600, expect.any(String)],
  ['sparseMoon', 400, expect.any(String)],
  ['smallTrio', 90, expect.any(String)],
  ['twoLevels', 900, expect.any(String)],
])('one line selects the clusters of %s with %i points', async (shape, count, expected) => {
  const { rows, labels: truth } = drawShape(shape, count);
  const { delta, selection, labels, centers } = await choose(checkedPoints(rows));
  expect([delta, centers.length]).toEqual([expected, new Set(truth).size]);
  expect(selection).toEqual({ rhoMin: 0, rule: { deltaMin: expect.any(Number) } });
  expect(scoreOf(truth, labels)).toBeGreaterThan(0.9);
});

test('a coarser count joins the groups that are nearest', async () => {
  const { points, truth } = blobs(1200, (row) => [(row % 4) >> 1, [0, 20, 200, 220][row % 4], 0]);
  const { ranked } = await findPeaks(engine, points, { delta: 'valley' });
  expect(scoreOf(truth, assign(ranked(), { rhoMin: 0, rule: { clusters: 2 } }).labels)).toBe(1);
});

test('2,000 separated blobs are found', async () => {
  const { points, truth } = blobs(140_000, (row) => [row % 2000, 10 * (row % 50), 10 * Math.floor((row % 2000) / 50)]);
  expect(scoreOf(truth, (await choose(points)).labels)).toBeGreaterThan(0.97);
}, 120_000);

test('a tight group of 150 is found beside half a million points', async () => {
  const { points, truth } = blobs(500_150, (row) => (row < 150 ? [1, 6, 0, 0.05] : [0, 0, 0]));
  expect(scoreOf(truth, (await choose(points)).labels)).toBeGreaterThan(0.95);
}, 120_000);

test('groups smaller than a neighbourhood are found by the void around them', async () => {
  const { points } = blobs(240, (row) => [0, (row % 6) * 60, (Math.floor(row / 6) % 5) * 60]);
  expect((await choose(points)).centers).toHaveLength(30);
});

test.each([2, 6])(
  'a few stacks of equal rows in %i columns are a cluster each, and a stray row joins one',
  async (dims) => {
    const stack = (rows, value) => Array(rows).fill(Array(dims).fill(value));
    const { labels, centers } = await choose(
      checkedPoints([...stack(300, 1), ...stack(1, 3), ...stack(200, 50), ...stack(40, 80)]),
    );
    expect([centers.length, new Set(labels.subarray(0, 301)).size]).toEqual([3, 1]);
  },
);

test.each([[[[1, 2]]], [[[1], [1], [1]]], [[[0], [5]]], [Array(9).fill([1, 2, 3, 4])]])(
  '%j is one cluster',
  async (rows) => {
    expect((await choose(checkedPoints(rows))).centers).toHaveLength(1);
  },
);

test('the choice is the same on other backends, at another scale, and from a matrix', async () => {
  const { rows } = drawShape('moons', 500);
  const points = checkedPoints(rows);
  const expected = await choose(points);
  const other = new Engine({ workers: 3, sharedMemory: false, webAssembly: false });
  expect(await choose(points, undefined, other).finally(() => other.close())).toEqual(expected);
  const scaled = checkedPoints(rows.map((row) => row.map((x) => x * 2 ** -30)));
  expect((await choose(scaled)).labels).toEqual(expected.labels);
  const distance = distanceIn(points);
  const matrix = Float64Array.from({ length: 500 ** 2 }, (_, at) => distance(Math.floor(at / 500), at % 500));
  expect((await choose({ count: 500, matrix })).labels).toEqual(expected.labels);
});

describe.skipIf(!PUBLIC_DATA)('on the public sets (skipped without RHODELTA_DATA)', () => {
  test('five small groups are found, with no options and told the count', async () => {
    const lines = readFileSync(`${PUBLIC_DATA}/cases/five-small-groups.csv`, 'utf8').trim().split('\n').slice(1);
    const rows = lines.map((line) => line.split(',').map(Number));
    const points = checkedPoints(rows.map((row) => row.slice(0, 2)));
    const truth = Float64Array.from(rows, (row) => row[2] + 1);
    for (const clusters of [undefined, 5]) {
      expect(scoreOf(truth, (await choose(points, clusters)).labels)).toBeGreaterThan(0.89);
    }
  });

  test('the flat sets have a mean ARI of 0.89 with no options, and 0.91 told the count', async () => {
    let [unaided, told] = [0, 0];
    for (const name of FEW_DIMENSIONS) {
      const { table, columns, labels: truth } = await labelledSet(name);
      const { points } = toPoints(table, { columns, scale: 'auto' });
      unaided += scoreOf(truth, (await choose(points)).labels);
      told += scoreOf(truth, (await choose(points, new Set(truth.filter(Boolean)).size)).labels);
    }
    expect(unaided / FEW_DIMENSIONS.length).toBeGreaterThanOrEqual(0.89);
    expect(told / FEW_DIMENSIONS.length).toBeGreaterThanOrEqual(0.91);
  }, 240_000);
});

test('the long seam between two halves of a large, even cloud is no void', async () => {
  // In these draws, single linkage ends with parts of thousands of points each.
  for (const count of [20_000, 200_000]) {
    const data = Float64Array.from({ length: 2 * count }, seededRandom(2).uniform);
    expect((await choose({ data, dims: 2 })).centers).toHaveLength(1);
  }
});
