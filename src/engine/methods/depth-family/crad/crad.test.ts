import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { dataset, makeRows } from '../../../../testing/rows';
import { Engine } from '../../../../workers/engine';
import { everyoneOf } from '../../../order';
import { checkedPoints } from '../../../points';
import { seededRandom } from '../../../random';
import { adjustedRandIndex } from '../../../scores/agreement';
import { runMethod } from '../../registry';
import { chiSquareQuantile, chiSquareShare } from './chi-square';
import { cradFor } from './crad';
import { cutsOf, depthIn, fillHistogram, valleyOf } from './cuts';
import { flood } from './flood';
import { whiten, whitenRobustly } from './whiten';

const engine = new Engine();
afterAll(() => engine.close());

const contextOf = (index) => ({ index, random: seededRandom(1), onProgress() {} });
const indexed = (rows, work) => engine.withIndex(checkedPoints(rows), work);
const run = (rows, given) => indexed(rows, (index) => runMethod('crad', index, given));
const plainly = (rows) => whiten(checkedPoints(rows), everyoneOf(rows.length));
const robustly = (rows) => indexed(rows, (index) => whitenRobustly(plainly(rows), contextOf(index)));
function depthsOf(whitened, count) {
  const everyone = [...everyoneOf(count)];
  return everyone.map((a) => everyone.map((b) => depthIn(whitened)(a, b)));
}
const data = dataset(fc.integer({ min: 8, max: 70 }), fc.constantFrom(1, 2, 4))
  .map(makeRows)
  .filter((rows) => plainly(rows).dims > 0);
const check = (...parts) => fc.assert(fc.asyncProperty(...parts), { numRuns: 80, seed: 1 });

test('χ² has its tabled values', () => {
  expect([1, 2, 5, 100].map((degrees) => chiSquareQuantile(degrees, 0.975))).toEqual(
    [5.0239, 7.3778, 12.8325, 129.5612].map((value) => expect.closeTo(value, 3)),
  );
  expect(chiSquareShare(2, 3)).toBeCloseTo(1 - Math.exp(-1.5), 12);
});

test('depths are symmetric, in (0, 1] and 1 on the diagonal, and each falls in one bin', () =>
  check(data, fc.integer({ min: 3, max: 90 }), async (rows, bins) => {
    const depths = depthsOf(plainly(rows), rows.length);
    expect(depths.every((row, a) => row[a] === 1 && row.every((d, b) => d > 0 && d <= 1 && d === depths[b][a]))).toBe(
      true,
    );
    const histogram = new Int32Array(bins);
    fillHistogram(histogram, Float64Array.from(depths[0]), 0);
    const above = (edge) => depths[0].filter((depth) => depth > edge / bins).length;
    // A depth on an edge may round to either side.
    for (let bin = 0; bin < bins; bin++) {
      const counted = histogram.subarray(bin).reduce((a, b) => a + b);
      expect(counted >= above(bin + 1e-9) && counted <= above(bin - 1e-9)).toBe(true);
    }
    expect(histogram.reduce((a, b) => a + b)).toBe(rows.length);
  }));

test('an invertible affine map leaves the depths as they are, under covariance and MCD', async () => {
  for (const seed of [1, 2, 3, 4]) {
    const rows = makeRows({ shape: 'heavyTails', count: 40, dims: 2, copies: 0, seed });
    const mapped = rows.map(([x, y]) => [300 * x + 20 * y + 5, 0.1 * y - x]);
    for (const whitening of [plainly, robustly]) {
      const [before, after] = [
        depthsOf(await whitening(rows), 40).flat(),
        depthsOf(await whitening(mapped), 40).flat(),
      ];
      expect(Math.max(...before.map((depth, i) => Math.abs(depth - after[i])))).toBeLessThan(1e-7);
    }
  }
});

// Outliers widen the raw estimate, so that reweighting trims no normal point and its factor of 1.104 is too much.
test.each([
  [0, 1],
  [500, 1 / 1.104],
])('MCD is consistent for normal points beside %i outliers', async (outliers, expected) => {
  const random = seededRandom(2);
  const rows = Array.from({ length: 2000 + outliers }, (_, i) => [
    random.normal() + (i < 2000 ? 0 : 50),
    3 * random.normal(),
  ]);
  const { data: whitened } = await robustly(rows);
  expect(whitened.subarray(0, 4000).reduce((sum, x) => sum + x * x, 0) / 4000).toBeCloseTo(expected, 1);
});

test('the valley is the highest strict dip, or else the end of the scan', () => {
  const valley = (histogram, step) => valleyOf(Int32Array.from(histogram), step);
  expect([1, 2].map((step) => valley([5, 2, 4, 1, 3, 6], step))).toEqual([3, 3]);
  expect(valley([9, 9, 1, 5, 3, 2, 4, 9], 1)).toBe(5);
  expect(valley([9, 9, 9, 1, 2, 5, 4, 6, 9], 2)).toBe(3);
  expect(valley([4, 2, 0, 0, 3], 1)).toBe(1);
});

