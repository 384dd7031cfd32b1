/** Sets the scale of the tree's 16-bit sketches (kernels/sketch.wasm.ts) for the stage that comes next. O(n). */
import { SKETCH_DIMS, SKETCH_RANGE } from '../kernels/layout';
import { followsStraightLines } from '../metric';
import type { Runner } from '../runtime/runner';
import type { KdTree } from './kd-tree';

/** As finely as will still tell distances up to `range`. */
async function sketch(runner: Runner, tree: KdTree, range: number): Promise<void> {
  if (!followsStraightLines(tree.metric)) return;
  const diagonal = tree.local().diagonalOf(tree.root) || 1;
  // The margin is for rounding. Coordinates beyond 2^40 units would lose more than it allows for.
  const scale = Math.min((SKETCH_RANGE - 300) / Math.min(range, diagonal), 2 ** 40 / diagonal);
  tree.local().placeSketches(tree.leafCount, tree.sketches[0], scale);
  await runner.run({ kernel: 'sketchLeaves', units: tree.leafCount, args: [], scratchBytes: tree.scratchBytes });
}

/** A search for near points may go anywhere. */
export async function sketchForSearch(runner: Runner, tree: KdTree): Promise<void> {
  if (tree.dims >= SKETCH_DIMS) await sketch(runner, tree, Infinity);
}

/** Counting compares two leaves at most a radius apart. The largest eighth of the leaves are left to the floats. */
export function sketchForCounting(runner: Runner, tree: KdTree, radius: number): Promise<void> {
  const leaves = runner.heap.ints(tree.leaves, tree.leafCount);
  const sample = Float64Array.from({ length: 64 }, (_, i) =>
    tree.local().diagonalOf(leaves[Math.floor((i * leaves.length) / 64)]),
  );
  return sketch(runner, tree, radius + 1.5 * sample.sort()[56]);
}
