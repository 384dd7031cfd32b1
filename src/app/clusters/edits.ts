/** What each edit of the clusters makes of a result's step. Nothing here changes the screen. */
import { indexIn } from '../../engine/order';
import { type Group, groupOf, type Merge } from '../../engine/peaks/edits';
import { unpackPoints } from '../../engine/peaks/point-set';
import { NOISE } from '../../engine/peaks/selection';
import { labelOf, nameOf, rowOf, trialClusters } from '../state/clusters';
import { fixedColours } from '../state/fixed-colours';
import { toggled } from '../state/steering';
import type { Result, Step } from '../state/store';

/** The points of a cluster, rising. With `test`, only those whose place in the preorder passes it. */
export function membersOf(
  { analysis, clusters }: Result,
  label: number,
  test?: (place: number) => boolean,
): Int32Array {
  const { placeOf } = analysis.preorder;
  const { labelAt } = clusters;
  const members = new Int32Array(clusters.sizes[label]);
  let count = 0;
  for (let point = 0; point < placeOf.length; point++) {
    if (labelAt[placeOf[point]] === label && (!test || test(placeOf[point]))) members[count++] = point;
  }
  return members.subarray(0, count);
}

/** A new group, with its points at hand. */
export interface Placing {
  group: Group;
  members: Int32Array;
}

/** `members` must rise, and not be empty. */
export const placingOf = ({ analysis }: Result, members: Int32Array, isNoise: boolean, whole = false): Placing => ({
  group: { ...groupOf(analysis.tree, members, isNoise), ...(whole && { whole }) },
  members,
});

/** The groups without the points that newer ones take. */
function without({ analysis: { tree } }: Result, groups: readonly Group[], newer: Placing[]): Group[] {
  if (groups.length === 0) return [];
  const taken = new Uint8Array(tree.rho.length);
  for (const { members } of newer) for (let i = 0; i < members.length; i++) taken[members[i]] = 1;
  return groups.flatMap((group) => {
    const members = unpackPoints(group.points);
    let left = 0;
    for (let i = 0; i < members.length; i++) if (!taken[members[i]]) members[left++] = members[i];
    if (left === members.length) return [group];
    return left > 0 ? [{ ...group, ...groupOf(tree, members.subarray(0, left), group.center === undefined) }] : [];
  });
}

function holdsMostOf({ analysis, clusters: { labelAt, sizes } }: Result, members: Int32Array, label: number): boolean {
  const { placeOf } = analysis.preorder;
  let wanted = Math.floor(sizes[label] / 2) + 1;
  for (let i = 0; wanted > 0 && wanted <= members.length - i; i++) wanted -= +(labelAt[placeOf[members[i]]] === label);
  return wanted === 0;
}

/**
 * Adds groups, each as a cluster of its own or as noise, or else all to the cluster `into`. What is left of each cluster
 * stays one, even if the groups take its center.
 */
export function withGroups(result: Result, added: Placing[], into?: number): Step {
  const { analysis, clusters, step } = result;
  const groups = [...without(result, clusters.selection.groups ?? [], added), ...added.map(({ group }) => group)];
  const parts = trialClusters(analysis, { ...clusters.selection, groups, merged: [] });
  const isNew = new Set(added.map(({ group }) => group.center));
  const was = (center: number): number => labelOf(analysis, clusters, center);
  const goalOf = (center: number): number => (isNew.has(center) ? (into ?? NOISE) : was(center));

  // A cluster keeps its center if it can, and else takes that of an old part before that of a new one.
  const keepers = new Map<number, number>();
  const claim = (center: number): number => (isNew.has(center) ? 0 : center === clusters.centers[was(center)] ? 2 : 1);
  for (const center of parts.centers) {
    const [goal, held] = [goalOf(center), keepers.get(goalOf(center))];
    if (goal !== NOISE && (held === undefined || claim(center) > claim(held))) keepers.set(goal, center);
  }
  const keeperOf = (center: number): number => keepers.get(goalOf(center)) ?? center;
  const merged = Array.from(parts.centers, (center): Merge => [center, keeperOf(center)]).filter(([a, b]) => a !== b);

  const centers = parts.centers.filter((center) => keeperOf(center) === center);

  // A name and a colour go to a new cluster that takes most of the members, or the first that takes any if none is left.
  const heirs = new Map(keepers);
  for (const {
    group: { center },
    members,
  } of into === undefined ? added : []) {
    if (center === undefined || was(center) === NOISE) continue;
    if (!heirs.has(was(center)) || holdsMostOf(result, members, was(center))) heirs.set(was(center), center);
  }
  const names = { ...step.names };
  const moved = [...heirs].filter(([label, center]) => center !== clusters.centers[label]);
  for (const [label] of moved) delete names[rowOf(analysis, clusters.centers[label])];
  for (const [label, center] of moved) {
    const name = nameOf(result, label);
    if (name) names[rowOf(analysis, center)] = name;
  }
  const inherited = new Map([...heirs].map(([label, center]) => [center, label]));
  const partner = centers.map((center) => inherited.get(center) ?? NOISE);
  const colours = fixedColours(analysis, centers, { partner, host: centers.map(was) }, clusters);
  return { ...step, selection: { ...clusters.selection, groups, merged }, names, colours };
}

