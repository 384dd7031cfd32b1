import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { dataset, makeRows } from '../../../../testing/rows';
import { Engine } from '../../../../workers/engine';
import { checkedPoints } from '../../../points';
import { confidentLabels, scoresOf, symmetrised, voted } from './assign';
import { bestOverlap, leastOverlap, localCenters, overlap } from './centers';
import { centersForMax, groupsAbove } from './max-strategy';
import { stableGroups } from './min-strategy';
import { depthSimilarity } from './similarity';
import { trimmed } from './trim';

const engine = new Engine();
afterAll(() => engine.close());

const analysed = (rows, size = 2) =>
  engine.withIndex(checkedPoints(rows), async (index) => {
    const context = { index, onProgress() {} };
    const similarity = await depthSimilarity(index.space, context);
    return { similarity, centers: await localCenters(index.space, similarity, size, context) };
  });
const similarityOf = async (rows) => (await analysed(rows)).similarity.flatMap((row) => [...row]);
const largestGap = (a, b) => Math.max(...a.map((x, i) => Math.abs(x - b[i])));
const check = (...parts) => fc.assert(fc.asyncProperty(...parts), { numRuns: 80, seed: 1 });

function spatialDepth(place, others) {
  const sum = place.map(() => 0);
  for (const other of others) {
    const gap = place.map((x, k) => x - other[k]);
    if (Math.hypot(...gap) > 1e-9) gap.forEach((x, k) => (sum[k] += x / Math.hypot(...gap)));
  }
  return 1 - Math.hypot(...sum) / others.length;
}

const data = (most) => dataset(fc.integer({ min: 12, max: most }), fc.constantFrom(1, 2, 2, 5));
// Mirroring by hand loses the digits of the other shapes.
const tame = data(25).filter(({ shape }) =>
  ['uniform', 'lattice', 'tenths', 'mostlyZero', 'blobs', 'sortedLine'].includes(shape),
);

test('similarities equal depths among explicit mirror images, and survive moving, turning and scaling', () =>
  check(tame, async (recipe) => {
    const rows = makeRows(recipe);
    const expected = rows.flatMap((pivot, i) => {
      const mirrored = rows.filter((_, v) => v !== i).map((row) => row.map((x, k) => 2 * pivot[k] - x));
      return rows.map((row) => spatialDepth(row, [...rows, ...mirrored]));
    });
    const turned = rows.map(([x, y = 0, ...rest]) => [3 * x - 4 * y + 1, 4 * x + 3 * y, ...rest.map((z) => 5 * z)]);
    for (const version of [rows, turned]) expect(largestGap(await similarityOf(version), expected)).toBeLessThan(1e-5);
  }));

test('similarities have the values worked out by hand', async () => {
  const triangle = [1, 0.317157, 0.317157, 0.410652, 1, 0.264675, 0.410652, 0.264675, 1];
  expect(
    largestGap(
      await similarityOf([
        [0, 0],
        [1, 0],
        [0, 1],
      ]),
      triangle,
    ),
  ).toBeLessThan(1e-6);
  const ranked = [0, 2, 1, 4, 3].map((rank) => 1 - (2 * rank) / 9);
  expect(largestGap(ranked, await similarityOf([[0], [2.5], [-1], [11], [-7]]))).toBeLessThan(1e-12);
});

test('local centers are the deepest points of the neighbourhoods', () =>
  check(fc.nat(), fc.integer({ min: 5, max: 15 }), async (seed, size) => {
    const rows = makeRows({ shape: 'uniform', count: 30, dims: 2, copies: 0, seed });
    const { similarity, centers } = await analysed(rows, size);
    const neighbourhoods = similarity.map((row) => [...row.keys()].sort((a, b) => row[b] - row[a]).slice(0, size));
    const byDepth = neighbourhoods.map((members) => {
      const depth = (point) =>
        spatialDepth(
          rows[point],
          members.map((member) => rows[member]),
        );
      return members.toSorted((a, b) => depth(b) - depth(a));
    });
    for (const { point, frequency, candidate, overlaps } of centers) {
      expect(frequency).toBe(byDepth.filter(([deepest]) => deepest === point).length);
      expect(candidate).toBe(frequency > 1 && byDepth[point].indexOf(point) < 2);
      expect(overlaps[0]).toBe(
        neighbourhoods[point].filter((member) => neighbourhoods[centers[0].point].includes(member)).length / size,
      );
    }
  }));

const sizes = fc.integer({ min: 2, max: 12 });

test('similarities lie in [0, 1], frequencies sum to n, and max groups nest as the threshold falls', () =>
  check(data(60), sizes, async (recipe, size) => {
    const { similarity, centers } = await analysed(makeRows(recipe), size);
    expect(similarity.every((row, i) => row[i] === 1 && row.every((own) => own >= 0 && own <= 1))).toBe(true);
    expect(centers.reduce((sum, { frequency }) => sum + frequency, 0)).toBe(recipe.count);
    const kept = centersForMax(centers);
    for (let shared = 1; shared < size; shared++) {
      const [coarse, fine] = [shared - 1, shared].map((count) => groupsAbove(kept, count / size));
      expect(fine.every((group) => coarse.some((outer) => group.every((center) => outer.includes(center))))).toBe(true);
      const apart = (a, b) =>
        a === b || a.every((center) => b.every((other) => overlap(center, other) <= shared / size));
      expect(fine.every((a) => fine.every((b) => apart(a, b)))).toBe(true);
    }
  }));

test('min groups are disjoint and meet both conditions, and every point gets the label of one', () =>
  check(data(60), sizes, fc.integer({ min: 2, max: 5 }), async (recipe, size, wanted) => {
    const { similarity, centers } = await analysed(makeRows(recipe), size);
    const groups = trimmed(stableGroups(centers, recipe.count), wanted);
    expect(groups.length).toBeLessThanOrEqual(wanted);
    expect(new Set(groups.flat()).size).toBe(groups.flat().length);
    for (const group of groups) {
      for (const other of groups.filter((each) => each !== group)) {
        expect(group.every((center) => leastOverlap(center, group) > leastOverlap(center, other))).toBe(true);
        expect(
          group.length === 1 || group.every((center) => bestOverlap(center, group) > bestOverlap(center, other)),
        ).toBe(true);
      }
    }
    const symmetric = symmetrised(similarity);
    expect(scoresOf(symmetric, groups).every((scores) => scores.every((score) => Math.abs(score) <= 1))).toBe(true);
    const confident = confidentLabels(symmetric, groups, true);
    const labels = voted(symmetric, confident);
    expect(labels.every((label, i) => label in groups && (confident[i] < 0 || confident[i] === label))).toBe(true);
  }));
