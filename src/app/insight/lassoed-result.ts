import { NOISE } from '../../engine/peaks/selection';
import { labelOf, rowOf } from '../state/clusters';
import type { Result } from '../state/store';

/** Some points as the only cluster, so that they can be profiled against all others. */
export function asOneCluster(result: Result, points: Int32Array): Result {
  const { analysis, step } = result;
  const labelAt = new Int32Array(analysis.tree.rho.length).fill(NOISE);
  const shares = new Int32Array(result.clusters.centers.length);
  for (let i = 0; i < points.length; i++) {
    labelAt[analysis.preorder.placeOf[points[i]]] = 0;
    const label = labelOf(analysis, result.clusters, points[i]);
    if (label !== NOISE) shares[label]++;
  }
  // They have the colour of the cluster that most of them are in.
  const [center] = points;
  const most = shares.reduce((best, share, label) => (share > shares[best] ? label : best), 0);
  const colourOf = result.clusters.colourOf.slice();
  colourOf[center] = colourOf[result.clusters.centers[most]] ?? 0;
  const [centers, sizes] = [Int32Array.of(center), Int32Array.of(points.length)];
  return {
    ...result,
    step: { ...step, names: { [rowOf(analysis, center)]: 'Selected rows' } },
    clusters: {
      ...result.clusters,
      centers,
      sizes,
      labelAt,
      colourOf,
      noise: labelAt.length - points.length,
      unnumbered: true,
    },
  };
}
