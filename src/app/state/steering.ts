/** The ways to choose centers, for any result: the open table's, a drawing's or a lesson's. */
import { chooseCenters, type Rule, type Selection, topRanked } from '../../engine/peaks/selection';
import { labelOf } from './clusters';
import type { Gesture } from './history';
import { inform, type Result } from './store';

export interface Steering {
  setRhoMin(rhoMin: number, gesture?: Gesture): void;
  /** A new rule replaces the old one and all picks by hand. */
  setRule(rule: Rule, gesture?: Gesture, rhoMin?: number): void;
  setClusterCount(clusters: number, gesture?: Gesture): void;
  toggleCenter(point: number): void;
}

/** `current` gives the result on the screen; `select` is told each new selection. */
export function steeringOf(current: () => Result, select: (selection: Selection, gesture?: Gesture) => void): Steering {
  const selection = (): Selection => current().clusters.selection;
  return {
    setRhoMin: (rhoMin, gesture) => select({ ...selection(), rhoMin }, gesture),
    setRule: (rule, gesture, rhoMin = selection().rhoMin) => select({ rhoMin, rule }, gesture),

    setClusterCount(clusters, gesture) {
      const { rhoMin } = selection();
      const possible = topRanked(current().analysis.tree, rhoMin, clusters).length;
      if (clusters <= possible) select({ rhoMin, rule: { clusters } }, gesture);
      else inform(`There cannot be ${clusters} clusters: the number of points that are not noise is ${possible}.`);
    },

    toggleCenter(point) {
      const { analysis, clusters } = current();
      const label = labelOf(analysis, clusters, point);
      if (label < 0) return inform('That point is noise. Lower ρmin to make it a center.');
      if (analysis.tree.parent[point] < 0)
        return inform('The densest point has no parent to join, so it is always a center.');
      const { rhoMin, rule, added = [], removed = [] } = clusters.selection;
      const wanted = clusters.centers[label] !== point;
      const ruled = chooseCenters(analysis.tree, { rhoMin, rule }).includes(point);
      const set = (points: readonly number[], has: boolean): number[] =>
        points.filter((other) => other !== point).concat(has ? [point] : []);
      select({ rhoMin, rule, added: set(added, wanted && !ruled), removed: set(removed, !wanted && ruled) });
    },
  };
}
