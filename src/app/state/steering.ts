/** The ways to choose centers, for any result: the open table's, a drawing's or a lesson's. */
import { groupHolding, hasEdits } from '../../engine/peaks/edits';
import { chooseCenters, type Rule, type Selection, topRanked } from '../../engine/peaks/selection';
import { labelOf, trialClusters } from './clusters';
import type { Gesture } from './history';
import { inform, type Result } from './store';

export interface Steering {
  setRhoMin(rhoMin: number, gesture?: Gesture): void;
  /** A new rule replaces the old one and all picks by hand. Merges and groups stay. */
  setRule(rule: Rule, gesture?: Gesture, rhoMin?: number): void;
  /** Gives just so many clusters: with the merges and groups if it can, and else without. */
  setClusterCount(clusters: number, gesture?: Gesture): void;
  toggleCenter(point: number): void;
}

const withRule = ({ groups, merged }: Selection, rule: Rule, rhoMin: number): Selection =>
  hasEdits({ groups, merged }) ? { rhoMin, rule, groups, merged } : { rhoMin, rule };

/** The selection in which a point is a center if it was none, and none if it was. A string says why there is none. */
export function toggled({ analysis, clusters }: Result, point: number): Selection | string {
  const { selection, peaks, centers } = clusters;
  const { rhoMin, rule, added = [], removed = [], groups = [], merged = [] } = selection;
  const label = labelOf(analysis, clusters, point);
  const group = groupHolding(selection, point);
  const isPeak = peaks.includes(point);
  if ((group ? group.center === point : isPeak) && merged.some(([from]) => from === point))
    return { ...selection, merged: merged.filter(([from]) => from !== point) };
  if (group) {
    if (label < 0 ? !isPeak : centers[label] !== point) return 'That row was placed by hand, so it cannot be a center.';
    const others = merged.filter((merge) => !merge.includes(point));
    return { ...selection, groups: groups.filter((other) => other !== group), merged: others };
  }
  if (analysis.tree.rho[point] < rhoMin) return 'That point is noise. Lower ρmin to make it a center.';
  if (analysis.tree.parent[point] < 0) return 'The densest point has no parent to join, so it is always a center.';
  const ruled = chooseCenters(analysis.tree, { rhoMin, rule }).includes(point);
  const set = (points: readonly number[], has: boolean): number[] =>
    points.filter((other) => other !== point).concat(has ? [point] : []);
  return { ...selection, added: set(added, !isPeak && !ruled), removed: set(removed, isPeak && ruled) };
}

/** `current` gives the result on the screen; `select` is told each new selection. */
export function steeringOf(current: () => Result, select: (selection: Selection, gesture?: Gesture) => void): Steering {
  const selection = (): Selection => current().clusters.selection;
  return {
    setRhoMin: (rhoMin, gesture) => select({ ...selection(), rhoMin }, gesture),
    setRule: (rule, gesture, rhoMin = selection().rhoMin) => select(withRule(selection(), rule, rhoMin), gesture),

    setClusterCount(count, gesture) {
      const { analysis, clusters } = current();
      const { rhoMin } = selection();
      if (hasEdits(selection())) {
        const peaks = Math.max(1, count + clusters.peaks.length - clusters.centers.length);
        const edited = withRule(selection(), { clusters: peaks }, rhoMin);
        if (trialClusters(analysis, edited).centers.length === count) return select(edited, gesture);
      }
      const possible = topRanked(analysis.tree, rhoMin, count).length;
      if (count <= possible) select({ rhoMin, rule: { clusters: count } }, gesture);
      else inform(`There cannot be ${count} clusters: the number of points that are not noise is ${possible}.`);
    },

    toggleCenter(point) {
      const next = toggled(current(), point);
      if (typeof next === 'string') inform(next);
      else select(next);
    },
  };
}
