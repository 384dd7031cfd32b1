import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../random';
import { blockLabelsFor, labelPlaces, toPreorder } from './preorder';
import { largestDeltas, compareRanks, rankTree } from './ranking';
import { referenceAssign, referenceRho, referenceTree } from './reference';
import { chooseCenters, labelPoints, largestDrop } from './selection';

const trees = fc
  .tuple(
    fc.array(fc.tuple(fc.nat(25), fc.nat(25)), { minLength: 1, maxLength: 600, size: 'max' }),
    fc.constantFrom('cutoff', 'gaussian'),
  )
  .map(([rows, density]) => referenceTree(rows, referenceRho(rows, { density, cutoff: 2 })));

const selections = fc.record({
  rhoMin: fc.constantFrom(0, 0, 2, 5, 12, 1000),
  rule: fc.oneof(fc.record({ deltaMin: fc.nat(8) }), fc.record({ clusters: fc.integer({ min: 1, max: 400 }) })),
  added: fc.array(fc.nat(), { maxLength: 2 }),
  removed: fc.array(fc.nat(), { maxLength: 3 }),
});

test('centers, labels and sizes equal the definition, by parents and by preorder ranges', () => {
  const property = fc.property(trees, fc.array(selections, { minLength: 3, maxLength: 3 }), (tree, drawn) => {
    const ranked = rankTree(tree);
    const preorder = toPreorder(tree);
    const labelAt = new Int32Array(tree.rho.length);
    for (const { added, removed, ...rest } of drawn) {
      const likely = (n) => ranked.ranked[n % Math.min(20, tree.rho.length)];
      const selection = { ...rest, added: added.map((n) => n % tree.rho.length), removed: removed.map(likely) };
      const { labels, centers } = referenceAssign(tree, selection);
      expect(chooseCenters(ranked, selection)).toEqual(centers);
      expect(labelPoints(tree, centers, selection.rhoMin)).toEqual(labels);
      const sizes = labelPlaces(preorder, centers, selection.rhoMin, labelAt);
      expect(preorder.placeOf.map((place) => labelAt[place])).toEqual(labels);
      expect(sizes).toEqual(centers.map((_, cluster) => labels.filter((label) => label === cluster).length));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('labels stay right through a drag that writes only the blocks that change', () => {
  const { uniform } = seededRandom(4);
  // Long chains, along which ρ falls slowly, so that most blocks have one label.
  const parent = Int32Array.from({ length: 5000 }, (_, i) => (uniform() < 0.01 ? Math.floor(uniform() * i) : i - 1));
  const rho = new Float64Array(parent.length).fill(100);
  for (let i = 1; i < rho.length; i++) rho[i] = rho[parent[i]] - +(uniform() < 0.05);
  const tree = rankTree({ rho, parent, delta: rho.map((_, i) => (i ? uniform() : Infinity)) });
  const [preorder, labelAt] = [toPreorder(tree), new Int32Array(rho.length)];
  const blockLabels = blockLabelsFor(preorder);
  for (let step = 0; step < 200; step++) {
    const rhoMin = 102 - Math.floor(40 * uniform());
    const centers = chooseCenters(tree, { rhoMin, rule: { deltaMin: 1 - 0.01 * uniform() } });
    const labels = labelPoints(tree, centers, rhoMin);
    const sizes = labelPlaces(preorder, centers, rhoMin, labelAt, blockLabels);
    expect(preorder.placeOf.map((place) => labelAt[place]).join()).toBe(labels.join());
    expect(sizes).toEqual(centers.map((_, cluster) => labels.filter((label) => label === cluster).length));
  }
});

test('the γ ranking equals a plain sort, with long runs of equal and nearly equal values', () => {
  const { uniform } = seededRandom(1);
  const some = () => [0, 1, 2, 1 + uniform() * 1e-9, uniform()][Math.floor(uniform() * 5)];
  const [rho, delta] = [0, 1].map(() => Float64Array.from({ length: 60_000 }, some));
  const tree = { rho, delta, parent: new Int32Array(rho.length), by: 'gamma' };
  const ranked = rankTree(tree);
  expect(ranked.ranked).toEqual(Int32Array.from(rho.keys()).sort((a, b) => compareRanks(tree, a, b)));

  delta[777] = 9;
  rho[777] = 0;
  const byDelta = Int32Array.from(rho.keys()).sort((a, b) => delta[b] - delta[a] || a - b);
  expect(largestDeltas(tree, 300)).toEqual(byDelta.subarray(0, 300));
});

test.each(['gamma', 'delta'])('the ranking by %s equals a plain sort over any range of values', (by) => {
  const close = fc.nat(3).map((steps) => 1 + steps * 2 ** -52);
  const extreme = fc.constantFrom(0, Infinity, Number.MIN_VALUE, Number.MAX_VALUE);
  const palette = fc.array(fc.oneof(close, extreme, fc.double({ min: 0, noNaN: true })), { minLength: 1 });
  const property = fc.property(palette, palette, fc.nat(1500), (rhos, deltas, count) => {
    const { uniform } = seededRandom(count);
    const drawn = (values) => Float64Array.from({ length: count }, () => values[Math.floor(uniform() * values.length)]);
    const tree = { rho: drawn(rhos).map((x) => Math.min(x, 1e300)), delta: drawn(deltas), by };
    expect(rankTree(tree, by).ranked).toEqual(
      Int32Array.from(tree.rho.keys()).sort((a, b) => compareRanks(tree, a, b)),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('the suggestion cuts at the largest fall of γ', () => {
  const delta = Float64Array.from({ length: 100 }, (_, i) => [Infinity, 30, 20, 15][i] ?? 2 - i / 100);
  expect(largestDrop(rankTree({ rho: new Float64Array(100).fill(1), delta, parent: new Int32Array(100) }))).toBe(4);
});
