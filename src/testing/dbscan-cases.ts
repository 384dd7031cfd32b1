/** For the tests of the DBSCAN family: awkward points, with a radius that is exactly the distance of some of them. */
import fc from 'fast-check';
import { dataset, makeRows } from './rows';
import { distanceIn, type Metric, METRICS, underMetric } from '../engine/metric';
import { checkedPoints, pointCount, type Points } from '../engine/points';
import { seededRandom } from '../engine/random';

export interface Case {
  points: Points;
  matrix: number[][];
  eps: number;
  minPts: number;
  seed: number;
}

export const idle = { pause() {}, onProgress() {} };

export function matrixOf(points: Points): number[][] {
  const everyone = [...Array(pointCount(points)).keys()];
  const distance = distanceIn(points);
  return everyone.map((a) => everyone.map((b) => distance(a, b)));
}

const FITTED: Partial<Record<Metric, (row: number[]) => number[]>> = {
  cosine: (row) => [...row, 1],
  'great-circle': ([a, b = 0]) => [(a * 7) % 90, (b * 31) % 360],
};

/** Checks a property on seeded cases. A failure prints the recipe of its case. */
export function forCases(
  { runs = 40, most = 150, dims = [1, 2, 2, 3, 5, 20], metrics = ['euclidean', ...METRICS] as Metric[] },
  property: (each: Case) => Promise<void>,
): Promise<void> {
  const counts = fc.oneof(
    fc.integer({ min: 1, max: 40 }),
    fc.integer({ min: most >> 1, max: most }),
    fc.constant(most),
  );
  const recipes = fc.record({
    data: dataset(counts, fc.constantFrom(...dims)),
    metric: fc.constantFrom(...metrics),
    rank: fc.constantFrom(1, 2, 3, 5, 8, 13, 30, 100),
    minPts: fc.constantFrom(1, 2, 3, 4, 6, 10, 25, 70),
  });
  const check = fc.asyncProperty(recipes, ({ data, metric, rank, minPts }) => {
    const rows = makeRows(data);
    const points = underMetric(checkedPoints(rows.map(FITTED[metric] ?? ((row) => row))), metric);
    const matrix = matrixOf(points);
    const apart = matrix[data.seed % data.count].filter((d) => d > 0).sort((a, b) => a - b);
    return property({ points, matrix, eps: apart[Math.min(rank, apart.length) - 1] ?? 1, minPts, seed: data.seed });
  });
  return fc.assert(check, { numRuns: runs, seed: 7, endOnFailure: true });
}

/** Unit Gaussians whose means are `apart` from one to the next on every axis. Point i is in blob i % blobs. */
export function blobPoints(count: number, dims: number, blobs: number, apart: number, seed = 1): Points {
  const { normal } = seededRandom(seed);
  const data = new Float64Array(count * dims).map((_, at) => normal() + apart * (Math.floor(at / dims) % blobs));
  return { data, dims };
}
