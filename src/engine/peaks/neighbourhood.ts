/** Between d_cut and the mean number of neighbours, in both directions, from an even sample of the points. */
import { middleSample } from '../even-sample';
import { SEARCH_BYTES } from '../kernels/short-distances';
import { squaredRadius } from '../metric';
import { type Distances, SMALLEST_DISTANCE } from '../points';
import type { Heap } from '../runtime/heap';
import type { Runner } from '../runtime/runner';
import type { KdTree } from '../spatial/kd-tree';
import { sketchForSearch } from '../spatial/sketches';
import { rowOf } from '../spatial/matrix-scan';
import type { SpatialIndex } from '../spatial/spatial-index';

/** The mean number of neighbours that the default d_cut gives: 2% of the points, until that passes 200. */
export const defaultNeighbours = (count: number): number => Math.min(0.02 * count, 200);

const MATRIX_SAMPLE_SIZE = 300;

/** In many dimensions each sample costs a pass over all points. */
const sampleSize = (dims: number): number => (dims < 64 ? 1000 : 250);

/** Positions at equal steps along the tree's order, which cover the data evenly. */
function drawSample(heap: Heap, { count, dims }: KdTree): { samples: number; size: number } {
  const size = Math.min(count, sampleSize(dims));
  const samples = heap.allocate(size * 4);
  heap.ints(samples, size).set(middleSample(count, size));
  return { samples, size };
}

async function cutoffInTree(runner: Runner, tree: KdTree): Promise<number> {
  const { heap } = runner;
  const { samples, size } = drawSample(heap, tree);
  await sketchForSearch(runner, tree);
  const search = heap.allocate(SEARCH_BYTES);
  heap.bytes(search, SEARCH_BYTES).fill(0);
  const pairs = size * defaultNeighbours(tree.count);
  const { scratchBytes } = tree;
  await runner.run({
    kernel: 'recordShortDistances',
    units: size,
    args: [samples, search, pairs],
    scratchBytes,
    serial: true,
  });
  return Math.max(tree.local().shortDistance(search, pairs) || 1, SMALLEST_DISTANCE);
}

async function neighboursInTree(runner: Runner, tree: KdTree, cutoff: number): Promise<number> {
  const { heap } = runner;
  const { samples, size } = drawSample(heap, tree);
  const counts = heap.allocate(size * 4);
  const { scratchBytes } = tree;
  await runner.run({
    kernel: 'countAround',
    units: size,
    args: [samples, squaredRadius(cutoff, tree.metric), counts],
    scratchBytes,
  });
  return heap.ints(counts, size).reduce((sum, count) => sum + count, 0) / size - 1;
}

/** By the same rule as the kernel: zero distances make up at most half of the neighbours. */
function cutoffInMatrix(distances: Distances): number {
  const { count } = distances;
  const size = Math.min(count, MATRIX_SAMPLE_SIZE);
  const sample = new Float64Array(size * count);
  middleSample(count, size).forEach((point, s) => sample.set(rowOf(distances, point), s * count));
  const firstPositive = sample.sort().findIndex((distance) => distance > 0);
  if (firstPositive < 0) return 1;
  const wanted = size * defaultNeighbours(count);
  const positives = Math.ceil(Math.max(wanted - (firstPositive - size), wanted / 2));
  return sample[Math.min(firstPositive + positives, sample.length) - 1];
}

function neighboursInMatrix({ count, matrix }: Distances, cutoff: number): number {
  let pairs = 0;
  for (let i = 0; i < matrix.length; i++) if (matrix[i] <= cutoff) pairs++;
  return pairs / count - 1;
}

/** A distance that occurs between two points, or 1 if all points are equal. */
export const defaultCutoff = async (index: SpatialIndex): Promise<number> =>
  'tree' in index
    ? index.runner.heap.borrow(() => cutoffInTree(index.runner, index.tree))
    : cutoffInMatrix(index.space);

/** The mean number of other points within d_cut. */
export const meanNeighbours = async (index: SpatialIndex, cutoff: number): Promise<number> =>
  'tree' in index
    ? index.runner.heap.borrow(() => neighboursInTree(index.runner, index.tree, cutoff))
    : neighboursInMatrix(index.space, cutoff);
