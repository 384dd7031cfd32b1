/** The dependent stage: from ρ in the k-d tree to every point's parent and δ. */
import type { Runner } from '../runtime/runner';
import { type KdTree, partOf, positionsOf } from '../spatial/kd-tree';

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

  const [delta, parent] = [workspace, workspace + count * 8];
  const result = { rho: new Float64Array(count), delta: new Float64Array(count), parent: new Int32Array(count) };
  await runner.run({
    kernel: 'findParents',
    units: leafCount,
    args: [delta, parent],
    scratchBytes,
    copies: {
      reads: [...tree.regions, [tree.rho, count * 8]],
      writes(from, to) {
        const positions = positionsOf(heap, leaves, from, to);
        return [partOf(delta, 8, positions), partOf(parent, 4, positions)];
      },
    },
    // Results are put in row order as they come, while the workers go on.
    onBatch(from, to) {
      const [start, end] = positionsOf(heap, leaves, from, to);
      const rows = heap.ints(tree.rows, count);
      const [rhos, deltas, parents] = [
        heap.floats(tree.rho, count),
        heap.floats(delta, count),
        heap.ints(parent, count),
      ];
      for (let i = start; i < end; i++) {
        const row = rows[i];
        result.rho[row] = rhos[i];
        result.delta[row] = deltas[i];
        result.parent[row] = parents[i] | 0;
      }
    },
    onProgress,
  });
  return result;
}
