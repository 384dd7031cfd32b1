import { afterAll, describe, expect, test } from 'vitest';
import { distanceIn } from '../engine/metric';
import { assign } from '../engine/peaks/selection';
import { checkedPoints } from '../engine/points';
import { seededRandom } from '../engine/random';
import { toPoints } from '../table/to-points';
import { FEW_DIMENSIONS, labelledSet, PUBLIC_DATA, scoreOf } from '../testing/public-data';
import { drawShape } from '../testing/shapes';
import { findPeaks } from './find-peaks';
import { Engine } from '../workers/engine';

const engine = new Engine();
afterAll(() => engine.close());

async function choose(space, on = engine) {
  const { settings, ranked, select } = await findPeaks(on, space, {}, { suggest: true });
  return { settings, ...assign(ranked(), select()) };
}

test.each([
  ['gaussian2', 300],
  ['gaussian2', 30_000],
  ['gaussian5', 2000],
  ['square', 1000],
  ['square', 30_000],
  ['rounded', 5000],
])('%s with %i points is one cluster', async (shape, count) => {
  expect((await choose(checkedPoints(drawShape(shape, count).rows))).centers).toHaveLength(1);
});

test.each([
  ['farApart', 12, 'direct'],
  ['grid100', 30_000, 'direct'],
  ['blobs30', 600, 'direct'],
  ['rings', 1500, 'path'],
  ['rings', 30_000, 'path'],
  ['links', 1000, 'path'],
])('%s with %i points gets its clusters, by %s δ', async (shape, count, delta) => {
  const { rows, labels: truth } = drawShape(shape, count);
  const { settings, labels, centers } = await choose(checkedPoints(rows));
  expect([settings.delta, centers.length]).toEqual([delta, new Set(truth).size]);
  expect(scoreOf(truth, labels)).toBeGreaterThan(0.95);
});

test('groups smaller than a neighbourhood are found by the void around them', async () => {
  const { normal } = seededRandom(1);
  const rows = Array.from({ length: 240 }, (_, i) => [
    (i % 6) * 60 + normal(),
    (Math.floor(i / 6) % 5) * 60 + normal(),
  ]);
  expect((await choose(checkedPoints(rows))).centers).toHaveLength(30);
});

test('the choice is the same on other backends, at another scale, and from a matrix', async () => {
  const { rows } = drawShape('moons', 500);
  const points = checkedPoints(rows);
  const expected = await choose(points);
  const other = new Engine({ workers: 3, sharedMemory: false, webAssembly: false });
  expect(await choose(points, other).finally(() => other.close())).toEqual(expected);
  expect((await choose(checkedPoints(rows.map((row) => row.map((x) => x * 2 ** -30))))).labels).toEqual(
    expected.labels,
  );
  const distance = distanceIn(points);
  const matrix = Float64Array.from({ length: 500 ** 2 }, (_, at) => distance(Math.floor(at / 500), at % 500));
  expect((await choose({ count: 500, matrix })).labels).toEqual(expected.labels);
});

describe.skipIf(!PUBLIC_DATA)('on the public sets (skipped without RHODELTA_DATA)', () => {
  test('the mean ARI is at least 0.82, and S1–S4 are within 0.02 of the published figures', async () => {
    const scores = {};
    for (const name of FEW_DIMENSIONS) {
      const { table, columns, labels: truth } = await labelledSet(name);
      scores[name] = scoreOf(truth, (await choose(toPoints(table, { columns, scale: 'auto' }).points)).labels);
    }
    expect(Object.values(scores).reduce((sum, score) => sum + score) / 20).toBeGreaterThanOrEqual(0.82);
    for (const [name, published] of Object.entries({ s1: 0.989, s2: 0.932, s3: 0.72, s4: 0.632 })) {
      expect(scores[name]).toBeGreaterThan(published - 0.02);
    }
  });
});

test('a few stacks of equal rows are a cluster each, and stray rows join them', async () => {
  const rows = [...Array(300).fill([1, 2]), [3, 4], ...Array(200).fill([50, 50]), ...Array(40).fill([50, 0])];
  const { labels, centers } = await choose(checkedPoints(rows));
  expect([centers.length, new Set(labels.subarray(0, 301)).size]).toEqual([3, 1]);
});
