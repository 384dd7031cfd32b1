/** From the dependent tree and a selection to centers and labels. No distance is computed here. */
import { InputError } from '../input-error';
import { type DependentTree, NOISE } from './dependent-tree';
import { applyEdits, type Edits, hasEdits } from './edits';
import { compareRanks, scoreOf, type RankedTree, RANKING_BLOCK } from './ranking';

/** Centers by a least δ, or by their number. */
export type Rule = { deltaMin: number } | { clusters: number };

export interface Selection extends Edits {
  /** Points with a lower ρ are noise, and no center whatever else is said of them. */
  rhoMin: number;
  rule: Rule;
  /** Points made centers by hand, beyond the rule's. */
  added?: readonly number[];
  /** The rule's centers taken away by hand. The densest point cannot be. */
  removed?: readonly number[];
}

export { NOISE };

/** The search gives up soon after it has found more than `enough`. */
export function byDelta(
  { rho, delta, ranked, blockDelta }: RankedTree,
  rhoMin: number,
  deltaMin: number,
  enough = Infinity,
): Int32Array {
  let blocks = 0;
  for (const largest of blockDelta) if (largest >= deltaMin) blocks++;
  const centers = new Int32Array(Math.min(blocks * RANKING_BLOCK, enough + RANKING_BLOCK));
  let found = 0;
  for (let block = 0; block < blockDelta.length && found <= enough; block++) {
    if (blockDelta[block] < deltaMin) continue;
    const end = Math.min(ranked.length, (block + 1) * RANKING_BLOCK);
    for (let i = block * RANKING_BLOCK; i < end; i++) {
      const point = ranked[i];
      if (delta[point] >= deltaMin && rho[point] >= rhoMin) centers[found++] = point;
    }
  }
  return centers.subarray(0, found);
}

/** The first points by rank that are not noise: `count` of them, or all if there are fewer. */
export function topRanked({ rho, ranked }: RankedTree, rhoMin: number, count: number): Int32Array {
  if (rho[ranked[0]] < rhoMin) return new Int32Array(0);
  const top = new Int32Array(Math.min(count, ranked.length));
  let found = 0;
  for (let i = 0; i < ranked.length && found < count; i++) if (rho[ranked[i]] >= rhoMin) top[found++] = ranked[i];
  return top.subarray(0, found);
}

/** The centers before any edits, by rank. Fewer than a count asks for, if too few points are not noise. */
export function chooseCenters(tree: RankedTree, { rhoMin, rule, added = [], removed = [] }: Selection): Int32Array {
  const ruled = 'clusters' in rule ? topRanked(tree, rhoMin, rule.clusters) : byDelta(tree, rhoMin, rule.deltaMin);
  if (added.length + removed.length === 0) return ruled;
  const centers = new Set(ruled);
  for (const point of removed) if (point !== tree.ranked[0]) centers.delete(point);
  for (const point of added) if (tree.rho[point] >= rhoMin) centers.add(point);
  return Int32Array.from(centers).sort((a, b) => compareRanks(tree, a, b));
}

/** Just these centers, given by rank: as a count as far as they are the first of all, and picked by hand from there. */
export function selectionOf(tree: RankedTree, centers: ArrayLike<number>, rhoMin = 0): Selection {
  const top = topRanked(tree, rhoMin, centers.length);
  const added = Array.from(centers).filter((point, rank) => point !== top[rank]);
  return { rhoMin, rule: { clusters: Math.max(1, centers.length - added.length) }, ...(added.length > 0 && { added }) };
}

/** The same centers, less those that a new ρmin makes noise. */
export function withNoiseBelow(tree: RankedTree, selection: Selection, rhoMin: number): Selection {
  if ('deltaMin' in selection.rule) return { ...selection, rhoMin };
  const centers = chooseCenters(tree, selection).filter((point) => tree.rho[point] >= rhoMin);
  return selectionOf(tree, centers, rhoMin);
}

/** Each point's cluster, or NOISE. O(n). */
export function labelPoints({ rho, parent }: DependentTree, centers: Int32Array, rhoMin: number): Int32Array {
  const UNKNOWN = -2;
  const labels = new Int32Array(rho.length);
  for (let i = 0; i < rho.length; i++) labels[i] = rho[i] < rhoMin ? NOISE : UNKNOWN;
  for (let cluster = 0; cluster < centers.length; cluster++) labels[centers[cluster]] = cluster;
  for (let i = 0; i < rho.length; i++) {
    let known = i;
    while (labels[known] === UNKNOWN) known = parent[known];
    for (let point = i; point !== known; point = parent[point]) labels[point] = labels[known];
  }
  return labels;
}

/**
 * A guess at the number of clusters: where γ falls by the largest factor from one point to the next, among the
 * first √n. The densest point's γ is infinite and says nothing, so the guess is 1 only if no other γ is above 0.
 */
export function largestDrop(tree: RankedTree, rhoMin = 0): number {
  const top = topRanked(tree, rhoMin, Math.ceil(Math.sqrt(tree.rho.length)) + 1);
  let best = 1;
  let largestFall = 0;
  for (let count = 2; count < top.length; count++) {
    const fall = scoreOf(tree, top[count - 1]) / scoreOf(tree, top[count]);
    if (fall > largestFall) [best, largestFall] = [count, fall];
  }
  return best;
}

export function checkSelection({ rhoMin, rule }: Selection): void {
  const refuse = (name: string, expected: string, value: unknown): never => {
    throw new InputError(`${name} must be ${expected}, not ${String(value)}.`);
  };
  if (typeof rhoMin !== 'number' || Number.isNaN(rhoMin)) refuse('ρmin', 'a number', rhoMin);
  if ('deltaMin' in rule) {
    if (typeof rule.deltaMin !== 'number' || !(rule.deltaMin >= 0)) refuse('δmin', 'at least 0', rule.deltaMin);
  } else if (!Number.isInteger(rule.clusters) || rule.clusters < 1) {
    refuse('The number of clusters', 'a whole number of at least 1', rule.clusters);
  }
}

/** Centers and labels, with the edits. */
export function labelsFor(tree: RankedTree, selection: Selection): { labels: Int32Array; centers: Int32Array } {
  const centers = chooseCenters(tree, selection).slice();
  const labels = labelPoints(tree, centers, selection.rhoMin);
  return { labels, centers: hasEdits(selection) ? applyEdits(tree, selection, centers, { labels }).centers : centers };
}

/** The same for a selection from outside, which is checked. If every point is noise, there is no center. */
export function assign(tree: RankedTree, selection: Selection): { labels: Int32Array; centers: Int32Array } {
  checkSelection(selection);
  const { rhoMin, rule } = selection;
  if ('clusters' in rule) {
    const possible = topRanked(tree, rhoMin, rule.clusters).length;
    if (possible > 0 && possible < rule.clusters) {
      const points = possible === 1 ? 'is only 1 point' : `are only ${possible} points`;
      const besides = possible < tree.rho.length ? ' besides noise' : '';
      throw new InputError(`${rule.clusters} clusters were asked for, but there ${points}${besides}.`);
    }
  }
  return labelsFor(tree, selection);
}
