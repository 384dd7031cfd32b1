/** Each point's nearest neighbours, from the k-d tree and on the pool. */
import { candidateRoom, LEAF_SIZE } from '../kernels/layout';
import { between, type OnProgress } from '../pace';
import type { Runner } from '../runtime/runner';
import { type KdTree, partOf, positionsOf, sortStacks } from './kd-tree';
import { sketchForSearch } from './sketches';
import type { NeighbourGraph, NeighbourLists, OnList } from './spatial-index';

/** The lists pass through the heap in parts of about this many entries, so that a large graph is not held twice. */
const PART_ENTRIES = 2 ** 20;
/** A part has at least this many leaves for each thread, or they would wait for each other. */
const PART_LEAVES = 256;

/** Is shown the lists of the rows at some positions, from `start` on. */
type OnLists = (rows: Uint32Array, points: Int32Array, distances: Float64Array, start: number) => void;

async function findLists(
  runner: Runner,
  tree: KdTree,
  k: number,
  onLists: OnLists,
  onProgress: OnProgress = () => {},
): Promise<void> {
  const { heap } = runner;
  const { count, leafCount } = tree;
  sortStacks(heap, tree);
  await sketchForSearch(runner, tree);

  async function listLeaves(first: number, units: number): Promise<void> {
    const positions = (from: number, to: number): [number, number] =>
      positionsOf(heap, tree.leaves, first + from, first + to);
    const [origin, end] = positions(0, units);
    const entries = (end - origin) * k;
    const [pointsAt, distancesAt] = [heap.allocate(entries * 4), heap.allocate(entries * 8)];
    await runner.run({
      kernel: 'listNeighbours',
      args: [first, k, pointsAt, distancesAt],
      units,
      scratchBytes: tree.scratchBytes + (LEAF_SIZE + 1) * candidateRoom(k + 1) * 12,
      copies: {
        reads: tree.regions,
        writes: (from, to) => [
          partOf(pointsAt - origin * 4 * k, 4 * k, positions(from, to)),
          partOf(distancesAt - origin * 8 * k, 8 * k, positions(from, to)),
        ],
      },
      onBatch(from, to) {
        const [start, stop] = positions(from, to);
        const [skipped, length] = [(start - origin) * k, (stop - start) * k];
        onLists(
          heap.ints(tree.rows + start * 4, stop - start),
          new Int32Array(heap.memory.buffer, pointsAt + skipped * 4, length),
          heap.floats(distancesAt + skipped * 8, length),
          start,
        );
      },
      onProgress: between(onProgress, first / leafCount, (first + units) / leafCount),
    });
  }
  const parts = Math.ceil(Math.min((count * k + 1) / PART_ENTRIES, leafCount / PART_LEAVES / (runner.threads || 1)));
  // Workers with a memory of their own are sent the whole tree for each part, so they get only one.
  const step = heap.backend.shared ? Math.ceil(leafCount / parts) : leafCount;
  for (let first = 0; first < leafCount; first += step) {
    await heap.borrow(() => listLeaves(first, Math.min(step, leafCount - first)));
  }
}

function placeEntries(rows: Uint32Array, points: Int32Array, distances: Float64Array, graph: NeighbourGraph): void {
  const { k, points: toPoints, distances: toDistances } = graph;
  for (let i = 0, at = 0; i < rows.length; i++) {
    for (let place = rows[i] * k, end = at + k; at < end; at++, place++) {
      toPoints[place] = points[at];
      toDistances[place] = distances[at];
    }
  }
}

export async function computeGraph(
  runner: Runner,
  tree: KdTree,
  k: number,
  onProgress?: OnProgress,
): Promise<NeighbourGraph> {
  const graph = { k, points: new Int32Array(tree.count * k), distances: new Float64Array(tree.count * k) };
  await findLists(
    runner,
    tree,
    k,
    (rows, points, distances) => placeEntries(rows, points, distances, graph),
    onProgress,
  );
  return graph;
}

/** The graph without its distances, which only `onList` sees. */
export async function computeLists(
  runner: Runner,
  tree: KdTree,
  k: number,
  onList?: OnList,
  onProgress?: OnProgress,
): Promise<NeighbourLists> {
  const lists = { k, points: new Int32Array(tree.count * k), owners: new Int32Array(tree.count) };
  const onLists: OnLists = (rows, points, distances, start) => {
    lists.points.set(points, start * k);
    lists.owners.set(rows, start);
    if (onList) for (let i = 0; i < rows.length; i++) onList(rows[i], points, distances, i * k);
  };
  await findLists(runner, tree, k, onLists, onProgress);
  return lists;
}
