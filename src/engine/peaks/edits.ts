/**
 * What a person does to clusters beyond choosing peaks. The peaks cut the tree into parts, each group of points placed
 * by hand is one more part, and merges join parts. O(n), and a sort of the clusters.
 */
import { indexIn, placesOf } from '../order';
import { NOISE } from './dependent-tree';
import { packPoints, unpackPoints } from './point-set';
import { compareRanks, type RankedTree } from './ranking';

/** Points placed by hand. They stay together whatever the thresholds are, and a later group takes from earlier ones. */
export interface Group {
  /** See point-set.ts. */
  points: string;
  /** One of the points. Without it, they are noise. */
  center?: number;
  /** It was made from a whole cluster, so if it holds a peak, it also takes the points that come to follow that peak. */
  whole?: boolean;
}

/** The cluster that holds the first point joins the one that holds the second, which keeps its center. */
export type Merge = readonly [from: number, into: number];

export interface Edits {
  groups?: readonly Group[];
  merged?: readonly Merge[];
}

export const hasEdits = ({ groups, merged }: Edits): boolean => Boolean(groups?.length || merged?.length);

/** A large set has a point among the first by rank. That of a small one is found sooner by looking at its points. */
const firstRanks = ({ ranked }: RankedTree): Int32Array => ranked.subarray(0, Math.min(4096, ranked.length >> 4));

/** `members` must rise, and not be empty. The first of them by rank is the center. */
export function groupOf(tree: RankedTree, members: Int32Array, isNoise = false): Group {
  const points = packPoints(members);
  if (isNoise) return { points };
  const center =
    firstRanks(tree).find((point) => indexIn(members, point) >= 0) ??
    members.reduce((best, point) => (compareRanks(tree, point, best) < 0 ? point : best));
  return { points, center };
}

export const groupHolding = ({ groups }: Edits, point: number): Group | undefined =>
  groups?.findLast(({ points }) => unpackPoints(points).includes(point));

/** Labels by point or, with `placeOf`, by place in the preorder, and the clusters' sizes if they are known. */
interface Labelled {
  labels: Int32Array;
  placeOf?: Int32Array;
  sizes?: Int32Array;
}

const unpacked = new WeakMap<object, Map<Group, Int32Array>>();

/** Where each group's points are among the labels. The last answer is kept, since a drag asks on every frame. */
function indicesOf(groups: readonly Group[], tree: RankedTree, placeOf?: Int32Array): Int32Array[] {
  const known = unpacked.get(placeOf ?? tree);
  const indices = groups.map((group) => {
    if (known?.has(group)) return known.get(group)!;
    const points = unpackPoints(group.points);
    if (placeOf) for (let i = 0; i < points.length; i++) points[i] = placeOf[points[i]];
    return points;
  });
  unpacked.set(placeOf ?? tree, new Map(groups.map((group, g) => [group, indices[g]])));
  return indices;
}

const inverses = new WeakMap<Int32Array, Int32Array>();

function inverseOf(placeOf: Int32Array): Int32Array {
  if (!inverses.has(placeOf)) inverses.set(placeOf, placesOf(placeOf, placeOf.length));
  return inverses.get(placeOf)!;
}

const [SEEKS, FOLLOWS] = [1, 2];

/**
 * Adds a part for each group after those of the peaks, and keeps the parts' `sizes` true. Returns each part's center; −1
 * if it is noise or empty.
 */
