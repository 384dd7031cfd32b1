/**
 * The sorted k-distance curve of "A Density-Based Algorithm for Discovering Clusters in Large Spatial Databases with
 * Noise", and its knee. A point is core exactly when eps is at least its k-distance. One search for each sampled point.
 */
import { LEAF_SIZE } from '../kernels/layout';
import { seededRandom } from '../random';
import { sketchForSearch } from '../spatial/sketches';
import type { TreeIndex } from '../spatial/spatial-index';
import { type Measured, measuredOf, type Source } from './dbscan-family/measured';
import { sampleOf } from './dbscan-family/sample';

const SAMPLE_SIZE = 4000;
/** Without a tree each sampled point meets every other, and the sample shrinks to about this many meetings. */
const SCANNED_PAIRS = 1e6;
const SMALLEST_SAMPLE = 50;
/** The share at the top of the curve that does not count for the knee, so that a few far outliers cannot move it. */
const TRIMMED = 0.005;

async function searchTree({ runner, tree }: TreeIndex, k: number): Promise<Float64Array> {
  const { heap } = runner;
  const top = heap.top;
  const chosen = new Set(sampleOf(tree.count, SAMPLE_SIZE, seededRandom(1)));
  const [samples, out] = [heap.allocate(chosen.size * 4), heap.allocate(chosen.size * 8)];
  const [rows, positions] = [heap.ints(tree.rows, tree.count), heap.ints(samples, chosen.size)];
  for (let i = 0, s = 0; i < tree.count; i++) if (chosen.has(rows[i])) positions[s++] = i;
  await sketchForSearch(runner, tree);
  await runner.run({
    kernel: 'findSampleReaches',
    units: chosen.size,
    args: [samples, k, out],
    scratchBytes: tree.scratchBytes + LEAF_SIZE * (k + 2) * 8,
  });
  heap.top = top;
  return heap.floats(out, chosen.size).slice();
}

async function scan({ count, distance, pause }: Measured, k: number, size: number): Promise<Float64Array> {
  const sample = sampleOf(count, size, seededRandom(1));
  const [found, row] = [new Float64Array(sample.length), new Float64Array(count)];
  for (let s = 0; s < sample.length; s++) {
    for (let other = 0; other < count; other++) row[other] = distance(sample[s], other);
    found[s] = row.sort()[k];
    await pause();
  }
  return found;
}

/**
 * The distances to the (minPts − 1)-th nearest other point, rising: of every point or, if there are many, of a fixed
 * sample. With fewer than minPts points it is the distance to the farthest.
 */
export async function kDistances(source: Source, minPts: number): Promise<Float64Array> {
  const { index, texts } = source;
  const measured = measuredOf(source);
  const k = Math.min(minPts, measured.count) - 1;
  if (!texts && 'tree' in index) return (await searchTree(index, k)).sort();
  const size = Math.max(SMALLEST_SAMPLE, Math.floor(((texts ? 1 : 4) * SCANNED_PAIRS) / measured.count));
  return (await scan(measured, k, size)).sort();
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
export async function defaultEps(source: Source, minPts: number): Promise<number> {
  const knee = kneeOf(await kDistances(source, Math.max(minPts, 2)));
  if (knee > 0) return knee;
  const { count, distance } = measuredOf(source);
  let nearest = Infinity;
  for (let other = 1; other < count; other++) nearest = Math.min(nearest, distance(0, other) || Infinity);
  return nearest < Infinity ? nearest / 2 : 1;
}
