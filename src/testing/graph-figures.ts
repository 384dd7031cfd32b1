/** The papers' figures for the methods on neighbour graphs, and how ours are got. Shared by tests and benchmarks. */
import { rankTree } from '../engine/peaks/ranking';
import { assign } from '../engine/peaks/selection';
import { sktdpcCount } from '../engine/peaks/sktdpc-rule';
import { pointCount, type Points } from '../engine/points';
import { seededRandom } from '../engine/random';
import type { Engine } from '../workers/engine';
import { labelledPoints } from './public-data';
import { findPeaks } from '../analysis/find-peaks';

/** Tables 3 to 5, 7 to 9 and 11 of "A Density Peaks Clustering Algorithm with Sparse Search and K-d Tree". */
export const SKTDPC_FIGURES: Record<string, { k: number; ari: number; nmi: number }> = {
  flame: { k: 3, ari: 1, nmi: 1 },
  spiral: { k: 4, ari: 1, nmi: 1 },
  aggregation: { k: 6, ari: 0.996, nmi: 0.992 },
  r15: { k: 5, ari: 0.993, nmi: 0.994 },
  iris: { k: 2, ari: 0.886, nmi: 0.862 },
  wine: { k: 6, ari: 0.699, nmi: 0.726 },
  s1: { k: 7, ari: 0.994, nmi: 0.994 },
  s3: { k: 3, ari: 0.803, nmi: 0.859 },
  a1: { k: 6, ari: 0.996, nmi: 0.997 },
  a3: { k: 7, ari: 0.992, nmi: 0.996 },
  seeds: { k: 3, ari: 0.766, nmi: 0.734 },
  ecoli: { k: 2, ari: 0.74, nmi: 0.675 },
  pendigits: { k: 7, ari: 0.61, nmi: 0.744 },
};

/** Tables 4 and 5 of "Feature weighting in DBSCAN using reverse nearest neighbours". Its Toy is taken to be Jain. */
export const DBSCANR_FIGURES: Record<string, { k: number; ari: number; weighted: number }> = {
  flame: { k: 8, ari: 0.9833, weighted: 0.9833 },
  aggregation: { k: 12, ari: 0.9978, weighted: 1 },
  r15: { k: 22, ari: 0.9928, weighted: 0.9929 },
  d31: { k: 35, ari: 0.9354, weighted: 0.9445 },
  pathbased: { k: 6, ari: 0.959, weighted: 0.959 },
  spiral: { k: 2, ari: 1, weighted: 1 },
  jain: { k: 16, ari: 1, weighted: 1 },
  iris: { k: 7, ari: 0.8681, weighted: 0.9222 },
  wine: { k: 3, ari: 0.7123, weighted: 0.8672 },
  seeds: { k: 3, ari: 0.6132, weighted: 0.7909 },
  banknote: { k: 14, ari: 0.8433, weighted: 0.8513 },
  ecoli: { k: 3, ari: 0.4206, weighted: 0.5398 },
  libras: { k: 5, ari: 0.3752, weighted: 0.4141 },
};

/** A labelled set with every column scaled from 0 to 1. */
export const scaledSet = (name: string): ReturnType<typeof labelledPoints> => labelledPoints(name, 'minmax');

/** With one more column, uniform from 0 to 1. */
export function withNoiseColumn(points: Points, seed: number): Points {
  const { uniform } = seededRandom(seed);
  const dims = points.dims + 1;
  const data = Float64Array.from({ length: pointCount(points) * dims }, (_, at) =>
    at % dims === points.dims ? uniform() : points.data[at - Math.floor(at / dims)],
  );
  return { data, dims };
}

/** Density peaks under the knn density with a given number of centers, and the number that SKTDPC's rule suggests. */
export async function knnPeaks(
  engine: Engine,
  points: Points,
  k: number,
  clusters: number,
): Promise<{ labels: Int32Array; suggested: number }> {
  const tree = rankTree((await findPeaks(engine, points, { density: 'knn', k, delta: 'direct' })).tree);
  return { labels: assign(tree, { rhoMin: 0, rule: { clusters } }).labels, suggested: sktdpcCount(tree) };
}
