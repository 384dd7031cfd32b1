import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clusteringOf } from '../../analysis/clustering';
import { selectionAfter } from '../../analysis/settings/changes';
import { DELTA_NAMES } from '../../engine/deltas/registry';
import { everyoneOf } from '../../engine/order';
import { groupsAt } from '../../testing/groups';
import { resultFor } from '../../testing/results';
import { branchesOf } from '../decision-graph/branches';
import { carriedStep } from '../state/carry';
import { labelOf, labelsOf, nameOf, rowOf } from '../state/clusters';
import { toggled } from '../state/steering';
import { trialOf } from '../state/trial';
import { membersOf, nextPeakOf, withMerge, withMoved, withNoise, withSplit } from './edits';
import { withSubclusters } from './subclusters';

// The first two groups and the next two are near each other, so four clusters hold the six.
const TABLE = groupsAt([0, 9, 100, 109, 200, 300], 120);
const count = (clusters) => ({ rhoMin: 0, rule: { clusters } });

const labelsIn = ({ analysis, clusters }) => labelsOf(analysis, clusters);
const rowsOf = ({ analysis }) => analysis.rows ?? everyoneOf(TABLE.length);
/** Something about each group, which all of its rows must agree on. */
function byGroup(result, about) {
  const seen = [0, 1, 2, 3, 4, 5].map(() => new Set());
  labelsIn(result).forEach((label, point) => seen[rowsOf(result)[point] % 6].add(label < 0 ? '.' : about(label)));
  return seen.map((set) => [...set].join('/'));
}
const namesIn = (result) => byGroup(result, (label) => nameOf(result, label) ?? '?').join(' ');
const coloursIn = (result) => byGroup(result, (label) => result.clusters.colourOf[result.clusters.centers[label]]);
const labelOfGroup = (result, group) => labelsIn(result)[rowsOf(result).findIndex((row) => row % 6 === group)];

function named(result, names) {
  const entries = Object.entries(names).map(([group, name]) => [
    rowOf(result.analysis, result.clusters.centers[labelOfGroup(result, Number(group))]),
    name,
  ]);
  return trialOf(result, { ...result.step, names: { ...result.step.names, ...Object.fromEntries(entries) } });
}
const split = (result, label) => trialOf(result, withSplit(result, nextPeakOf(result, label)));

async function changed(before, peaks, rows, table = TABLE) {
  const fresh = await resultFor(table, peaks, null, rows);
  const { step, analysis, clusters } = before;
  const was = { settings: step.settings, used: analysis.settings, ...clusters, clusters: clusters.peaks.length };
  const asked = { ...step, selection: selectionAfter(was, fresh.step.settings) };
  const carried = carriedStep(before, fresh.analysis, asked);
  return { ...trialOf(fresh, carried.step), loss: carried.loss };
}

