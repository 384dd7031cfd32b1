import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dataset, makeRows } from '../../../testing/rows';
import { withEngine } from '../../../workers/engine';
import { degreesOf } from '../../graph/edges';
import { distanceIn, underMetric } from '../../metric';
import { checkedPoints } from '../../points';
import { seededRandom } from '../../random';
import { adjustedRandIndex } from '../../scores/agreement';
import { matrixScan } from '../../spatial/matrix-scan';
import { searchOf } from '../../spatial/search';
import { runNow, runPaced } from '../../steps';
import { UnionFind } from '../../union-find';
import { likeliestGap, runnersUpTo } from './cut';
import { leavesOf } from './leaves';
import { links } from './kind';
import { linksHierarchy } from './links';
import { inverseDimensions, linksOf } from './neighbourhoods';
import { linkMatrix, referenceLevels } from './reference';

function searchAmong(rows, metric = 'euclidean') {
  const distance = distanceIn(underMetric(checkedPoints(rows), metric, String));
  const count = rows.length;
  const matrix = new Float64Array(count * count).map((_, at) => distance(Math.floor(at / count), at % count));
  return matrixScan({ count, matrix });
}

const hierarchyIn = (search, k = links.defaultK(search.count)) =>
  runNow(linksHierarchy(search, new Float64Array(search.count).fill(1), k));

function labelsAt({ groupOf, joins }, clusters) {
  const sets = new UnionFind(joins.length + 1);
  const rising = joins.toSorted((x, y) => x.level - y.level);
  for (const { a, b } of rising.slice(0, joins.length + 1 - clusters)) sets.union(groupOf[a], groupOf[b]);
  return groupOf.map((leaf) => sets.find(leaf));
}

/** Gaussian blobs, each given as [size, spread, ...first coordinates of its middle]. */
function blobs(list, dims, seed = 1) {
  const { normal } = seededRandom(seed);
  const rows = list.flatMap(([size, spread, ...middle]) =>
    Array.from({ length: size }, () => Array.from({ length: dims }, (_, d) => (middle[d] ?? 0) + spread * normal())),
  );
  return { hierarchy: hierarchyIn(searchAmong(rows)), truth: list.flatMap(([size], i) => Array(size).fill(i)) };
}

