import { InputError } from '../engine/input-error';
import type { Values } from '../engine/methods/method';
import type { Items } from '../engine/methods/registry';
import { underMetric } from '../engine/metric';
import { checkedPoints } from '../engine/points';
import { withWeights } from '../engine/weights';
import { withEngine } from '../workers/engine';
import { runMethodJob } from '../analysis/run-method';

export interface ClusterOptions {
  /** A name that `rhodelta methods` lists, such as `dbscan`. For density peaks, call `densityPeaks`. */
  method: string;
  /** Default: `euclidean`. For `great-circle`, points are (latitude, longitude) in degrees. */
  metric?: 'euclidean' | 'manhattan' | 'chebyshev' | 'cosine' | 'great-circle';
  /** A number above 0 for each point, for `kmeans`. The other methods refuse it. A string is a parameter of `ping`. */
  weights?: ArrayLike<number> | string;
  /** Default: one a core. The results do not depend on it. */
  workers?: number;
  signal?: AbortSignal;
  onProgress?: (progress: { fraction: number }) => void;
  /** The method's parameters, such as `eps` and `minPts`. Those left out are derived from the points. */
  [parameter: string]: unknown;
}

export interface Clustering {
  /** Each row's cluster, numbered from 0 by falling size; −1 for noise. */
  labels: Int32Array;
  /** How many clusters there are. */
  clusters: number;
  /** 1 for each core point, if the method has them. */
  core?: Uint8Array;
  /** Every parameter as it was used. Giving them again repeats the result. */
  parameters: Record<string, number | string>;
  /** What the method has to say about this run, in sentences. */
  notes: string[];
}

type Input = readonly ArrayLike<number>[] | { data: ArrayLike<number>; dims: number } | readonly string[];

const isText = (points: Input): points is readonly string[] => Array.isArray(points) && typeof points[0] === 'string';

function itemsOf(points: Input, metric: ClusterOptions['metric'], weights?: ArrayLike<number>): Items {
  if (!isText(points)) return withWeights(underMetric(checkedPoints(points), metric), weights);
  if (weights !== undefined) throw new InputError('Texts cannot take weights.');
  if (metric !== undefined) throw new InputError('Texts are compared by edit distance, so they take no metric.');
  const other = points.findIndex((text) => typeof text !== 'string');
  if (other >= 0) throw new InputError(`Point 0 is a string, but point ${other} is not.`);
  return { texts: points };
}

/**
 * Clusters by DBSCAN or one of its relatives. The points are rows of numbers, one row-major array, or strings for a
 * method that takes text; they are neither scaled nor changed.
 *
 * @example
 * const points = [[0], [1], [2], [10], [11], [12], [13], [30]];
 * const { labels } = await cluster(points, { method: 'dbscan', eps: 1, minPts: 3 }); // 1 1 1 0 0 0 0 −1
 */
export async function cluster(points: Input, options: ClusterOptions): Promise<Clustering> {
  if (typeof options?.method !== 'string') throw new InputError("Name a method, as in { method: 'dbscan' }.");
  const { method, metric, workers, signal, onProgress, ...given } = options;
  if (method === 'density-peaks') throw new InputError('For density peaks, call densityPeaks.');
  const weights = typeof given.weights === 'string' ? undefined : given.weights;
  if (typeof given.weights !== 'string') delete given.weights;
  const subject = { items: itemsOf(points, metric, weights), rows: null };
  return withEngine({ workers }, async (engine) => {
    const job = { method, values: given as Partial<Values> };
    const run = await runMethodJob(engine, subject, job, {
      signal,
      onProgress: (fraction) => onProgress?.({ fraction }),
    });
    const { labels, clusters, core, values: parameters, notes = [] } = run;
    return { labels, clusters, ...(core && { core }), parameters, notes };
  });
}
