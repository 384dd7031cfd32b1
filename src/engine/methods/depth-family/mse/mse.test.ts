import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { dataset, makeRows } from '../../../../testing/rows';
import { Engine } from '../../../../workers/engine';
import { everyoneOf } from '../../../order';
import { referencePathDistances } from '../../../peaks/reference';
import { checkedPoints } from '../../../points';
import { seededRandom } from '../../../random';
import { adjustedRandIndex } from '../../../scores/agreement';
import { spanningTreeByScan } from '../../../spatial/spanning-tree';
import { runMethod } from '../../registry';
import { expand } from './expand';
import { gammasOf, sparsityOf } from './peaks';
import { remaindersByIndex, remaindersByScan } from './remainder';
import { seedFinder } from './seeds';

const engine = new Engine();
afterAll(() => engine.close());

const indexed = (rows, work) => engine.withIndex(checkedPoints(rows), work);
const run = (rows, given) => indexed(rows, (index) => runMethod('mse', index, given));
const rising = (values) => [...values].sort((a, b) => a - b);
const matrixOf = (index, points = [...everyoneOf(index.count)]) =>
  points.map((a) => points.map((b) => index.distance(a, b)));
const data = dataset(fc.integer({ min: 5, max: 45 }), fc.constantFrom(1, 2, 3));
const ks = fc.integer({ min: 1, max: 3 });
const rules = fc.record({
  stretch: fc.constantFrom(1, 1.25, 2, 3.5),
  minSize: fc.constantFrom(1, 1, 3, 6),
  spread: fc.constantFrom(Infinity, Infinity, 1.5, 4),
  wanted: fc.constant(Infinity),
});
const check = (...parts) => fc.assert(fc.asyncProperty(...parts), { numRuns: 150, seed: 1 });

/** Algorithm 2 as it reads, with path distances measured anew among the points that are left. */
function referenceSeeds(index, k, sparsity, { stretch, minSize, spread }, overlap) {
  const seeds = [];
  for (const own of rising(new Set(sparsity))) {
    if (seeds.length > 0 && own > spread * seeds[0].sparsity) break;
    const taken = () => seeds.flatMap(({ members }) => members);
    const left = [...sparsity.keys()].filter((point) => !overlap || !taken().includes(point));
    if (left.length <= k) break;
    const distances = matrixOf(index, left);
    const along = referencePathDistances(distances, k);
    const near = (distance) => distance / own <= stretch;
    for (const [place, center] of left.entries()) {
      if (sparsity[center] !== own) continue;
      const cores = [...left.keys()].filter((other) => near(along[other][other]) && near(distances[place][other]));
      const [core] = cores.sort((a, b) => distances[place][a] - distances[place][b]);
      const members = left.filter((_, other) => core !== undefined && near(along[core][other]));
      if (members.length >= minSize && !members.some((point) => taken().includes(point))) {
        seeds.push({ center, sparsity: own, members });
      }
    }
  }
  return seeds;
}
const sorted = (seeds) => seeds.map((seed) => ({ ...seed, members: rising(seed.members) }));

test('exact seeds equal brute force, and with no least size their centers are the points of γ > A', () =>
  check(data, ks, rules, (recipe, k, given) =>
    indexed(makeRows(recipe), async (index) => {
      const tree = await index.spanningTree(k);
      const findSeeds = seedFinder({ points: everyoneOf(index.count), tree }, index.pause);
      expect(sorted(await findSeeds(given))).toEqual(referenceSeeds(index, k, sparsityOf(tree), given, false));
      const gamma = gammasOf(tree);
      for (const stretch of [given.stretch, Math.max(1, rising(gamma).at(-3))]) {
        const seeds = await findSeeds({ ...given, stretch, minSize: 1, spread: Infinity });
        expect(rising(seeds.map(({ center }) => center))).toEqual([...gamma.keys()].filter((i) => gamma[i] > stretch));
      }
    }),
  ));

test('overlap seeds equal brute force, whether the rest is scanned or indexed', () =>
  check(data, ks, rules, fc.constantFrom(remaindersByScan, remaindersByIndex), (recipe, k, given, remainders) =>
    indexed(makeRows(recipe), async (index) => {
      const remainderOf = await remainders(index, k);
      const whole = await remainderOf(everyoneOf(index.count));
      const seeds = await seedFinder(whole, index.pause, remainderOf)(given);
      expect(sorted(seeds)).toEqual(referenceSeeds(index, k, sparsityOf(whole.tree), given, true));
    }),
  ));

