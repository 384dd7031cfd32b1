/** Between d_cut and the mean number of neighbours, in both directions, from an even sample of the points. */
import { middleSample } from '../even-sample';
import { SEARCH_BYTES } from '../kernels/short-distances';
import { squaredRadius } from '../metric';
import { SMALLEST_DISTANCE } from '../points';
import type { Heap } from '../runtime/heap';
import type { Runner } from '../runtime/runner';
import type { KdTree } from '../spatial/kd-tree';
import { sketchForSearch } from '../spatial/sketches';
import { defaultNeighbours } from './settings';

/** In many dimensions each sample costs a pass over all points. */
const sampleSize = (dims: number): number => (dims < 64 ? 1000 : 250);

/** Positions at equal steps along the tree's order, which cover the data evenly. */
function drawSample(heap: Heap, { count, dims }: KdTree): { samples: number; size: number } {
  const size = Math.min(count, sampleSize(dims));
  const samples = heap.allocate(size * 4);
  heap.ints(samples, size).set(middleSample(count, size));
  return { samples, size };
}

/** A distance that occurs between two points, or 1 if all points are equal. */
export async function defaultCutoff(runner: Runner, tree: KdTree): Promise<number> {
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

/** The mean number of other points within d_cut. */
export async function meanNeighbours(runner: Runner, tree: KdTree, cutoff: number): Promise<number> {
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