/** Claims cores in row order along `leads`, and gives other points to the nearest core that holds them. */
function referenceFlood(depths, cuts, minPts, directed) {
  const holds = (a, b) => a === b || depths[a][b] > cuts[a];
  const everyone = [...depths.keys()];
  const cores = everyone.filter((a) => everyone.filter((b) => holds(a, b)).length >= minPts);
  const labels = everyone.map(() => -1);
  function claim(a, label) {
    if (labels[a] >= 0) return;
    labels[a] = label;
    for (const b of cores) if (holds(a, b) || (!directed && holds(b, a))) claim(b, label);
  }
  for (const core of cores) claim(core, core);
  return { cores, labels, holders: (b) => cores.filter((a) => holds(a, b)) };
}

test('cores and clusters equal brute force', () =>
  check(
    data,
    fc.integer({ min: 5, max: 60 }),
    fc.integer({ min: 2, max: 6 }),
    fc.boolean(),
    fc.boolean(),
    (rows, bins, minPts, directed, ownRange) =>
      engine.withIndex(plainly(rows), async (index) => {
        const depths = depthsOf(index.space, index.count);
        const [cuts] = await cutsOf(index.space, [bins], { step: 1, ownRange }, contextOf(index));
        const { labels, core } = await flood(index, cuts, { minPts, directed });
        const expected = referenceFlood(depths, cuts, minPts, directed);
        expect([...core.keys()].filter((point) => core[point])).toEqual(expected.cores);
        const joined = expected.labels.map((label, b) => {
          const [nearest] = expected.holders(b).sort((a, c) => index.distance(a, b) - index.distance(c, b));
          return core[b] ? label : (expected.labels[nearest] ?? -1);
        });
        expect(labels.map((label) => +(label < 0))).toEqual(Int32Array.from(joined, (label) => +(label < 0)));
        expect(adjustedRandIndex(labels, joined)).toBe(1);
      }),
  ));

test('one cut for all gives DBSCAN on the whitened points, which at minPts 2 is DBCA', () =>
  check(data, fc.constantFrom(0.813, 0.937, 0.991), fc.integer({ min: 2, max: 6 }), (rows, cut, minPts) =>
    engine.withIndex(plainly(rows), async (index) => {
      const ours = await flood(index, new Float64Array(index.count).fill(cut), { minPts, directed: true });
      const dbscan = await runMethod('dbscan', index, { eps: Math.sqrt(1 / cut - 1), minPts });
      const ofCores = ({ labels, core }) => labels.filter((_, point) => core[point]);
      expect(ours.core).toEqual(dbscan.core);
      expect(ours.labels.map((label) => +(label < 0))).toEqual(dbscan.labels.map((label) => +(label < 0)));
      expect(adjustedRandIndex(ofCores(ours), ofCores(dbscan))).toBe(1);
    }),
  ));

test("two close dense clusters are told apart beside a sparse one, at the best of the paper's bins", async () => {
  const random = seededRandom(1);
  const squares = [
    { corner: [0, 0], side: 1, count: 100 },
    { corner: [2, 0], side: 1, count: 100 },
    { corner: [5, 5], side: 10, count: 250 },
  ];
  const truth = squares.flatMap(({ count }, c) => Array(count).fill(c));
  const rows = truth.map((c) => squares[c].corner.map((x) => x + squares[c].side * random.uniform()));
  const values = { scatter: 'mcd', minPts: 2, links: 'directed', range: 'all', step: 1, seed: 1 };
  const outcomes = await indexed(rows, (index) => cradFor(contextOf(index), values, [100, 200, 300, 400, 500]));
  expect(Math.max(...outcomes.map(({ labels }) => adjustedRandIndex(truth, labels)))).toBeGreaterThan(0.95);
});

test('columns that add nothing, flat halves and too few points are named', async () => {
  const rows = makeRows({ shape: 'blobs', count: 60, dims: 2, copies: 0, seed: 1 });
  const padded = await run(
    rows.map(([x, y]) => [x, y, 0.1, x + 2 * y]),
    { scatter: 'covariance', bins: 30 },
  );
  expect(padded.labels).toEqual((await run(rows, { scatter: 'covariance', bins: 30 })).labels);
  expect(padded.notes[0]).toBe('Columns left out as constant or as sums of others: 2.');
  expect((await run(rows.map(([x, y], i) => [x, i < 50 ? 0 : y]))).notes[0]).toContain('in place of MCD');
  await expect(run(rows.slice(0, 3))).rejects.toThrow('needs more points');
});
