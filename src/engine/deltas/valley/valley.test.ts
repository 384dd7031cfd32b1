import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scanOf } from '../../live/dynamic-search';
import { checkedPoints, subsetOf } from '../../points';
import { seededRandom } from '../../random';
import { distinctOf } from '../../spatial/distinct';
import { runNow } from '../../steps';
import { adjacencyOf } from './adjacency';
import { surpriseLimit } from './chance';
import { combine, splitsOf } from './combine';
import { cutOf } from './cut';
import { sampleWithStandIns } from './samples';
import { skeletonOf, spanningForest } from './skeleton';
import { evidenceOf, valleyHierarchy } from './valley';
import { surprisesOf } from './voids';

const range = (count) => [...Array(count).keys()];
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Groups that touch or lie far apart, on a grid that may be coarse enough for ties and equal rows. */
const tables = fc
  .record({
    seed: fc.nat(),
    count: fc.oneof(fc.integer({ min: 2, max: 20 }), fc.integer({ min: 20, max: 160 })),
    dims: fc.integer({ min: 1, max: 3 }),
    groups: fc.integer({ min: 1, max: 4 }),
    apart: fc.constantFrom(4, 10, 1000),
    grid: fc.constantFrom(1, 1 / 4, 2 ** -30),
    metric: fc.constantFrom('euclidean', 'manhattan', 'chebyshev'),
  })
  .map(({ seed, count, dims, groups, apart, grid, metric }) => {
    const { normal } = seededRandom(seed);
    const rows = range(count).map((i) => range(dims).map(() => Math.round((normal() + apart * (i % groups)) / grid)));
    const space = { ...checkedPoints(rows), metric };
    const { members, weights } = distinctOf(space);
    return { search: scanOf(subsetOf(space, members)), weights };
  })
  .filter(({ search }) => search.count > 1);

function forTables(check) {
  const property = fc.property(tables, ({ search, weights }) => {
    check({ search, weights, ...runNow(evidenceOf(search, weights)) });
  });
  fc.assert(property, { seed: 1, numRuns: 40, endOnFailure: true });
}

/** For each point, the lowest point that the pairs connect it with. */
function connected(count, pairs) {
  let labels = range(count);
  for (const [a, b] of pairs) {
    const [low, high] = [Math.min(labels[a], labels[b]), Math.max(labels[a], labels[b])];
    if (low < high) labels = labels.map((label) => (label === high ? low : label));
  }
  return labels;
}

const nearestTo = (search, point) =>
  range(search.count)
    .filter((other) => other !== point)
    .sort((a, b) => search.distance(point, a) - search.distance(point, b));

/** Each point with its first neighbours, the shortest pair first. */
const listedPairs = (search, k) =>
  range(search.count)
    .flatMap((a) =>
      nearestTo(search, a)
        .slice(0, k)
        .map((b) => [a, b]),
    )
    .sort((x, y) => search.distance(...x) - search.distance(...y));

