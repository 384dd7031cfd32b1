/** The clusters found among some rows, put back into the result that the rows were taken from. */
import { indexIn } from '../../engine/order';
import { labelsOf, nameOf, rowOf } from '../state/clusters';
import type { Outer, Result, Step } from '../state/store';
import { isWhole, placingOf, withGroups } from './edits';

/** Subclusters keep the names given to them. The others of a named cluster are called after it: "Premium 1". */
export function withSubclusters({ result: whole, label }: Pick<Outer, 'result' | 'label'>, inner: Result): Step {
  const { analysis, clusters } = inner;
  // Noise comes first.
  const members = [clusters.noise, ...clusters.sizes].map((size) => new Int32Array(size));
  const filled = new Int32Array(members.length);
  const labels = labelsOf(analysis, clusters);
  for (let point = 0; point < labels.length; point++) {
    const slot = labels[point] + 1;
    members[slot][filled[slot]++] = indexIn(whole.analysis.rows, rowOf(analysis, point));
  }
  const isOfCluster = label !== undefined && isWhole(whole, label);
  const placings = members.map((points, slot) => placingOf(whole, points, slot === 0, isOfCluster));
  const step = withGroups(whole, clusters.noise > 0 ? placings : placings.slice(1));

  const names = { ...step.names };
  const stem = label === undefined ? undefined : nameOf(whole, label);
  placings.slice(1).forEach(({ group: { center } }, cluster) => {
    const name = nameOf(inner, cluster) ?? (stem && clusters.centers.length > 1 ? `${stem} ${cluster + 1}` : stem);
    if (name) names[rowOf(whole.analysis, center!)] = name;
  });
  return { ...step, names };
}
