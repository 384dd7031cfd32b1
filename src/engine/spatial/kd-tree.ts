/** Builds the k-d tree that every stage searches. kernels/layout.ts describes it. O(n log n) time, O(n) memory. */
import { InputError } from '../input-error';
import {
  BOX,
  COUNT,
  DIMS,
  END,
  HEADER_BYTES,
  LEAF_SIZE,
  LEAVES,
  METRIC,
  POINTS,
  RHO,
  ROOT,
  ROWS,
  SKETCH_DIMS,
  START,
  WEIGHTS,
} from '../kernels/layout';
import { distanceOfGap, followsStraightLines, type Metric, METRIC_CODES } from '../metric';
import type { OnProgress } from '../pace';
import type { Kernels } from '../runtime/backend';
import type { Heap, Region } from '../runtime/heap';
import type { Runner, Task } from '../runtime/runner';
import { LARGEST_DISTANCE, MAX_HEAP_BYTES, pointCount, type Points, SMALLEST_DISTANCE } from '../points';
import { inParts, type Weights, weightsOf } from '../weights';

export interface KdTree {
  count: number;
  dims: number;
  metric: Metric;
  leafCount: number;
  nodeCount: number;
  /** The longest side of the box around the points, as a distance. */
  width: number;
  /** Addresses in the heap. */
  root: number;
  leaves: number;
  rows: number;
  rho: number;
  /** Free once the tree is built. */
  workspace: number;
  sketches: Region;
  /** For points that have weights: the addresses of their `WEIGHTS` and of their running sums in whole parts. */
  weights?: { copies: number; sums: number; perUnit: number; unit: number };
  /** What a search reads, besides ρ. */
  regions: Region[];
  /** The scratch memory that a search needs, without what its kernel keeps in `spare`. */
  scratchBytes: number;
  /** The kernels on the calling thread. */
  local(): Kernels;
}

/** The least room in the workspace for each point: its δ and its parent. */
const WORKSPACE_BYTES = 12;

export const pointBytes = (dims: number): number => Math.ceil(dims / 2) * 16;
const nodeBytes = (dims: number): number => BOX + 2 * pointBytes(dims);

/** What `enter` lays out (kernels/layout.ts), with room for a search of a tree of this depth. */
export const scratchBytesFor = (dims: number, depth = 0): number =>
  pointBytes(dims) + LEAF_SIZE * (pointBytes(dims) + 4 * LEAF_SIZE + 20 + 4 * (depth + 3));

/** Two copies of the coordinates (one padded), their sketches, the nodes, the rows and ρ. */
const bytesPerPoint = (dims: number): number =>
  Math.max(8 * dims, WORKSPACE_BYTES) + (dims < SKETCH_DIMS ? 9 : 12) * dims + nodeBytes(dims) / 18 + 24;
/** Room for scratch memory and histograms. */
const RESERVE = 2 ** 26;

const maxPoints = (dims: number): number => Math.floor((MAX_HEAP_BYTES - 4 * RESERVE) / bytesPerPoint(dims));

function checkSize(count: number, dims: number): void {
  if (count === 0) throw new InputError('There are no points to cluster.');
  if (count <= maxPoints(dims)) return;
  const [actual, limit] = [count, maxPoints(dims)].map((n) => n.toLocaleString('en'));
  throw new InputError(`There are ${actual} rows; with ${dims} columns the limit is ${limit}.`);
}

export function checkWidth(width: number): void {
  if (width === 0 || (width >= SMALLEST_DISTANCE && width <= LARGEST_DISTANCE)) return;
  const range = `${SMALLEST_DISTANCE} to ${LARGEST_DISTANCE}`;
  throw new InputError(`The values span ${width}, but distances can be computed only from ${range}. Scale them.`);
}