describe('each step equals a slow reference', () => {
  test('the skeleton is a tree that holds a minimum spanning forest of the lists', () =>
    forTables(({ search, terrain: { graph } }) => {
      const kept = [];
      let labels = range(search.count);
      for (const [a, b] of listedPairs(search, 32)) {
        if (labels[a] !== labels[b]) labels = connected(search.count, (kept.push([a, b]), kept));
      }
      const { lengths } = spanningForest(graph);
      expect(lengths.toSorted((a, b) => a - b)).toEqual(kept.map((pair) => search.distance(...pair)));
      const { from, to } = runNow(skeletonOf(search, graph));
      expect(from).toHaveLength(search.count - 1);
      expect(
        Math.max(
          ...connected(
            search.count,
            from.map((a, e) => [a, to[e]]),
          ),
        ),
      ).toBe(0);
    }));

  test("a gap's surprise sums over the pairs that face each other across it", () =>
    forTables(({ search, terrain: { graph }, linkage, dimension }) => {
      const { from, to } = runNow(skeletonOf(search, graph));
      const edges = from
        .map((a, e) => [a, to[e]])
        .sort((x, y) => linkage.stepJoining(...x) - linkage.stepJoining(...y));
      const pairs = listedPairs(search, 32);
      const totals = linkage.gaps.map(({ a, b, step }) => {
        const sideOf = connected(search.count, edges.slice(0, step));
        const across = [...pairs, [a, b]]
          .filter(
            ([p, q]) => sideOf[p] !== sideOf[q] && [p, q].every((end) => [sideOf[a], sideOf[b]].includes(sideOf[end])),
          )
          .sort((x, y) => search.distance(...x) - search.distance(...y));
        const facing = across.filter(
          (pair, i) =>
            !across
              .slice(0, i)
              .flat()
              .some((end) => pair.includes(end)),
        );
        function surpriseAt(point, length) {
          const own = nearestTo(search, point)
            .slice(0, 32)
            .filter((other) => sideOf[other] === sideOf[point])
            .slice(0, 10);
          const beyond = own.findIndex(
            (other, i) => i >= 3 && search.distance(point, other) > 4 * search.distance(point, own[i - 1]),
          );
          if (beyond >= 0) own.length = beyond;
          return own.length && own.length * Math.log(1 + (length / search.distance(point, own.at(-1))) ** dimension);
        }
        const [first, ...rest] = facing.map(
          (pair) => sum(pair.map((end) => surpriseAt(end, search.distance(...pair)))) / 2,
        );
        return first + Math.max(0, sum(rest.map((each) => Math.max(0, Math.min(each, 1.5 * first) - 5) - 0.25)));
      });
      const sizes = linkage.gaps.map(({ size }) => size);
      const isolated = sum(sizes.filter((size, g) => size < 16 && totals[g] > surpriseLimit(search.count)));
      const expected =
        isolated >= search.count / 2 ? totals : sizes.map((size, g) => size * Math.log(1 + totals[g] / size));
      expect(surprisesOf(graph, linkage, dimension)).toEqual(expected.map((each) => expect.closeTo(each, 6)));
    }));

  test("a height is the log density over the neighbours in the point's own component", () =>
    forTables(({ search, weights, terrain: { componentOf }, basins }) => {
      const { scale, heights, valleys } = basins[0];
      for (const { a, dimension } of valleys) {
        const listed = nearestTo(search, a).slice(0, 16);
        const own = listed.filter((other) => componentOf[other] === componentOf[a]).slice(0, scale);
        const radius = sum(own.map((other) => search.distance(a, other))) / own.length;
        const rows = sum([a, ...own].map((point) => weights[point]));
        expect(heights[a]).toBeCloseTo(Math.log(rows / radius ** dimension), 9);
      }
    }));

  test('a valley is where the flood above a saddle first meets a higher peak', () =>
    forTables(({ search, terrain, basins }) => {
      const { count } = search;
      const skeleton = runNow(skeletonOf(search, terrain.graph));
      const { starts, others } = adjacencyOf(terrain, skeleton);
      const listed = listedPairs(search, Math.min(Math.round(Math.log2(count)), count >> 1));
      const links = [...listed, ...skeleton.from.map((a, e) => [a, skeleton.to[e]])]
        .filter(([a, b]) => terrain.componentOf[a] === terrain.componentOf[b])
        .flatMap(([a, b]) => [`${a} ${b}`, `${b} ${a}`]);
      const adjoining = (point) => [...others.subarray(starts[point], starts[point + 1])];
      expect(new Set(range(count).flatMap((a) => adjoining(a).map((b) => `${a} ${b}`)))).toEqual(new Set(links));

      for (const { scale, heights, valleys } of basins) {
        const order = range(count).sort((a, b) => heights[b] - heights[a]);
        const floods = [];
        const expected = [];
        for (const point of order) {
          floods.push([point]);
          for (const other of adjoining(point)) {
            const [higher, lower] = floods.filter((flood) => flood.includes(point) || flood.includes(other));
            if (!lower) continue;
            if (lower.length >= Math.max(2, Math.min(scale / 2, 10))) {
              expected.push([point, other, heights[lower[0]] - heights[point], lower.length / scale]);
            }
            higher.push(...floods.splice(floods.indexOf(lower), 1)[0]);
          }
        }
        expect(valleys.map(({ a, b, rise, breadth }) => [a, b, rise, breadth])).toEqual(expected);
      }
    }));

  test('a split carves a new group only where one of its sides has no marker', () =>
    forTables(({ search: { count }, basins }) => {
      const splits = basins.flatMap(({ basinOf, heights, valleys }) => splitsOf(basinOf, heights, valleys));
      const expected = Array(count).fill(0);
      const markers = [];
      for (const { basinOf, heights, valleys } of basins) {
        const rising = valleys.toSorted((x, y) => x.level - y.level);
        for (let made = rising.length - 1; made >= 0; made--) {
          const labels = connected(
            count,
            rising.slice(0, made).map(({ a, b }) => [basinOf[a], basinOf[b]]),
          );
          const byHeight = (a, b) => heights[b] - heights[a] || a - b;
          const [higher, lower] = [rising[made].a, rising[made].b]
            .map((end) =>
              range(count)
                .filter((point) => labels[basinOf[point]] === labels[basinOf[end]])
                .sort(byHeight),
            )
            .sort((x, y) => byHeight(x[0], y[0]));
          if (markers.length === 0) markers.push(higher[0]);
          const side = [lower, higher].find((points) => !points.some((point) => markers.includes(point)));
          if (!side) continue;
          for (const point of side.filter((each) => expected[each] === expected[side[0]]))
            expected[point] = markers.length;
          markers.push(side[0]);
        }
      }
      expect([...combine(count, splits).groupOf]).toEqual(expected);
    }));
});

