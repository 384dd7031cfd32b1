import { InputError } from '../engine/input-error';
import { rankByGamma, type RankedTree } from '../engine/peaks/ranking';
import { assign, suggestClusters } from '../engine/peaks/selection';
import { checkedPoints } from '../engine/points';
import { Engine } from '../workers/engine';

export interface DensityPeaksOptions {
  /** Default: `gaussian`; `knn` if `k` is given, or if there are over 3 dimensions and n² · dimensions passes 10^10. */
  density?: 'cutoff' | 'gaussian' | 'knn';
  /** d_cut, for `cutoff` and `gaussian`. Default: the distance that gives 2% of the points, at most 200, as neighbours. */
  cutoff?: number;
  /** The number of neighbours, for `knn`. Default: √n / 2, at most 32. */
  k?: number;
  /** Default: one a core. The results do not depend on it. */
  workers?: number;
  signal?: AbortSignal;
  onProgress?: (progress: { stage: 'index' | 'density' | 'dependent'; fraction: number }) => void;
}

/** Give `deltaMin` or `clusters`; with neither, the number of clusters is guessed. */
export interface AssignOptions {
  /** Points with a lower ρ are noise. Default: 0. */
  rhoMin?: number;
  deltaMin?: number;
  clusters?: number;
}

export interface DensityPeaks {
  rho: Float64Array;
  /** The distance to the parent; Infinity for the densest point. */
  delta: Float64Array;
  /** The row of the nearest denser point; −1 for the densest. */
  parent: Int32Array;
  /** Each row's cluster (−1 for noise) and the row of each cluster's center. Computes no distance. */
  assign(options?: AssignOptions): { labels: Int32Array; centers: Int32Array };
}

/**
 * Exact density peaks (Rodriguez and Laio, "Clustering by fast search and find of density peaks") under the Euclidean
 * distance, in memory linear in the number of points. The points are rows of numbers, or one row-major array; they are
 * neither scaled nor changed.
 *
 * @example
 * const peaks = await densityPeaks([[0], [1], [2], [10], [11], [12]], { density: 'cutoff', cutoff: 1 });
 * peaks.assign({ clusters: 2 }); // labels 0 0 0 1 1 1, centers 1 and 4
 */
export async function densityPeaks(
  points: readonly ArrayLike<number>[] | { data: ArrayLike<number>; dims: number },
  { density, cutoff, k, workers, signal, onProgress }: DensityPeaksOptions = {},
): Promise<DensityPeaks> {
  const engine = new Engine({ workers });
  try {
    const { tree } = await engine.compute(checkedPoints(points), { density, cutoff, k }, { signal, onProgress });
    return withAssign(tree);
  } finally {
    engine.close();
  }
}

/** Apart from `densityPeaks`, so that the result does not keep the engine's memory alive. */
export function withAssign(tree: Omit<DensityPeaks, 'assign'>): DensityPeaks {
  let ranked: RankedTree | undefined;
  return {
    ...tree,
    assign({ rhoMin = 0, deltaMin, clusters } = {}) {
      if (deltaMin !== undefined && clusters !== undefined)
        throw new InputError('Give deltaMin or clusters, not both.');
      ranked ??= rankByGamma(tree);
      const rule = deltaMin !== undefined ? { deltaMin } : { clusters: clusters ?? suggestClusters(ranked, rhoMin) };
      return assign(ranked, { rhoMin, rule });
    },
  };
}
