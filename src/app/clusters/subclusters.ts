/** The clusters found among some rows, put back into the result that the rows were taken from. */
import { indexIn } from '../../engine/order';
import { groupOf } from '../../engine/peaks/edits';
import { labelsOf, nameOf, rowOf } from '../state/clusters';
import type { Outer, Result, Step } from '../state/store';
import { isWhole, withGroups } from './edits';

/** Subclusters keep the names given to them. The others of a named cluster are called after it: "Premium 1". */
export function withSubclusters({ result: whole, label }: Pick<Outer, 'result' | 'label'>, inner: Result): Step {
  const { analysis, clusters } = inner;
  const inWhole = (point: number): number => indexIn(whole.analysis.rows, rowOf(analysis, point));
  // Noise comes first.
  const members = [clusters.noise, ...clusters.sizes].map((size) => new Int32Array(size));
  const filled = new Int32Array(members.length);
  labelsOf(analysis, clusters).forEach((label, point) => (members[label + 1][filled[label + 1]++] = inWhole(point)));
  const isOfCluster = label !== undefined && isWhole(whole, label);
  const groups = members.map((points, slot) => ({
    ...groupOf(whole.analysis.tree, points, slot === 0),
    whole: isOfCluster,
  }));
  const step = withGroups(whole, clusters.noise > 0 ? groups : groups.slice(1));

  const names = { ...step.names };
  const stem = label === undefined ? undefined : nameOf(whole, label);
  groups.slice(1).forEach(({ center }, cluster) => {
    const name = nameOf(inner, cluster) ?? (stem && clusters.centers.length > 1 ? `${stem} ${cluster + 1}` : stem);
    if (name) names[rowOf(whole.analysis, center!)] = name;
  });
  return { ...step, names };
}
