import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits, editsFit } from './edits';
import { packPoints, unpackPoints } from './point-set';
import { labelPlaces, toPreorder } from './preorder';
import { compareRanks, rankTree } from './ranking';
import { referenceAssign, referenceRho, referenceTree } from './reference';
import { assign, chooseCenters } from './selection';

const treeOf = (rows) => rankTree(referenceTree(rows, referenceRho(rows, { density: 'cutoff', cutoff: 2 })));
const pack = (...points) => packPoints(Int32Array.from(new Set(points)).sort());

test('a set of points comes back from its text, whatever its gaps', () => {
  const sets = fc.uniqueArray(fc.oneof(fc.nat(70), fc.nat(2 ** 26)), { maxLength: 60 });
  const property = fc.property(sets, (points) => {
    expect([...unpackPoints(pack(...points))]).toEqual(points.sort((a, b) => a - b));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
  expect(pack(0, 1, 3, 36)).toBe('AABgB');
});

// Three hills, whose peaks are the points 4, 1 and 9.
const HILLS = treeOf([0, 1.5, 3, 10, 11, 12, 12.5, 9.5, 30, 31.5, 33].map((x) => [x]));
const edited = (edits) => {
  const { labels, centers } = assign(HILLS, { rhoMin: 0, rule: { deltaMin: 5 }, ...edits });
  return Array.from(labels, (label) => centers[label] ?? '.').join('');
};

test.each([
  ['none', {}, '11144444999'],
  ['a merge keeps the center that is merged into', { merged: [[1, 9]] }, '99944444999'],
  ['noise', { groups: [{ points: pack(0, 8) }] }, '.1144444.99'],
  ['what is left of a cluster gets a center', { groups: [{ points: pack(0, 1), center: 1 }] }, '11244444999'],
  ['what is left of a whole cluster follows it', { groups: [{ points: pack(0, 1), whole: true }] }, '...44444999'],
  ['a group can join a cluster', { groups: [{ points: pack(0, 8), center: 0 }], merged: [[0, 4]] }, '41144444499'],
])('edits: %s', (_, edits, centers) => expect(edited(edits)).toBe(centers));

/** Each point's part, and then its cluster, as a string; undefined for noise. */
function referenceEdited(tree, selection) {
  const { labels, centers } = referenceAssign(tree, selection);
  const { groups, merged } = selection;
  const groupOf = (point) => groups.findLastIndex(({ points }) => unpackPoints(points).includes(point));
  const partOf = (point) => {
    if (groupOf(point) >= 0) return groups[groupOf(point)].center === undefined ? undefined : `g${groupOf(point)}`;
    if (labels[point] < 0) return undefined;
    return groups[groupOf(centers[labels[point]])]?.whole ? partOf(tree.parent[point]) : `p${labels[point]}`;
  };
  let parts = Array.from(labels, (_, point) => partOf(point));
  for (const [from, into] of merged) {
    if (parts[from] && parts[into]) parts = parts.map((part, _, all) => (part === all[from] ? all[into] : part));
  }
  return parts;
}

test('edited labels equal the definition, by point and by place, and every cluster holds its center', () => {
  const rows = fc.array(fc.tuple(fc.nat(14), fc.nat(14)), { minLength: 1, maxLength: 80, size: 'max' });
  const group = fc.tuple(fc.array(fc.nat(), { minLength: 1, maxLength: 40, size: 'max' }), fc.boolean(), fc.boolean());
  const drawn = fc.record({
    rhoMin: fc.constantFrom(0, 0, 2, 4, 1000),
    rule: fc.record({ deltaMin: fc.nat(6) }),
    groups: fc.array(group, { maxLength: 4 }),
    merged: fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 4 }),
  });
  const property = fc.property(rows, drawn, (rows, { groups, merged, ...rest }) => {
    const tree = treeOf(rows);
    const point = (n) => n % rows.length;
    const selection = {
      ...rest,
      merged: merged.map((pair) => pair.map(point)),
      groups: groups.map(([members, isNoise, whole]) => ({
        points: pack(...members.map(point)),
        center: isNoise ? undefined : point(members[0]),
        whole,
      })),
    };
    const { labels, centers } = assign(tree, selection);
    const parts = referenceEdited(tree, selection);
    expect(Array.from(labels, (label) => parts[centers[label]])).toEqual(parts);
    expect(new Set(parts.filter(Boolean)).size).toBe(centers.length);
    expect(centers.map((center) => labels[center])).toEqual(centers.map((_, label) => label));
    expect(centers).toEqual(centers.toSorted((a, b) => compareRanks(tree, a, b)));

    const [preorder, peaks, labelAt] = [toPreorder(tree), chooseCenters(tree, selection), labels.slice()];
    labelPlaces(preorder, peaks, selection.rhoMin, labelAt);
    const byPlace = applyEdits(tree, selection, peaks, { labels: labelAt, placeOf: preorder.placeOf });
    expect(preorder.placeOf.map((place) => labelAt[place])).toEqual(labels);
    expect(byPlace).toEqual({ centers, sizes: centers.map((_, c) => labels.filter((label) => label === c).length) });
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('edits that name a point which is not there do not fit', () => {
  expect(editsFit({ groups: [{ points: pack(2, 9), center: 9 }], merged: [[9, 0]] }, 10)).toBe(true);
  expect(editsFit({ groups: [{ points: pack(2, 10) }] }, 10)).toBe(false);
  expect(editsFit({ groups: [{ points: pack(2, 9), center: 3 }] }, 10)).toBe(false);
  expect(editsFit({ merged: [[10, 0]] }, 10)).toBe(false);
});
