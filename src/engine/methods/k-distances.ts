/**
 * The sorted k-distance curve of "A Density-Based Algorithm for Discovering Clusters in Large Spatial Databases with
 * Noise", and its knee. A point is core exactly when eps is at least its k-distance. One search for each sampled point.
 */
import { evenSample } from '../even-sample';
import { LEAF_SIZE } from '../kernels/layout';
import { placesOf } from '../order';
import { sketchForSearch } from '../spatial/sketches';
import { indexAmong, type TreeIndex } from '../spatial/spatial-index';
import { type Measured, measuredOf, type Measurable } from './measured';
import { countIn } from './method';

const LARGEST_SAMPLE = 4000;
const SMALLEST_SAMPLE = 100;
/** The sample shrinks where its searches would take more steps than about this. */
const BUDGET = 4e6;
/** The share at the top of the curve that does not count for the knee, so that a few far outliers cannot move it. */
const TRIMMED = 0.005;

async function searchTree({ runner, tree }: TreeIndex, points: Int32Array, k: number): Promise<Float64Array> {
  const { heap } = runner;
  const top = heap.top;
  const [samples, out] = [heap.allocate(points.length * 4), heap.allocate(points.length * 8)];
  const positionOf = placesOf(heap.ints(tree.rows, tree.count));
  heap.ints(samples, points.length).set(points.map((point) => positionOf[point]));
  await sketchForSearch(runner, tree);
  await runner.run({
    kernel: 'findSampleReaches',
    units: points.length,
    args: [samples, k, out],
    scratchBytes: tree.scratchBytes + LEAF_SIZE * (k + 2) * 8,
  });
  heap.top = top;
  return heap.floats(out, points.length).slice();
}

async function scan({ count, distance, pause }: Measured, points: Int32Array, k: number): Promise<Float64Array> {
  const [found, row] = [new Float64Array(points.length), new Float64Array(count)];
  for (let s = 0; s < points.length; s++) {
    for (let other = 0; other < count; other++) row[other] = distance(points[s], other);
    found[s] = row.sort()[k];
    await pause();
  }
  return found;
}

/** The distance from each of some points to its k-th nearest other point. k must be below the number of points. */
export function reachesOf(source: Measurable, points: Int32Array, k: number): Promise<Float64Array> {
  const { index, texts } = source;
  return !texts && 'tree' in index ? searchTree(index, points, k) : scan(measuredOf(source), points, k);
}

/**
 * The distances to the (minPts − 1)-th nearest other point, rising: of every point or, if there are many, of a fixed
 * sample. With fewer than minPts points it is the distance to the farthest.
 */
export async function kDistances(source: Measurable, minPts: number): Promise<Float64Array> {
  const { index, texts } = source;
  const count = countIn(source);
  const k = Math.min(minPts, count) - 1;
  const affordable =
    !texts && 'tree' in index ? BUDGET / (k + (index.tree.dims * Math.sqrt(count)) / 4) : BUDGET / count;
  const size = Math.min(LARGEST_SAMPLE, Math.max(SMALLEST_SAMPLE, Math.floor(affordable)));
  return (await reachesOf(source, evenSample(count, size), k)).sort();
}

/** The value at which a rising curve lies farthest below its chord; if that is 0, the first positive value, if any. */
export function kneeOf(sorted: Float64Array): number {
  const last = Math.ceil((sorted.length - 1) * (1 - TRIMMED));
  const sag = (i: number): number => (sorted[last] - sorted[0]) * i - (sorted[i] - sorted[0]) * last;
  let knee = last;
  for (let i = last - 1; i > 0; i--) if (sag(i) > sag(knee)) knee = i;
  return sorted[knee] || (sorted.find((value) => value > 0) ?? 0);
}

/** The knee, and positive even where every point has minPts copies. */
export async function defaultEps(source: Measurable, minPts: number): Promise<number> {
  const knee = kneeOf(await kDistances(source, Math.max(minPts, 2)));
  if (knee > 0) return knee;
  const { count, distance } = measuredOf(source);
  let nearest = Infinity;
  for (let other = 1; other < count; other++) nearest = Math.min(nearest, distance(0, other) || Infinity);
  return nearest < Infinity ? nearest / 2 : 1;
}

/** `defaultEps` of some of the points by themselves. */
export async function defaultEpsAmong({ index }: Measurable, members: Int32Array, minPts: number): Promise<number> {
  return defaultEps({ index: await indexAmong(index, members) }, minPts);
}