/** Rows go to a cluster, to noise, or to a cluster of their own. `points` must rise. */
export function withMoved(result: Result, points: Int32Array, to: number | 'new'): Step {
  return withGroups(result, [placingOf(result, points, to === NOISE)], to === 'new' || to === NOISE ? undefined : to);
}

/** Whether a cluster has all the points that follow its peaks. It need not, if a lasso has taken one of those peaks. */
export function isWhole({ analysis, clusters }: Result, label: number): boolean {
  const peaks = clusters.peaks.filter((peak) => labelOf(analysis, clusters, peak) === label);
  return (clusters.selection.groups ?? []).every(({ points, whole }) => {
    const members = whole ? undefined : unpackPoints(points);
    return !members || peaks.every((peak) => indexIn(members, peak) < 0);
  });
}

export const withNoise = (result: Result, label: number): Step =>
  withGroups(result, [placingOf(result, membersOf(result, label), true, isWhole(result, label))]);

/** The merged cluster has the center, name and colour of `into`, unless only the other has a name, or ranks higher where neither has. */
export function withMerge(result: Result, label: number, into: number): Step {
  const { selection, centers } = result.clusters;
  const turned = !nameOf(result, into) && (nameOf(result, label) || label < into);
  const merge: Merge = turned ? [centers[into], centers[label]] : [centers[label], centers[into]];
  return { ...result.step, selection: { ...selection, merged: [...(selection.merged ?? []), merge] } };
}

/** The peak that was last merged into a cluster, or else its first point by rank that is not its center and has a δ. */
export function nextPeakOf({ analysis, clusters }: Result, label: number): number | undefined {
  const { merged = [], groups = [] } = clusters.selection;
  const isOther = (point: number): boolean =>
    labelOf(analysis, clusters, point) === label && point !== clusters.centers[label];
  const wasCenter = (point: number): boolean =>
    clusters.peaks.includes(point) || groups.some(({ center, whole }) => whole && center === point);
  const unmerged = merged.findLast(([from]) => isOther(from) && wasCenter(from));
  if (unmerged) return unmerged[0];
  const { ranked, delta, by } = analysis.tree;
  for (let rank = 0; rank < ranked.length && (by === 'gamma' || delta[ranked[rank]] > 0); rank++) {
    if (delta[ranked[rank]] > 0 && isOther(ranked[rank])) return ranked[rank];
  }
  return undefined;
}

/** Makes a point of a cluster a center too. It is a pick if it can be, so that the decision graph shows it. */
export function withSplit(result: Result, peak: number): Step {
  const { analysis, clusters, step } = result;
  const label = labelOf(analysis, clusters, peak);
  const center = clusters.centers[label];
  const selection = toggled(result, peak);
  const { centers } = typeof selection === 'string' ? clusters : trialClusters(analysis, selection);
  if (typeof selection !== 'string' && centers.includes(peak) && centers.includes(center)) {
    if (clusters.colourOf[peak] !== clusters.colourOf[center]) return { ...step, selection };
    const host = centers.map((each) => labelOf(analysis, clusters, each));
    const partner = host.map((old, cluster) => (centers[cluster] === peak ? NOISE : old));
    return { ...step, selection, colours: fixedColours(analysis, centers, { partner, host }, clusters) };
  }
  // Among rows placed by hand, the peak takes those that lead to it, short of the center's own.
  const { placeOf, endAt } = analysis.preorder;
  const isBelow = (top: number, place: number): boolean => place >= placeOf[top] && place < endAt[placeOf[top]];
  const holdsCenter = isBelow(peak, placeOf[center]);
  const members = membersOf(result, label, (place) => isBelow(peak, place) && !(holdsCenter && isBelow(center, place)));
  return withMoved(result, members, 'new');
}
