import fc from 'fast-check';
import { expect, test } from 'vitest';
import { labelledPoints, PUBLIC_DATA } from '../../../testing/public-data';
import { dataset, makeRows } from '../../../testing/rows';
import { Engine } from '../../../workers/engine';
import { distanceIn } from '../../metric';
import { checkedPoints } from '../../points';
import { runMethod } from '../registry';

const engine = new Engine();
const run = (space, minPts, variant) =>
  engine.withIndex(space, (index) => runMethod('hdbscan', index, { minPts, variant }));
const firstOfCluster = (labels) => Array.from(labels, (label) => (label < 0 ? -1 : labels.indexOf(label)));

/** The paper's definition, from the top down, on all pairs. */
function reference(distances, minPts) {
  const reach = distances.map((row) => row.toSorted((a, b) => a - b)[minPts - 1]);
  const mutual = distances.map((row, i) => row.map((distance, j) => Math.max(distance, reach[i], reach[j])));
  const levels = [...new Set(mutual.flat())].sort((a, b) => b - a);
  function groupsBelow(points, level) {
    const [left, groups] = [new Set(points), []];
    for (const start of left) {
      const group = [start];
      left.delete(start);
      for (const i of group) for (const j of left) if (mutual[i][j] < level && left.delete(j)) group.push(j);
      groups.push(group);
    }
    return groups.filter(({ length }) => length >= minPts);
  }
  function select(points, birth) {
    let [groups, stability, level] = [[points], 0];
    for (let at = levels.indexOf(birth) + 1; groups.length === 1; at++) {
      const { length } = groups[0];
      groups = groupsBelow(groups[0], (level = levels[at]));
      const leaving = length - (groups.length === 1 ? groups[0].length : 0);
      if (leaving > 0) stability += leaving * (1 / level - 1 / birth);
    }
    const children = groups.map((group) => select(group, level));
    const below = children.reduce((sum, child) => sum + child.stability, 0);
    if (birth < Infinity && stability >= below) return { stability, clusters: [points] };
    return { stability: below, clusters: children.flatMap(({ clusters }) => clusters) };
  }
  const { clusters } = select([...distances.keys()], Infinity);
  return distances.map((_, point) => clusters.findIndex((cluster) => cluster.includes(point)));
}

test('the paper variant equals the definition, with ties and duplicates, for coordinates and for distances', async () => {
  const data = dataset(fc.integer({ min: 8, max: 70 }), fc.constantFrom(1, 2, 5));
  let split = 0;
  const property = fc.asyncProperty(data, fc.constantFrom(2, 3, 5, 8), async (data, minPts) => {
    const rows = makeRows(data);
    const points = checkedPoints(rows);
    const distances = rows.map((_, i) => rows.map((_, j) => distanceIn(points)(i, j)));
    const expected = firstOfCluster(reference(distances, minPts));
    for (const space of [points, { count: rows.length, matrix: Float64Array.from(distances.flat()) }]) {
      expect(firstOfCluster((await run(space, minPts, 'paper')).labels)).toEqual(expected);
    }
    if (expected.some((label) => label >= 0)) split++;
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
  expect(split).toBeGreaterThan(30);
});

test('says why every point is noise, and what to do', async () => {
  const points = checkedPoints([0, 1, 2, 10, 11, 12].map((x) => [x]));
  expect(await run(points, 4)).toMatchObject({ clusters: 0, notes: [expect.stringContaining('lower minPts')] });
  expect([...(await run(points, 3)).labels]).toEqual([0, 0, 0, 1, 1, 1]);
});

// As R's dbscan 1.1-11 gives them. The paper variant gives other counts in each of these.
test.skipIf(!PUBLIC_DATA).each([
  ['compound', 5, 5, 16],
  ['jain', 8, 5, 47],
  ['jain', 15, 3, 65],
  ['d31', 5, 50, 542],
])(
  'by default, %s with minPts %i has the %i clusters and %i noise points that R finds',
  async (name, minPts, ...expected) => {
    const { clusters, labels } = await run((await labelledPoints(name, 'none')).points, minPts);
    expect([clusters, labels.filter((label) => label < 0).length]).toEqual(expected);
  },
);
