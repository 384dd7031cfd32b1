/**
 * Between d_cut and the mean number of neighbours, in both directions, from an even sample of the points. Under weights,
 * it is copies that are sampled and counted.
 */
import { sumOf } from '../array-loops';
import { middleSample } from '../even-sample';
import { SEARCH_BYTES } from '../kernels/layout';
import { squaredRadius } from '../metric';
import { everyoneOf, risingOrder } from '../order';
import { countOf, type Distances, SMALLEST_DISTANCE, type Space } from '../points';
import type { Heap } from '../runtime/heap';
import type { Runner } from '../runtime/runner';
import type { KdTree } from '../spatial/kd-tree';
import { sketchForSearch } from '../spatial/sketches';
import { rowOf } from '../spatial/matrix-scan';
import type { SpatialIndex } from '../spatial/spatial-index';
import { type Weights, weightsOf } from '../weights';

/** The mean number of neighbours that the default d_cut gives: 2% of the points, until that passes 200. */
export const defaultNeighbours = (count: number): number => Math.min(0.02 * count, 200);

/** However heavy the points, d_cut may grow to this many mean weights, or ρ would be little but a point's own weight. */
const MEAN_WEIGHTS = 20;

function wantedNeighbours(space: Space): number {
  const weights = weightsOf(space);
  if (!weights) return defaultNeighbours(countOf(space));
  const [copies, mean] = [weights.total / weights.unit, weights.mean / weights.unit];
  return Math.max(defaultNeighbours(copies), Math.min(0.02 * copies, MEAN_WEIGHTS * mean));
}

const MATRIX_SAMPLE_SIZE = 300;

/** In many dimensions each sample costs a pass over all points. */
const sampleSize = (dims: number): number => (dims < 64 ? 1000 : 250);

/** Points, and how many copies each stands for. */
interface Sample {
  members: Int32Array;
  shares: Float64Array;
}

/** All the points if they are no more than `size`, and else those at equal steps along their copies. */
function sampleOf(count: number, size: number, copies?: Float64Array): Sample {
  if (copies && count <= size) return { members: everyoneOf(count), shares: copies.slice() };
  const members = middleSample(count, size);
  if (copies) {
    const step = sumOf(copies) / size;
    for (let s = 0, point = 0, passed = copies[0]; s < size; members[s++] = point) {
      while (passed <= (s + 0.5) * step) passed += copies[++point];
    }
  }
  return { members, shares: new Float64Array(members.length).fill(1) };
}

/** The tree's order makes the sample cover the data evenly. Its positions are put in the heap, at `samples`. */
function drawSample(
  heap: Heap,
  { count, dims, weights }: KdTree,
): { samples: number; size: number; shares: Float64Array } {
  const { members, shares } = sampleOf(count, sampleSize(dims), weights && heap.floats(weights.copies, count));
  const samples = heap.allocate(members.byteLength);
  heap.ints(samples, members.length).set(members);
  return { samples, size: members.length, shares };
}

async function cutoffInTree(runner: Runner, tree: KdTree, neighbours: number): Promise<number> {
  const { heap } = runner;
  const { samples, size, shares } = drawSample(heap, tree);
  const sharesAt = heap.allocate(size * 8);
  heap.floats(sharesAt, size).set(shares);
  await sketchForSearch(runner, tree);
  const search = heap.allocate(SEARCH_BYTES);
  heap.bytes(search, SEARCH_BYTES).fill(0);
  const pairs = sumOf(shares) * neighbours;
  const { scratchBytes } = tree;
  await runner.run({
    kernel: 'recordShortDistances',
    units: size,
    args: [samples, sharesAt, search, pairs],
    scratchBytes,
    serial: true,
  });
  return Math.max(tree.local().shortDistance(search, pairs) || 1, SMALLEST_DISTANCE);
}

async function neighboursInTree(runner: Runner, tree: KdTree, cutoff: number): Promise<number> {
  const { heap } = runner;
  const { samples, size, shares } = drawSample(heap, tree);
  const counts = heap.allocate(size * 8);
  const { sums = 0, perUnit = 1, unit = 1 } = tree.weights ?? {};
  await runner.run({
    kernel: 'weighAround',
    units: size,
    args: [samples, squaredRadius(cutoff, tree.metric), sums, counts],
    scratchBytes: tree.scratchBytes,
  });
  const parts = sumOf(heap.floats(counts, size).map((around, s) => around * shares[s])) / sumOf(shares);
  return Math.max(0, parts / perUnit / unit - 1);
}

/** By the same rule as the kernel: zero distances make up at most half of the neighbours. */
function cutoffInMatrix(distances: Distances): number {
  if (distances.weights) return cutoffInWeightedMatrix(distances, weightsOf(distances)!);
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

function cutoffInWeightedMatrix(distances: Distances, { values, unit }: Weights): number {
  const { count } = distances;
  const copies = values.map((weight) => weight / unit);
  const { members, shares } = sampleOf(count, MATRIX_SAMPLE_SIZE, copies);
  const sample = new Float64Array(members.length * count);
  let zeros = 0;
  members.forEach((point, s) => {
    const row = rowOf(distances, point);
    sample.set(row, s * count);
    zeros += shares[s] * Math.max(0, sumOf(copies.filter((_, other) => row[other] === 0)) - 1);
  });
  const wanted = sumOf(shares) * wantedNeighbours(distances);
  let [missing, cutoff] = [Math.max(wanted - zeros, wanted / 2), 1];
  for (const at of risingOrder(sample)) {
    if (sample[at] === 0) continue;
    cutoff = sample[at];
    if ((missing -= shares[Math.floor(at / count)] * copies[at % count]) <= 0) break;
  }
  return cutoff;
}

function neighboursInMatrix(distances: Distances, cutoff: number): number {
  const [{ count, matrix }, weights] = [distances, weightsOf(distances)];
  if (weights) {
    const { values, total, unit } = weights;
    const around = values.map((weight, i) => weight * sumOf(values.filter((_, j) => matrix[i * count + j] <= cutoff)));
    return Math.max(0, sumOf(around) / total / unit - 1);
  }
  let pairs = 0;
  for (let i = 0; i < matrix.length; i++) if (matrix[i] <= cutoff) pairs++;
  return pairs / count - 1;
}

/** A distance that occurs between two points, or 1 if all points are equal. */
export const defaultCutoff = async (index: SpatialIndex): Promise<number> =>
  'tree' in index
    ? index.runner.heap.borrow(() => cutoffInTree(index.runner, index.tree, wantedNeighbours(index.space)))
    : cutoffInMatrix(index.space);

/** The mean number of other points within d_cut. */
export const meanNeighbours = async (index: SpatialIndex, cutoff: number): Promise<number> =>
  'tree' in index
    ? index.runner.heap.borrow(() => neighboursInTree(index.runner, index.tree, cutoff))
    : neighboursInMatrix(index.space, cutoff);