function expectHierarchy(search, weights) {
  const { groupOf, joins, cut } = runNow(valleyHierarchy(search, weights, 1));
  expect(new Set(groupOf)).toEqual(new Set(range(joins.length + 1)));
  expect(
    Math.max(
      ...connected(
        joins.length + 1,
        joins.map(({ a, b }) => [groupOf[a], groupOf[b]]),
      ),
    ),
  ).toBe(0);
  const falling = [Infinity, ...joins.map(({ level }) => level).sort((a, b) => b - a), 0];
  expect(joins.every(({ level }) => level > 0 && level < Infinity)).toBe(true);
  for (const clusters of [cut.clusters, ...cut.runnersUp])
    expect(falling[clusters - 1]).toBeGreaterThan(falling[clusters]);
}

test('the joins span the groups at finite levels, and a line can give each suggested count', () =>
  forTables(({ search, weights }) => expectHierarchy(search, weights)));

test.each([
  [
    'different points at distance 0',
    { ...checkedPoints(range(60).map((i) => [i + 1, (i % 3) * (i + 1)])), metric: 'cosine' },
  ],
  [
    'distances that span 200 powers of ten',
    checkedPoints(range(60).map((i) => (i % 2 ? [i * 1e-100, 0] : [i * 1e100, 1]))),
  ],
  ['equal distances', { count: 50, matrix: Float64Array.from(range(2500), (at) => Math.sign(at % 51)) }],
])('so they do with %s', (_, space) => {
  const search = scanOf(space);
  expectHierarchy(search, new Float64Array(search.count).fill(1));
});

test('a group that the sample misses gets a member, and no point a stand-in from another group', () => {
  const rows = range(400).map((i) => [1000 * (i >> 2) + (i % 4)]);
  const { members, standIns } = sampleWithStandIns(scanOf(checkedPoints(rows)).neighbours(3), 20);
  expect([...standIns].map((member) => members[member] >> 2)).toEqual(range(400).map((i) => i >> 2));
});

test.each([
  ['nothing beyond chance', [0.5, 0.2], false, { clusters: 1, weak: false, runnersUp: [2, 3] }],
  ['a near miss', [0.9, 0.2], false, { clusters: 1, weak: true }],
  ['a doubtful peak near the others', [2, 1.5, 1.1, 0.4], false, { clusters: 4, weak: true }],
  ['a doubtful peak far below the others', [9, 8, 7, 6, 5, 1.1, 0.4], false, { clusters: 6, weak: false }],
  ['peaks of all heights', [20, ...range(30).map((i) => 0.81 + i / 20)], false, { clusters: 28, weak: true }],
  ['the same within parted groups', [20, ...range(30).map((i) => 0.81 + i / 20)], true, { clusters: 2 }],
])('the cut with %s', (_, levels, isParted, expected) => expect(cutOf(levels, isParted)).toMatchObject(expected));
