/** The dependent stage: from ρ in the k-d tree to every point's parent and δ. */
import type { Region } from '../runtime/heap';
import type { Runner } from '../runtime/runner';
import { type KdTree, overLeaves, positionsOf } from '../spatial/kd-tree';
import { sketchForSearch } from '../spatial/sketches';

/** What density peaks knows of every point, in point order. */
export interface DependentTree {
  rho: Float64Array;
  /** Distance to the parent; Infinity for the densest point. */
  delta: Float64Array;
  /** The nearest denser point; −1 for the densest point. */
  parent: Int32Array;
}

/**
 * Empty arrays for a result. The system is slow to hand over fresh memory, so `touch` takes it a share at a time while
 * this thread waits for the workers anyway.
 */
export function reserveTree(count: number): { result: DependentTree; touch: (share: number) => void } {
  const result = { rho: new Float64Array(count), delta: new Float64Array(count), parent: new Int32Array(count) };
  let next = 0;
  function touch(share: number): void {
    for (; next < share * count; next += 512) result.rho[next] = result.delta[next] = result.parent[next] = 0;
  }
  return { result, touch };
}

function copyToRows(from: DependentTree, rows: Uint32Array, to: DependentTree, start: number, end: number): void {
  for (let i = start; i < end; i++) {
    const row = rows[i];
    to.rho[row] = from.rho[i];
    to.delta[row] = from.delta[i];
    to.parent[row] = from.parent[i];
  }
}

/** With `ranges` (see `confineParents` in the kernels), each parent is sought among some of the denser points only. */
export async function computeDependentTree(
  runner: Runner,
  tree: KdTree,
  result: DependentTree,
  onProgress: (done: number) => void,
  ranges?: Region,
): Promise<void> {
  const { heap } = runner;
  const { count, leaves, leafCount, scratchBytes, workspace } = tree;
  await sketchForSearch(runner, tree);
  await runner.run({ kernel: 'markLeafTops', units: leafCount, args: [], scratchBytes });
  tree.local().markNodeTops(tree.nodeCount);

  const [delta, parent] = [workspace, workspace + count * 8];
  await runner.run({
    kernel: 'findParents',
    args: [delta, parent, ranges?.[0] ?? 0],
    ...overLeaves(heap, tree, {
      reads: [[tree.rho, count * 8], ...(ranges ? [ranges] : [])],
      writes: [
        [delta, 8],
        [parent, 4],
      ],
    }),
    // Results are put in row order as they come, while the workers go on.
    onBatch(from, to) {
      const byPosition = {
        rho: heap.floats(tree.rho, count),
        delta: heap.floats(delta, count),
        parent: new Int32Array(heap.memory.buffer, parent, count),
      };
      copyToRows(byPosition, heap.ints(tree.rows, count), result, ...positionsOf(heap, leaves, from, to));
    },
    onProgress,
  });
}