/** Puts the weights in the heap, by position. */
function placeWeights(
  heap: Heap,
  tree: Pick<KdTree, 'rows' | 'leaves' | 'leafCount'>,
  weights: Weights,
): KdTree['weights'] {
  const { values, unit } = weights;
  const count = values.length;
  const { parts, perUnit } = inParts(weights);
  const at = { copies: heap.allocate(count * 8), sums: heap.allocate(count * 8 + 8) };
  const [copies, sums, rows] = [
    heap.floats(at.copies, count),
    heap.floats(at.sums, count + 1),
    heap.ints(tree.rows, count),
  ];
  sums[0] = 0;
  for (let i = 0; i < count; i++) {
    copies[i] = values[rows[i]] / unit;
    sums[i + 1] = sums[i] + parts[rows[i]];
  }
  for (const [start, end] of stacksOf(heap, tree)) {
    copies[start] = copies.subarray(start, end).reduce((sum, each) => sum + each);
    copies.fill(0, start + 1, end);
  }
  return { ...at, perUnit, unit };
}

/** The points must be finite. They are copied, not changed. */
export async function buildKdTree(runner: Runner, points: Points, onProgress: OnProgress): Promise<KdTree> {
  const { heap, threads } = runner;
  const { dims, metric = 'euclidean' } = points;
  const count = pointCount(points);
  checkSize(count, dims);
  heap.reset(count * bytesPerPoint(dims) * 1.1 + RESERVE + threads * (dims === 3 ? 2 ** 23 : 2 ** 20));

  const scratchBytes = scratchBytesFor(dims);
  // A search reads up to a block past the end of `rows` and `rho`.
  const rows = heap.allocate(count * 4 + 64);
  const rho = heap.allocate(count * 8 + 64);
  const sorted = heap.allocate(count * Math.max(8 * dims, WORKSPACE_BYTES));
  const keepsPoints = dims >= SKETCH_DIMS;
  const workspace = keepsPoints ? heap.allocate(count * WORKSPACE_BYTES) : sorted;
  const cuts = rho; // The cuts are not needed once there is a ρ.

  heap.setInt(DIMS, dims);
  heap.setInt(METRIC, METRIC_CODES[metric]);
  heap.setInt(COUNT, count);
  heap.setInt(ROWS, rows);
  heap.setInt(RHO, rho);
  heap.setInt(POINTS, sorted);
  await runner.run({ kernel: 'prepareRows', units: count, args: [sorted], scratchBytes });
  heap.floats(sorted, count * dims).set(points.data);

  // Level by level until there are enough subtrees to keep every thread busy, then each subtree in one go.
  const levels = Math.max(0, Math.ceil(Math.log2(Math.min(count / 4096, Math.max(threads * 16, count / 2 ** 17)))));
  for (let depth = 0; depth <= levels; depth++) {
    const last = depth === levels;
    await runner.run({
      kernel: 'splitNodes',
      units: 2 ** depth,
      args: [sorted, cuts, depth, last ? -1 : 1],
      scratchBytes,
      onProgress: (done) => onProgress(last ? 0.3 + 0.6 * done : (0.3 * (depth + done)) / levels),
    });
  }

  const survey = heap.allocate(12 + scratchBytes + 64);
  heap.enter(survey + 64).surveyTree(cuts, survey);
  const [leafCount, blockCount, depth] = heap.ints(survey, 3);
  const nodeCount = 2 * leafCount - 1;
  const ownScratch = heap.allocate(scratchBytesFor(dims, depth));
  const local = (): Kernels => heap.enter(ownScratch);
  const leaves = heap.allocate(leafCount * 4);
  const root = heap.allocate(nodeCount * nodeBytes(dims));
  const blocks = heap.allocate(blockCount * dims * 64);
  heap.setInt(LEAVES, leaves);
  heap.setInt(ROOT, root);
  local().linkNodes(cuts, blocks);
  await runner.run({ kernel: 'packLeaves', units: leafCount, args: [sorted], scratchBytes });
  local().boxNodes(nodeCount);
  const width = local().widthOf(root);
  checkWidth(width);
  const weights = points.weights && placeWeights(heap, { rows, leaves, leafCount }, weightsOf(points)!);
  heap.setInt(WEIGHTS, weights?.copies ?? 0);

  // In few dimensions only counting uses sketches, and it does not need the workspace.
  const sketchBytes = blockCount * pointBytes(dims) * 2;
  const borrowed = !keepsPoints && sketchBytes <= count * WORKSPACE_BYTES;
  const sketches: Region = [borrowed ? workspace : heap.allocate(sketchBytes), sketchBytes];

  const regions: Region[] = [
    [0, HEADER_BYTES],
    [rows, count * 4],
    [leaves, heap.top - leaves],
    ...(borrowed ? [sketches] : []),
    ...(keepsPoints ? [[sorted, count * dims * 8] as Region] : []),
  ];
  return {
    sketches,
    weights,
    count,
    dims,
    metric,
    leafCount,
    nodeCount,
    width: distanceOfGap(width * width, metric),
    root,
    leaves,
    rows,
    rho,
    workspace,
    regions,
    local,
    scratchBytes: scratchBytesFor(dims, depth),
  };
}