function placeGroups(
  tree: RankedTree,
  groups: readonly Group[],
  peaks: Int32Array,
  labelled: Labelled,
  sizes: Int32Array,
): Int32Array {
  if (groups.length === 0) return peaks;
  const { labels, placeOf } = labelled;
  const at = (point: number): number => (placeOf ? placeOf[point] : point);
  indicesOf(groups, tree, placeOf).forEach((indices, g) => {
    const part = peaks.length + g;
    for (let i = 0; i < indices.length; i++) {
      const old = labels[indices[i]];
      if (old !== NOISE) sizes[old]--;
      labels[indices[i]] = part;
    }
    sizes[part] = indices.length;
  });
  const centers = new Int32Array(peaks.length + groups.length);
  centers.set(peaks);
  groups.forEach(({ center = NOISE }, g) => (centers[peaks.length + g] = center));

  // A part that has lost its center gets its first point by rank, unless it goes where the center went.
  const fates = new Uint8Array(centers.length + 1);
  let open = 0;
  centers.forEach((center, part) => {
    if (center === NOISE || labels[at(center)] === part) return;
    centers[part] = NOISE;
    if (sizes[part] === 0) return;
    fates[part + 1] = part < peaks.length && groups[labels[at(center)] - peaks.length].whole ? FOLLOWS : SEEKS;
    open++;
  });
  for (const point of firstRanks(tree)) {
    if (open === 0) break;
    const part = labels[at(point)];
    if (fates[part + 1] !== SEEKS) continue;
    [centers[part], fates[part + 1]] = [point, 0];
    open--;
  }
  if (open === 0) return centers;

  const pointAt = placeOf && inverseOf(placeOf);
  const followers: number[] = [];
  for (let i = 0; i < labels.length; i++) {
    const part = labels[i];
    if (fates[part + 1] === 0) continue;
    const point = pointAt ? pointAt[i] : i;
    if (fates[part + 1] === FOLLOWS) followers.push(point);
    else if (centers[part] === NOISE || compareRanks(tree, point, centers[part]) < 0) centers[part] = point;
  }
  for (const point of followers) {
    let above = point;
    while (fates[labels[at(above)] + 1] === FOLLOWS) above = tree.parent[above];
    for (let below = point; below !== above; below = tree.parent[below])
      sizes[(labels[at(below)] = labels[at(above)])]++;
  }
  return centers;
}

function sizesOf(labels: Int32Array, count: number): Int32Array {
  const sizes = new Int32Array(count + 1);
  for (let i = 0; i < labels.length; i++) sizes[labels[i] + 1]++;
  return sizes.subarray(1);
}

/** Changes the labels that `peaks` gave into the edited ones. As without edits, clusters go by their centers' rank. */
export function applyEdits(
  tree: RankedTree,
  { groups = [], merged = [] }: Edits,
  peaks: Int32Array,
  labelled: Labelled,
): { centers: Int32Array; sizes: Int32Array } {
  const { labels, placeOf } = labelled;
  const partSizes = new Int32Array(peaks.length + groups.length);
  partSizes.set(labelled.sizes ?? sizesOf(labels, peaks.length));
  const centerOf = placeGroups(tree, groups, peaks, labelled, partSizes);
  const joined = new Map<number, number>();
  function keeperOf(part: number): number {
    while (joined.has(part)) part = joined.get(part)!;
    return part;
  }
  for (const merge of merged) {
    const [from, into] = merge.map((point) => keeperOf(labels[placeOf ? placeOf[point] : point]));
    if (from !== into && centerOf[from] >= 0 && centerOf[into] >= 0) joined.set(from, into);
  }

  const keepers: number[] = [];
  for (let part = 0; part < centerOf.length; part++) if (centerOf[part] >= 0 && !joined.has(part)) keepers.push(part);
  keepers.sort((a, b) => compareRanks(tree, centerOf[a], centerOf[b]));
  const labelOf = new Int32Array(centerOf.length + 1).fill(NOISE);
  keepers.forEach((part, label) => (labelOf[part + 1] = label));
  for (const part of joined.keys()) labelOf[part + 1] = labelOf[keeperOf(part) + 1];
  for (let i = 0; i < labels.length; i++) labels[i] = labelOf[labels[i] + 1];
  const sizes = new Int32Array(keepers.length);
  for (let part = 0; part < centerOf.length; part++)
    if (centerOf[part] >= 0) sizes[labelOf[part + 1]] += partSizes[part];
  return { centers: new Int32Array(keepers.map((part) => centerOf[part])), sizes };
}

/** Whether every point that the edits name is one of `count`. */
export function editsFit({ groups = [], merged = [] }: Edits, count: number): boolean {
  const fits = (point: number): boolean => point >= 0 && point < count;
  return (
    merged.flat().every(fits) &&
    groups.every(({ points, center }) => {
      const members = unpackPoints(points);
      return members.every(fits) && (center === undefined || members.includes(center));
    })
  );
}