test('equals the reference, with ties, duplicates and unconnected groups', () => {
  const seen = { unconnected: 0, split: 0, whole: 0 };
  const recipes = dataset(fc.integer({ min: 2, max: 70 }), fc.constantFrom(1, 2, 6));
  const property = fc.property(recipes, fc.constantFrom(1, 2, 4, 15), (recipe, asked) => {
    // Equal rows reach a kind of δ as one point.
    const rows = [...new Map(makeRows(recipe).map((row) => [String(row), row])).values()];
    fc.pre(rows.length > 1);
    const [search, k] = [searchAmong(rows), Math.min(asked, rows.length - 1)];
    const distances = rows.map((_, a) => rows.map((_, b) => search.distance(a, b)));

    const edges = runNow(linksOf(search.neighbours(k), rows.length));
    const rest = linkMatrix(distances, k);
    rest.forEach((row, a) => {
      for (let i = edges.starts[a]; i < edges.starts[a + 1]; i++) row[edges.items[i]] -= edges.values[i];
    });
    expect(Math.max(...rest.flat().map(Math.abs))).toBeLessThan(1e-12);

    const { groupOf, joins, cut } = hierarchyIn(search, k);
    const { communityOf } = runNow(leavesOf(edges));
    const expected = referenceLevels(distances, k, { groupOf, joins, communityOf, degrees: degreesOf(edges) });
    expect(joins.map(({ level }, i) => level / expected.levels[i])).toEqual(
      expected.levels.map(() => expect.closeTo(1, 6)),
    );
    expect(cut.clusters).toBe(expected.clusters);

    const falling = [Infinity, ...joins.map(({ level }) => level).sort((a, b) => b - a), 0];
    for (const count of [cut.clusters, ...cut.runnersUp]) expect(falling[count - 1]).toBeGreaterThan(falling[count]);
    seen[cut.clusters > 1 ? 'split' : 'whole']++;
    if (joins.some(({ a, b }) => !edges.items.subarray(edges.starts[a], edges.starts[a + 1]).includes(b)))
      seen.unconnected++;
  });
  fc.assert(property, { seed: 1, numRuns: 120 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
});

test('different points at distance 0, and distances of all sizes, give finite levels', () => {
  const places = [0, 0, 0, 0, 0, 0, 1e-140, 2e-140, 3e-140, 1, 1, 1, 1e140, 1.1e140, 1.2e140];
  const count = places.length;
  const matrix = Float64Array.from(places.flatMap((a) => places.map((b) => Math.abs(a - b))));
  for (const k of [1, 2, 5]) {
    const { joins } = hierarchyIn(matrixScan({ count, matrix }), k);
    expect(joins.length).toBeGreaterThan(2);
    expect(joins.filter(({ level }) => !(level > 0 && level < 1e6))).toEqual([]);
  }
});

test.each([
  ['euclidean', 1, 4],
  ['cosine', 2, 3],
])('under the %s metric, the local dimension of a cloud in 4 columns is found', (metric, power, dimension) => {
  const { normal } = seededRandom(1);
  const rows = Array.from({ length: 500 }, () => Array.from({ length: 4 }, normal));
  const inverses = inverseDimensions(searchAmong(rows, metric).neighbours(15), 500, power);
  expect(500 / inverses.reduce((a, b) => a + b)).toBeCloseTo(dimension, 0);
});

describe('the suggestion', () => {
  test.each([2, 5, 100])('is one cluster for a cloud in %i dimensions, with a split on offer', (dims) => {
    const { cut } = blobs([[250, 1]], dims).hierarchy;
    expect(cut.clusters).toBe(1);
    expect(cut.runnersUp[0]).toBeGreaterThan(1);
  });

  test('finds touching blobs of unequal sizes and spreads in many dimensions', () => {
    const { hierarchy, truth } = blobs(
      [
        [300, 1],
        [120, 1, 6],
        [60, 0.8, 0, 6],
        [30, 0.3, 0, 0, 5],
      ],
      20,
    );
    expect(hierarchy.cut.clusters).toBe(4);
    expect(adjustedRandIndex(labelsAt(hierarchy, 4), truth)).toBeGreaterThan(0.95);
  });

  test('goes through a wide gap near the level of a cloud, and never below it', () => {
    expect(likeliestGap([9, 4, 2.2, 2.15, 2.05, 2, 1.9, 1.8, 1.7], 2.1)).toMatchObject({ clusters: 3, lower: 2.2 });
    expect(likeliestGap([9, 2.6, 2.05, 0.5], 2.1)).toMatchObject({ clusters: 3, weak: true });
    expect(likeliestGap([9, 8, 1], 2.1)).toMatchObject({ clusters: 3, weak: false });
    expect(likeliestGap([2.2, 1], 2.1)).toMatchObject({ clusters: 1, weak: true });
    expect(runnersUpTo(3, [9, 3, 1.5, 1.5, 0.7], 2.1)).toEqual([2, 5]);
  });

  test('offers no runner-up from far down among the leaves', () => {
    const levels = [9, 5, ...Array.from({ length: 200 }, (_, i) => 1.5 - i / 1000), 0.2, 0.1];
    expect(Math.max(...runnersUpTo(3, levels, 2.1))).toBeLessThan(20);
  });
});

test('unconnected groups join by distance, within a few powers of ten', () => {
  const middles = [0, 30, 1000, 1030, 1e9, 1e9 + 30];
  const { hierarchy, truth } = blobs(
    middles.map((x) => [30, 1, x]),
    5,
  );
  expect(hierarchy.cut.clusters).toBe(6);
  expect(
    adjustedRandIndex(
      labelsAt(hierarchy, 3),
      truth.map((blob) => blob >> 1),
    ),
  ).toBe(1);
  expect(
    adjustedRandIndex(
      labelsAt(hierarchy, 2),
      truth.map((blob) => blob >> 2),
    ),
  ).toBe(1);
  expect(Math.max(...hierarchy.joins.map(({ level }) => level))).toBeLessThan(1e4);
});

test('a large graph, which is renumbered, gives its groups and joins in the numbers of its points', async () => {
  // Row i is in blob i mod 5. The first three touch, and the other two are far from all.
  const { normal } = seededRandom(4);
  const [count, dims, middles] = [27_000, 4, [0, 6.5, 13, 100, 300]];
  const data = Float64Array.from(
    { length: count * dims },
    (_, i) => normal() + (i % dims ? 0 : middles[(i / dims) % 5]),
  );
  const hierarchy = await withEngine({}, (engine) =>
    engine.withIndex({ data, dims }, (index) => runPaced(linksHierarchy(searchOf(index), undefined, 15), index.pause)),
  );
  const truth = new Int32Array(count).map((_, i) => i % 5);
  expect(adjustedRandIndex(truth, labelsAt(hierarchy, 5))).toBeGreaterThan(0.98);
  const touchingAsOne = truth.map((blob) => Math.max(blob, 2));
  expect(adjustedRandIndex(touchingAsOne, labelsAt(hierarchy, 3))).toBe(1);
});