/** The positions of the nodes `from` to `to` in a list of adjoining nodes. */
export function positionsOf(heap: Heap, nodes: number, from: number, to: number): [start: number, end: number] {
  return [heap.getInt(heap.getInt(nodes + from * 4) + START), heap.getInt(heap.getInt(nodes + (to - 1) * 4) + END)];
}

/** The part of an array in position order that holds some positions. */
export const partOf = (array: number, itemBytes: number, [start, end]: [number, number]): Region => [
  array + start * itemBytes,
  (end - start) * itemBytes,
];

/**
 * The part of a task that runs a kernel over the leaves. `reads` is what it needs besides the tree, and `writes` are
 * arrays in position order, as their address and the bytes of an item.
 */
export function overLeaves(
  heap: Heap,
  tree: KdTree,
  { reads = [], writes, spareBytes = 0 }: { reads?: Region[]; writes: [number, number][]; spareBytes?: number },
): Pick<Task, 'units' | 'scratchBytes' | 'copies'> {
  return {
    units: tree.leafCount,
    scratchBytes: tree.scratchBytes + spareBytes,
    copies: {
      reads: [...tree.regions, ...reads],
      writes: (from, to) => writes.map(([at, bytes]) => partOf(at, bytes, positionsOf(heap, tree.leaves, from, to))),
    },
  };
}

/** The ranges of positions that hold more equal points than fit a leaf. The kernels see only the first of each. */
export function stacksOf(
  heap: Heap,
  { leaves, leafCount }: Pick<KdTree, 'leaves' | 'leafCount'>,
): [start: number, end: number][] {
  const words = heap.ints(0, heap.top / 4);
  const stacks: [number, number][] = [];
  for (const leaf of heap.ints(leaves, leafCount)) {
    const [start, end] = [words[(leaf + START) / 4], words[(leaf + END) / 4]];
    if (end - start > LEAF_SIZE) stacks.push([start, end]);
  }
  return stacks;
}

/** Whether the points are so many, in so many dimensions, that a search by their principal axes (principal/) may repay its preparation. */
export const isWideFor = ({ dims, metric }: Pick<Points, 'dims' | 'metric'>, count: number): boolean =>
  dims >= 32 && count > 4000 && count ** 2 * dims > 2e10 && followsStraightLines(metric);

/** That search would compare every two points of a stack, so those are left to a tree that is there. */
export const isWide = (heap: Heap, tree: KdTree): boolean =>
  isWideFor(tree, tree.count) && stacksOf(heap, tree).length === 0;

/** Puts each stack's rows in order, for the kernels that list neighbours by row. */
export function sortStacks(heap: Heap, tree: KdTree): void {
  for (const [start, end] of stacksOf(heap, tree)) heap.ints(tree.rows + start * 4, end - start).sort();
}

/** Allocates a float for each point, by position, and returns their address. */
export function placeByPosition(heap: Heap, { rows, count }: KdTree, valueOf: (point: number) => number): number {
  const at = heap.allocate(count * 8);
  const values = heap.floats(at, count);
  heap.ints(rows, count).forEach((row, position) => (values[position] = valueOf(row)));
  return at;
}

export function toRowOrder(heap: Heap, { rows, count }: KdTree, byPosition: Float64Array): Float64Array {
  const rowAt = heap.ints(rows, count);
  const byRow = new Float64Array(count);
  for (let i = 0; i < count; i++) byRow[rowAt[i]] = byPosition[i];
  return byRow;
}
