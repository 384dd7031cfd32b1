/** The dependent stage: from ρ in the k-d tree to every point's parent and δ. */
import type { OnProgress } from '../pace';
import type { Heap, Region } from '../runtime/heap';
import type { Runner } from '../runtime/runner';
import { type KdTree, overLeaves, positionsOf } from '../spatial/kd-tree';
import { sketchForSearch } from '../spatial/sketches';

/** What density peaks knows of every point, in point order. */
export interface DependentTree {
  rho: Float64Array;
  /** As its kind (see deltas/) defines it; Infinity for the densest point. */
  delta: Float64Array;
  /** A denser point; −1 for the densest point. */
  parent: Int32Array;
}

/** The label of a point that is in no cluster. */
export const NOISE = -1;

/** Of two points with the same ρ, the one in the earlier row is the denser. */
export const denserBy =
  (rho: Float64Array) =>
  (a: number, b: number): boolean =>
    rho[a] > rho[b] || (rho[a] === rho[b] && a < b);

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

export const copyOf = ({ rho, delta, parent }: DependentTree): DependentTree => ({
  rho: rho.slice(),
  delta: delta.slice(),
  parent: parent.slice(),
});

/** Where the kernels keep δ and the parents: in the k-d tree's workspace. */
export const resultAddresses = ({ workspace, count }: KdTree): [delta: number, parent: number] => [
  workspace,
  workspace + count * 8,
];

/** Good until the next allocation. */
export function byPosition(heap: Heap, tree: KdTree): DependentTree {
  const [delta, parent] = resultAddresses(tree);
  return {
    rho: heap.floats(tree.rho, tree.count),
    delta: heap.floats(delta, tree.count),
    parent: new Int32Array(heap.memory.buffer, parent, tree.count),
  };
}

/** Copies the results at some positions out of the heap. */
export function copyToRows(heap: Heap, tree: KdTree, to: DependentTree, [start, end]: [number, number]): void {
  const [from, rows] = [byPosition(heap, tree), heap.ints(tree.rows, tree.count)];
  for (let i = start; i < end; i++) {
    const row = rows[i];
    to.rho[row] = from.rho[i];
    to.delta[row] = from.delta[i];
    to.parent[row] = from.parent[i];
  }
}

/** Notes each node's densest point. */
export async function markTops(runner: Runner, tree: KdTree): Promise<void> {
  await runner.run({ kernel: 'markLeafTops', units: tree.leafCount, args: [], scratchBytes: tree.scratchBytes });
  tree.local().markNodeTops(tree.nodeCount);
}

/** With `ranges` (see `confineParents` in the kernels), each parent is sought among some of the denser points only. */
export async function computeDependentTree(
  runner: Runner,
  tree: KdTree,
  result: DependentTree,
  onProgress: OnProgress,
  ranges?: Region,
): Promise<void> {
  const { heap } = runner;
  const { count, leaves } = tree;
  await sketchForSearch(runner, tree);
  await markTops(runner, tree);

  const [delta, parent] = resultAddresses(tree);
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
    onBatch: (from, to) => copyToRows(heap, tree, result, positionsOf(heap, leaves, from, to)),
    onProgress,
  });
}