test('labels spread along a lightest edge, and alike for any of the equal spanning trees', () =>
  check(data, ks, (recipe, k) =>
    indexed(makeRows(recipe), async (index) => {
      const seeds = [[0], [3, 4], [2]];
      const tree = await index.spanningTree(k);
      const labels = await expand(index, tree, seeds);
      const last = index.count - 1;
      const other = spanningTreeByScan((a, b) => index.distance(last - a, last - b), tree.reach.toReversed());
      const [from, to] = [other.from, other.to].map((ends) => ends.map((point) => last - point));
      expect(await expand(index, { ...tree, from, to }, seeds)).toEqual(labels);

      // Prim's algorithm can arrive at these labels: among the lightest edges there is always one that agrees.
      const weight = (a, b) => Math.max(index.distance(a, b), tree.reach[a], tree.reach[b]);
      expect(seeds.map((members) => members.map((point) => labels[point]))).toEqual([[0], [1, 1], [2]]);
      for (const done = seeds.flat(); done.length < index.count;) {
        const edges = done.flatMap((a) => [...labels.keys()].filter((b) => !done.includes(b)).map((b) => [a, b]));
        const lightest = Math.min(...edges.map(([a, b]) => weight(a, b)));
        const agreeing = edges.filter(([a, b]) => weight(a, b) === lightest && labels[a] === labels[b]);
        expect(agreeing).not.toEqual([]);
        done.push(agreeing[0][1]);
      }
    }),
  ));

test('an unambiguous clustering is recovered (Theorem 1)', async () => {
  let unambiguous = 0;
  await check(fc.nat(), fc.integer({ min: 2, max: 4 }), ks, async (seed, clusters, k) => {
    const random = seededRandom(seed);
    const widths = Array.from({ length: clusters }, () => 1 + 7 * random.uniform());
    const truth = Array.from({ length: 8 * clusters }, (_, i) => i % clusters);
    const rows = truth.map((c) => [9 * c + widths[c] * random.uniform(), widths[c] * random.uniform()]);
    const along = referencePathDistances(await indexed(rows, async (index) => matrixOf(index)), k);
    const everyone = [...truth.keys()];
    const toward = (x, keep) => Math.min(...everyone.filter(keep).map((y) => along[x][y]));
    const inward = everyone.map(
      (x) =>
        toward(x, (y) => y !== x && truth[y] === truth[x] && (along[y][y] - along[x][x] || y - x) < 0) / along[x][x],
    );
    const outward = (x) => toward(x, (y) => truth[y] !== truth[x]);
    const weak = everyone.every((x) => everyone.every((y) => truth[y] !== truth[x] || along[x][y] < outward(x)));
    const tops = everyone.filter((x) => inward[x] === Infinity);
    if (!weak || Math.max(...inward.filter(Number.isFinite)) >= Math.min(...tops.map((x) => outward(x) / along[x][x])))
      return;
    unambiguous++;
    expect(adjustedRandIndex(truth, (await run(rows, { clusters, minPts: k + 1 })).labels)).toBe(1);
  });
  expect(unambiguous).toBeGreaterThan(30);
});

const LEMMA_2 = [
  [1, 3, 5, 7.02, 9.02, 11.02],
  [17, 18, 19, 20],
  [22.01, 23.01, 24.01, 25.01],
];

test.each([
  [3, LEMMA_2],
  [
    2,
    [
      [7, 8, 10, 13],
      [17, 19, 21],
    ],
  ],
  [
    2,
    [
      [1, 3, 5],
      [8, 10, 11, 13],
    ],
  ],
])("the paper's example at minPts %i, %j, is recovered", async (minPts, clusters) => {
  const { labels } = await run(
    clusters.flat().map((x) => [x]),
    { minPts, clusters: clusters.length },
  );
  expect(
    adjustedRandIndex(
      clusters.flatMap((members, c) => members.map(() => c)),
      labels,
    ),
  ).toBe(1);
});

test("Lemma 2's example has the γ worked out by hand", async () => {
  const tree = await indexed(
    LEMMA_2.flat().map((x) => [x]),
    (index) => index.spanningTree(2),
  );
  expect(rising(gammasOf(tree)).slice(-5)).toEqual(
    [1, 1.01, 2.01, 2.99, Infinity].map((gamma) => expect.closeTo(gamma, 9)),
  );
});

test.each(['exact', 'overlap'])('moving, turning, scaling and reordering the points change nothing in %s', (variant) =>
  fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const rows = makeRows({ shape: 'uniform', count: 60, dims: 2, copies: 0, seed });
      const moved = rows.map(([x, y]) => [3 * x - 4 * y + 7, 4 * x + 3 * y - 2]).reverse();
      const [before, after] = [await run(rows, { variant, clusters: 3 }), await run(moved, { variant, clusters: 3 })];
      expect(adjustedRandIndex(before.labels, after.labels.reverse())).toBe(1);
    }),
    { numRuns: 25, seed: 1 },
  ),
);

test('a count that no stretch gives is named beside those that were reached', async () => {
  const pairs = [0, 1, 10, 11, 20, 21].map((x) => [x]);
  expect(await run(pairs, { clusters: 2, minPts: 2 })).toMatchObject({
    clusters: 2,
    notes: ['No stretch gave 2 seeds, only more than 2. The 2 clearest were kept.'],
  });
  expect(await run(pairs, { clusters: 4, minPts: 2 })).toMatchObject({
    clusters: 3,
    notes: [expect.stringContaining('No stretch gave 4 seeds, only 3.')],
  });
});

test('stacks of equal points can be clusters', async () => {
  const rows = Array.from({ length: 60 }, (_, i) => [i % 3]);
  for (const variant of ['exact', 'overlap']) {
    expect(adjustedRandIndex(rows.flat(), (await run(rows, { variant, clusters: 3 })).labels)).toBe(1);
  }
});
