/** The sizes of clusters as they are shown: their weight if the points have weights, and else their number of points. */
import { clusterSizes, tidySum } from '../../engine/weights';
import type { Analysis } from '../session/session';
import { type Clusters, labelsOf } from './clusters';

export interface Sizes {
  sizes: Int32Array | Float64Array;
  noise: number;
  total: number;
}

const weighed = new WeakMap<Clusters, Sizes>();

export function sizesOf({ analysis, clusters }: { analysis: Analysis; clusters: Clusters }): Sizes {
  if (!analysis.weights) return { sizes: clusters.sizes, noise: clusters.noise, total: analysis.tree.rho.length };
  if (!weighed.has(clusters)) {
    const all = clusterSizes(labelsOf(analysis, clusters), clusters.centers.length, analysis.weights);
    const total = tidySum(all.reduce((sum, size) => sum + size));
    weighed.set(clusters, { sizes: all.subarray(0, -1), noise: all.at(-1)!, total });
  }
  return weighed.get(clusters)!;
}
