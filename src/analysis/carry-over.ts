/**
 * Takes a person's work on one tree to another tree of the same table. Centers hop from point to point when a setting
 * changes, so picks, merges and names go by the members that they stood for.
 */
import { indexIn } from '../engine/order';
import { type Group, groupOf, hasEdits, type Merge } from '../engine/peaks/edits';
import { heirsOfClusters, heirsOfPeaks } from '../engine/peaks/heirs';
import { unpackPoints } from '../engine/peaks/point-set';
import { compareRanks, type RankedTree } from '../engine/peaks/ranking';
import { chooseCenters, labelPoints, labelsFor, type Selection, selectionOf } from '../engine/peaks/selection';
import { counted, listed, quoted } from '../table/wording';
import type { Looks } from './clustering';

interface Selected {
  tree: RankedTree;
  /** The table row of each point; null when every row is a point. */
  rows: Int32Array | null;
  selection: Selection;
}

export interface Carried extends Pick<Looks, 'names'> {
  selection: Selection;
  centers: Int32Array;
  /** For each old cluster, the new one that it has become, or −1. */
  heirs: Int32Array;
  /** A sentence on what could not be carried over, if anything. */
  loss?: string;
}

/** Between the points of the two trees. */
interface Bridge {
  before: Selected;
  tree: RankedTree;
  /** −1 for a point whose row is now left out. */
  newPoint(point: number): number;
  /** Old labels by the new points. */
  onNewPoints(labels: Int32Array): Int32Array;
  lost: string[];
}

const rowIn = ({ rows }: Selected, point: number): number => (rows ? rows[point] : point);

function bridgeBetween(before: Selected, after: Selected): Bridge {
  const { tree } = after;
  const newPoint = (point: number): number => indexIn(after.rows, rowIn(before, point));
  function onNewPoints(labels: Int32Array): Int32Array {
    if (!before.rows && !after.rows) return labels;
    const moved = new Int32Array(tree.rho.length).fill(-1);
    for (let old = 0, point = 0; old < labels.length; old++) {
      while (point < moved.length && rowIn(after, point) < rowIn(before, old)) point++;
      if (point < moved.length && rowIn(after, point) === rowIn(before, old)) moved[point] = labels[old];
    }
    return moved;
  }
  return { before, tree, newPoint, onNewPoints, lost: [] };
}

/** Under a δmin, each pick passes to its heir. Under a count, which ranks the peaks anew, every peak does. */
function withPicks({ before, tree, onNewPoints, lost }: Bridge, selection: Selection): Selection {
  const { added = [], removed = [] } = before.selection;
  if (added.length + removed.length === 0) return selection;
  const { rhoMin, rule } = selection;
  const peaks = chooseCenters(before.tree, before.selection);
  const marked = Int32Array.from(new Set([before.tree.ranked[0], ...peaks, ...removed]));
  const heirs = heirsOfPeaks(onNewPoints(labelPoints(before.tree, marked, 0)), marked.length, tree);
  const heirOf = new Map(Array.from(marked, (peak, i) => [peak, heirs[i]]));
  const heirsOf = (points: Iterable<number>): number[] =>
    Array.from(points, (peak) => heirOf.get(peak) ?? -1).filter((heir) => tree.rho[heir] >= rhoMin);

  const picked = added.filter((point) => peaks.includes(point));
  const gone = picked.length - heirsOf(picked).length;
  if (gone > 0) lost.push(counted(gone, 'picked center'));
  if ('clusters' in rule) {
    const centers = [...new Set([tree.ranked[0], ...heirsOf(peaks)])].sort((a, b) => compareRanks(tree, a, b));
    return selectionOf(tree, centers, rhoMin);
  }
  const ruled = new Set(chooseCenters(tree, selection));
  return {
    ...selection,
    added: heirsOf(picked).filter((heir) => !ruled.has(heir)),
    removed: heirsOf(removed).filter((heir) => ruled.has(heir) && heir !== tree.ranked[0]),
  };
}

