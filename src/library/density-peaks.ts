import { InputError } from '../engine/input-error';
import { underMetric } from '../engine/metric';
import { rankByGamma, type RankedTree } from '../engine/peaks/ranking';
import { assign, type Selection, suggestClusters, withNoiseBelow } from '../engine/peaks/selection';
import { checkSettings, leavesDensityOpen } from '../engine/peaks/settings';
import { checkedPoints, pointCount } from '../engine/points';
import { Chooser } from '../analysis/choice';
import { withEngine } from '../workers/engine';
import { checkOptionNames, PEAK_OPTIONS } from './known-options';

export interface DensityPeaksOptions {
  /** Default: chosen from the points; `gaussian` if `cutoff` is given, and `knn` if `k` is. */
  density?: 'cutoff' | 'gaussian' | 'knn';
  /** d_cut, for `cutoff` and `gaussian`. Default: the distance that gives 2% of the points, at most 200, as neighbours. */
  cutoff?: number;
  /** The number of neighbours, for `knn` and `path`. Default: √n / 2, at most 32; with `path`, log₂ n. */
  k?: number;
  /** δ in a straight line, or along the data. Default: chosen together with the density, else `direct`. */
  delta?: 'direct' | 'path';
  /** Default: `euclidean`. For `great-circle`, points are (latitude, longitude) in degrees, and distances are km. */
  metric?: 'euclidean' | 'manhattan' | 'chebyshev' | 'cosine' | 'great-circle';
  /** Finds the neighbours of `knn` approximately, which is much quicker in hundreds of dimensions. Default: false. */
  approximate?: boolean;
  /** Default: one a core. The results do not depend on it. */
  workers?: number;
  signal?: AbortSignal;
  onProgress?: (progress: { stage: 'index' | 'density' | 'dependent'; fraction: number }) => void;
}

/** Give `deltaMin` or `clusters`; with neither, the centers are suggested. */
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
 * Exact density peaks (Rodriguez and Laio, "Clustering by fast search and find of density peaks"), in memory linear in
 * the number of points. The points are rows of numbers, or one row-major array; they are neither scaled nor changed.
 * The result's `settings` are those used, with the defaults filled in.
 *
 * @example
 * const peaks = await densityPeaks([[0], [1], [2], [10], [11], [12]], { density: 'cutoff', cutoff: 1 });
 * peaks.assign({ clusters: 2 }); // labels 0 0 0 1 1 1, centers 1 and 4
 */
export async function densityPeaks(
  points: readonly ArrayLike<number>[] | { data: ArrayLike<number>; dims: number },
  options: DensityPeaksOptions = {},
): Promise<
  DensityPeaks & { settings: Pick<DensityPeaksOptions, 'density' | 'cutoff' | 'k' | 'delta' | 'approximate'> }
> {
  checkOptionNames('densityPeaks', options, [...PEAK_OPTIONS, 'approximate']);
  const { density, cutoff, k, delta, metric, approximate, workers, signal, onProgress } = options;
  return withEngine({ workers }, async (engine) => {
    const space = underMetric(checkedPoints(points), metric);
    const asked = { density, cutoff, k, delta, approximate };
    checkSettings(asked, pointCount(space));
    const chooser = leavesDensityOpen(asked) ? new Chooser(engine, space) : undefined;
    const settled = (await chooser?.settle(asked, signal)) ?? asked;
    const { tree, settings } = await engine.compute(space, settled, { signal, onProgress });
    if (!chooser) return { ...withAssign(tree), settings };
    const ranked = rankByGamma(tree);
    return { ...withAssign(tree, ranked, (await chooser.suggester(signal))(ranked)), settings };
  });
}

/** Apart from `densityPeaks`, so that the result does not keep the engine's memory alive. */
export function withAssign(
  tree: Omit<DensityPeaks, 'assign'>,
  ranked?: RankedTree,
  suggested?: Selection,
): DensityPeaks {
  return {
    ...tree,
    assign(options = {}) {
      checkOptionNames('assign', options, ['rhoMin', 'deltaMin', 'clusters']);
      const { rhoMin = 0, deltaMin, clusters } = options;
      if (deltaMin !== undefined && clusters !== undefined)
        throw new InputError('Give deltaMin or clusters, not both.');
      ranked ??= rankByGamma(tree);
      if (suggested && (deltaMin ?? clusters) === undefined)
        return assign(ranked, withNoiseBelow(ranked, suggested, rhoMin));
      const rule = deltaMin !== undefined ? { deltaMin } : { clusters: clusters ?? suggestClusters(ranked, rhoMin) };
      return assign(ranked, { rhoMin, rule });
    },
  };
}