describe.each(DELTA_NAMES)('under %s δ', async (delta) => {
  const peaks = { density: 'knn', k: 15, delta };
  const six = named(await resultFor(TABLE, peaks, count(6)), { 0: 'a', 1: 'b', 2: 'c', 3: 'd', 4: 'e', 5: 'f' });
  const merge = (result, from, into) =>
    trialOf(result, withMerge(result, labelOfGroup(result, from), labelOfGroup(result, into)));
  const join = (result, a, b) => {
    const lower = Math.max(labelOfGroup(result, a), labelOfGroup(result, b));
    return trialOf(result, { ...result.step, selection: toggled(result, result.clusters.centers[lower]) });
  };

  test('any two clusters merge, and a split parts them again with their names', () => {
    const merged = merge(six, 0, 5);
    expect(namesIn(merged)).toBe('f b c d e f');
    expect(namesIn(split(merged, labelOfGroup(merged, 0)))).toBe('a b c d e f');
  });

  test('a split takes the next best peak of that cluster alone', async () => {
    const four = await resultFor(TABLE, peaks, { ...count(1), added: [...join(join(six, 0, 1), 2, 3).clusters.peaks] });
    const five = split(four, labelOfGroup(four, 2));
    expect(namesIn(named(five, { 0: 'ab', 2: 'c', 3: 'd' }))).toBe('ab ab c d ? ?');
  });

  test('subclusters go back into the whole, called after their cluster', async () => {
    const whole = merge(six, 3, 2);
    const label = labelOfGroup(whole, 2);
    const inner = named(await resultFor(TABLE, peaks, count(2), membersOf(whole, label)), { 3: 'own' });
    const back = trialOf(whole, withSubclusters({ result: whole, label }, inner));
    expect(namesIn(back)).toBe(`a b c ${labelOfGroup(inner, 2) + 1} own e f`);
    expect(new Set(coloursIn(back)).size).toBe(6);
  });

  test('picks, merges, noise, names and colours follow the members to other settings and other rows', async () => {
    let before = named(merge(join(six, 0, 1), 2, 5), { 0: 'ab' });
    before = trialOf(before, withNoise(before, labelOfGroup(before, 4)));
    expect(namesIn(before)).toBe('ab ab f d . f');
    // Without the old centers among the points, nothing can hold by their rows.
    const rows = everyoneOf(TABLE.length).filter((row) => row % 7 !== 0 && !six.clusters.centers.includes(row));
    for (const after of [
      await changed(before, { ...peaks, k: 30 }),
      await changed(before, { ...peaks, k: 20 }, rows),
    ]) {
      expect(after.clusters.centers).not.toEqual(before.clusters.centers);
      expect([namesIn(after), coloursIn(after)]).toEqual([namesIn(before), coloursIn(before)]);
      expect(after.loss).toEqual(after.analysis.rows ? expect.stringContaining('rows now left out') : undefined);
    }
    const other = await changed(before, { density: 'gaussian', cutoff: 1, delta: 'direct' });
    expect([namesIn(other), other.loss]).toEqual([namesIn(before), undefined]);
  });

  test('after any edits, each changes only the rows that it is about, and the export has the same labels', () => {
    const edit = fc.tuple(fc.constantFrom('split', 'merge', 'noise', 'move', 'new', 'drop'), fc.nat(), fc.nat());
    const property = fc.property(fc.array(edit, { maxLength: 10, size: 'max' }), (edits) => {
      let result = six;
      for (const [kind, m, n] of edits) {
        const { centers } = result.clusters;
        if (centers.length < 2) break;
        const [a, b] = [m % centers.length, (m + 1 + (n % (centers.length - 1))) % centers.length];
        const middle = TABLE[n % TABLE.length];
        const caught = everyoneOf(TABLE.length).filter((row) => Math.abs(TABLE[row][1] - middle[1]) < 0.5);
        const lassoed = caught.filter((row) => Math.abs(TABLE[row][0] - middle[0]) < 5 + (m % 150));
        const old = Array.from(labelsIn(result));
        const moved = (to) => old.map((label, point) => (lassoed.includes(point) ? to : label));
        const peak = nextPeakOf(result, a);
        if (kind === 'split' && peak === undefined) continue;
        const [step, wanted] = {
          split: () => [withSplit(result, peak)],
          merge: () => [withMerge(result, a, b), old.map((label) => (label === a ? b : label))],
          noise: () => [withNoise(result, a), old.map((label) => (label === a ? -1 : label))],
          move: () => [withMoved(result, lassoed, a), moved(a)],
          new: () => [withMoved(result, lassoed, 'new'), moved(1000)],
          drop: () => [withMoved(result, lassoed, -1), moved(-1)],
        }[kind]();
        result = trialOf(result, step);
        const labels = labelsIn(result);
        const goal =
          wanted ?? old.map((label, point) => (label === a && labels[point] === labels[peak] ? 1000 : label));
        const firstOf = (each) => Array.from(each, (label) => (label < 0 ? -1 : each.indexOf(label))).join();
        expect(firstOf(labels)).toBe(firstOf(goal));
        if (kind === 'split') expect(result.clusters.centers.length).toBe(centers.length + 1);
        expect(clusteringOf(result.analysis.tree, result.step, null).labels.join()).toBe(labels.join());
      }
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test('the tree of peaks joins each to the nearest one above it, with the size that a split would give', () => {
    const { analysis } = six;
    const branches = branchesOf(six);
    expect(branches.filter(({ isCenter }) => isCenter).map(({ size }) => size)).toEqual(Array(6).fill(120));
    for (const { point, joins, isCenter, size } of branches) {
      let above = analysis.tree.parent[point];
      while (above >= 0 && !branches.some((other) => other.point === above)) above = analysis.tree.parent[above];
      expect(branches[joins]?.point ?? -1).toBe(above);
      const { clusters } = isCenter ? six : trialOf(six, withSplit(six, point));
      expect(clusters.sizes[labelOf(analysis, clusters, point)]).toBe(size);
    }
  });
});

test('a name goes with most of the members, also where a lasso leaves a few behind', async () => {
  const before = named(await resultFor(TABLE, { cutoff: 1 }, count(6)), { 4: 'e' });
  const members = membersOf(before, labelOfGroup(before, 4));
  const [center, nameOfRow] = [before.clusters.centers[labelOfGroup(before, 4)], (r, p) => nameOf(r, labelsIn(r)[p])];
  const others = members.filter((point) => point !== center);
  const most = trialOf(before, withMoved(before, others, 'new'));
  expect([nameOfRow(most, others[0]), nameOfRow(most, center)]).toEqual(['e', undefined]);
  const few = trialOf(before, withMoved(before, Int32Array.of(center), 'new'));
  expect([nameOfRow(few, others[0]), nameOfRow(few, center)]).toEqual(['e', undefined]);
});

test('what cannot be carried over is named', async () => {
  const byLine = await resultFor(TABLE, { cutoff: 1 }, { rhoMin: 0, rule: { deltaMin: 50 } });
  const before = named(split(byLine, labelOfGroup(byLine, 0)), { 0: 'a', 1: 'b' });
  expect(namesIn(before)).toBe('a b ? ? ? ?');
  const onOneSpot = TABLE.map(([x, y], row) => [row % 6 === 1 ? x - 9 : x, y]);
  const after = await changed(before, { cutoff: 1.1 }, null, onOneSpot);
  expect(after.clusters.centers.length).toBe(4);
  expect(after.loss).toMatch(/^The clusters have changed too much to keep 1 picked center and the name "[ab]"\.$/);
});