function groupsAfter({ before, tree, newPoint, lost }: Bridge): Group[] {
  let leftOut = 0;
  const groups = (before.selection.groups ?? []).flatMap(({ points, center, whole }) => {
    const old = unpackPoints(points);
    const members = old.map(newPoint).filter((point) => point >= 0);
    leftOut += old.length - members.length;
    return members.length > 0 ? [{ ...groupOf(tree, members, center === undefined), whole }] : [];
  });
  if (leftOut > 0) lost.push(`the placing of ${counted(leftOut, 'row')} now left out`);
  return groups;
}

/** Parts that were one cluster are merged again, into the heir of the part that held its center if there is one. */
function mergesAfter({ before, newPoint, onNewPoints, tree, lost }: Bridge, selection: Selection): Merge[] {
  if (!before.selection.merged?.length) return [];
  const was = labelsFor(before.tree, before.selection);
  const oldParts = labelsFor(before.tree, { ...before.selection, merged: [] });
  const parts = labelsFor(tree, selection);
  const heirs = heirsOfClusters(onNewPoints(oldParts.labels), oldParts.centers.length, parts.labels);
  const keepers = was.centers.map((center) => heirs[oldParts.labels[center]]);
  const merged: Merge[] = [];
  const broken = new Set<number>();
  oldParts.centers.forEach((center, part) => {
    const [cluster, heir] = [was.labels[center], heirs[part]];
    if (heir >= 0 && keepers[cluster] < 0) keepers[cluster] = heir;
    else if (heir >= 0 && heir !== keepers[cluster])
      merged.push([parts.centers[heir], parts.centers[keepers[cluster]]]);
  });
  // A part without an heir has joined another. No harm is done if that is one that it was merged with.
  const now = labelsFor(tree, { ...selection, merged }).labels;
  const withMerge = new Set(before.selection.merged.map(([from]) => was.labels[from]));
  oldParts.centers.forEach((center, part) => {
    const cluster = was.labels[center];
    const holds = heirs[part] >= 0 || now[newPoint(center)] === now[parts.centers[keepers[cluster]]];
    if (!holds && withMerge.has(cluster)) broken.add(cluster);
  });
  if (broken.size > 0) lost.push(counted(broken.size, 'merge'));
  return merged;
}

/** `after.selection` has only the new thresholds. With `namesOnly`, it is left as it is. */
export function carryOver(before: Selected & Looks, after: Selected, namesOnly = false): Carried {
  const bridge = bridgeBetween(before, after);
  let { selection } = after;
  if (!namesOnly) selection = withPicks(bridge, selection);
  if (!namesOnly && hasEdits(before.selection)) {
    selection = { ...selection, groups: groupsAfter(bridge) };
    selection = { ...selection, merged: mergesAfter(bridge, selection) };
  }

  const [was, is] = [labelsFor(before.tree, before.selection), labelsFor(after.tree, selection)];
  const heirs = heirsOfClusters(bridge.onNewPoints(was.labels), was.centers.length, is.labels);
  const names = { ...before.names };
  const inherited: Looks['names'] = {};
  const homeless: string[] = [];
  was.centers.forEach((center, cluster) => {
    const [row, heir] = [rowIn(before, center), heirs[cluster]];
    if (!names[row]) return;
    // A name without an heir stays with its row, in case that becomes a center again.
    if (heir < 0) return void homeless.push(quoted(names[row]));
    inherited[rowIn(after, is.centers[heir])] = names[row];
    delete names[row];
  });
  const { lost } = bridge;
  if (homeless.length > 0) lost.push(`the ${homeless.length > 1 ? 'names' : 'name'} ${listed(homeless)}`);
  const loss = lost.length > 0 ? `The clusters have changed too much to keep ${lost.join(' and ')}.` : undefined;
  return { selection, centers: is.centers, heirs, names: { ...names, ...inherited }, loss };
}
