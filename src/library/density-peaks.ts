import { findPeaks, type Selectable, selectable } from '../analysis/find-peaks';
import { leavesDensityOpen } from '../analysis/settings/defaults';
import { fieldsOf, PEAK_FIELDS } from '../analysis/settings/fields';
import { surveyNow } from '../analysis/survey-now';
import type { Progress } from '../analysis/compute-tree';
import { isHierarchical } from '../engine/deltas/registry';
import { InputError } from '../engine/input-error';
import { type Metric, underMetric } from '../engine/metric';
import { assign, checkSelection, type Rule } from '../engine/peaks/selection';
import { checkedPoints } from '../engine/points';
import { withWeights } from '../engine/weights';
import { withEngine } from '../workers/engine';
import { checkOptionNames, PEAK_OPTIONS } from './known-options';

// Spelt out, so that the published types do not reach into the engine. The compiler holds them to the registries.
type Density = 'cutoff' | 'gaussian' | 'knn';
type Delta = 'direct' | 'path' | 'valley' | 'links';

export interface DensityPeaksOptions {
  /** Default: chosen from the points; `gaussian` if `cutoff` is given, and `knn` if `k` is. */
  density?: Density;
  /** d_cut, for `cutoff` and `gaussian`. Default: the distance that gives 2% of the points, at most 200, as neighbours. */
  cutoff?: number;
  /** The number of neighbours, for `knn` and for every δ but `direct`. Default: from the number of points. */
  k?: number;
  /**
   * `auto` chooses among all kinds, as the app does. Left out, δ is a distance: `direct` or `path`, chosen together with
   * the density, else `direct`.
   */
  delta?: Delta | 'auto';
  /** Default: `euclidean`. For `great-circle`, points are (latitude, longitude) in degrees, and distances are km. */
  metric?: Metric;
  /** A number above 0 for each point, which then counts as that many copies of itself. Default: 1 for each. */
  weights?: ArrayLike<number>;
  /** Finds the neighbours of `knn` approximately, which is much quicker in hundreds of dimensions. Default: only `auto` may, where exact ones are slow. */
  approximate?: boolean;
  /** The δmin that `assign` takes when it is given no rule. Default: the centers are suggested. */
  deltaMin?: number;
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
  /** Under `direct`, the distance to the parent. Infinity for the densest point. */
  delta: Float64Array;
  /** The row of a denser point, under `direct` the nearest; −1 for the densest. */
  parent: Int32Array;
  /** Each row's cluster (−1 for noise) and the row of each cluster's center. Given a rule, it computes no distance. */
  assign(options?: AssignOptions): { labels: Int32Array; centers: Int32Array };
}

type RepeatingOptions = Omit<DensityPeaksOptions, 'workers' | 'signal' | 'onProgress'>;

/** The caller's `onProgress`, which knows of no stage of choosing. */
export const progressTo =
  ({ onProgress }: DensityPeaksOptions) =>
  ({ stage, fraction }: Progress): void => {
    if (stage !== 'choose') onProgress?.({ stage, fraction });
  };

/** The rule for a bare `assign()`, if the options give one. */
export function ruleOf({ deltaMin }: DensityPeaksOptions): Rule | undefined {
  if (deltaMin === undefined) return undefined;
  checkSelection({ rhoMin: 0, rule: { deltaMin } });
  return { deltaMin };
}

/**
 * Exact density peaks (Rodriguez and Laio, "Clustering by fast search and find of density peaks"), in memory linear in
 * the number of points. The points are rows of numbers, or one row-major array; they are neither scaled nor changed.
 * The result's `settings` are those used, with the defaults filled in: as options, they give the same result again.
 *
 * @example
 * const peaks = await densityPeaks([[0], [1], [2], [10], [11], [12]], { density: 'cutoff', cutoff: 1 });
 * peaks.assign({ clusters: 2 }); // labels 0 0 0 1 1 1, centers 1 and 4
 */
export async function densityPeaks(
  points: readonly ArrayLike<number>[] | { data: ArrayLike<number>; dims: number },
  options: DensityPeaksOptions = {},
): Promise<DensityPeaks & { settings: RepeatingOptions & { delta?: Delta } }> {
  checkOptionNames('densityPeaks', options, [...PEAK_OPTIONS, 'weights']);
  const { metric, weights, workers, signal } = options;
  const asked = fieldsOf(options, PEAK_FIELDS);
  const given = ruleOf(options);
  const space = withWeights(underMetric(checkedPoints(points), metric), weights);
  const suggest = !given && leavesDensityOpen(asked);
  const found = await withEngine({ workers }, (engine) =>
    findPeaks(engine, space, asked, { suggest, signal, onProgress: progressTo(options) }),
  );
  // A later suggestion looks at the points, and by then the caller may have changed an array of its own.
  if (!given && !found.cut && 'data' in points && space.data === points.data) space.data = space.data.slice();

  // Where `auto` keeps δ a distance, its line comes from another kind of δ, which these settings do not name.
  const rule = given ?? (found.cut && !isHierarchical(found.settings.delta) ? found.select().rule : undefined);
  const settings = {
    ...found.settings,
    ...(metric && { metric }),
    ...(weights && { weights }),
    ...(rule && 'deltaMin' in rule && rule),
  };
  return { ...withAssign(selectable(found, space, surveyNow), given), settings };
}

export function withAssign({ tree, ranked, select }: Selectable, bareRule?: Rule): DensityPeaks {
  return {
    ...tree,
    assign(options = {}) {
      checkOptionNames('assign', options, ['rhoMin', 'deltaMin', 'clusters']);
      const { rhoMin, deltaMin, clusters } = options;
      if (deltaMin !== undefined && clusters !== undefined) {
        throw new InputError('Give deltaMin or clusters, not both.');
      }
      const rule = deltaMin !== undefined ? { deltaMin } : clusters !== undefined ? { clusters } : bareRule;
      return assign(ranked(), select({ rhoMin, rule }));
    },
  };
}
