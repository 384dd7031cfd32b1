/** The dependent stage: from ρ in the k-d tree to every point's parent and δ. */
import type { Runner } from '../runtime/runner';
import { type KdTree, partOf } from '../spatial/kd-tree';

/** What density peaks knows of every point, in point order. */
export interface DependentTree {
  rho: Float64Array;
  /** Distance to the parent; Infinity for the densest point. */
  delta: Float64Array;
  /** The nearest denser point; −1 for the densest point. */
  parent: Int32Array;
}

export async function computeDependentTree(
  runner: Runner,
  tree: KdTree,
  onProgress: (done: number) => void,
): Promise<DependentTree> {
  const { heap } = runner;
  const { count, leaves, leafCount, scratchBytes, workspace } = tree;
  await runner.run({ kernel: 'markLeafTops', units: leafCount, args: [], scratchBytes });
  tree.local().markNodeTops(tree.nodeCount);

  const delta = heap.allocate(count * 8);
  const parent = heap.allocate(count * 4);
  await runner.run({
    kernel: 'findParents',
    units: leafCount,
    args: [delta, parent],
    scratchBytes,
    copies: {
      reads: [...tree.regions, [tree.rho, count * 8]],
      writes: (from, to) => [partOf(heap, delta, 8, leaves, from, to), partOf(heap, parent, 4, leaves, from, to)],
    },
    onProgress,
  });

  await runner.run({ kernel: 'restoreRowOrder', units: count, args: [delta, parent, workspace], scratchBytes });
  return {
    rho: heap.floats(workspace, count).slice(),
    delta: heap.floats(workspace + count * 8, count).slice(),
    parent: new Int32Array(heap.memory.buffer, workspace + count * 16, count).slice(),
  };
}
