/** Answers the questions of spatial-index.ts from the k-d tree, on the pool where there are many to answer at once. */
import { ENTRY_BYTES, LEAF_SIZE } from '../kernels/layout';
import { distanceIn, squaredRadius } from '../metric';
import { between, type OnProgress } from '../pace';
import { type Points, subsetOf } from '../points';
import type { Runner } from '../runtime/runner';
import { isWide, type KdTree, partOf, pointBytes, positionsOf, sortStacks, toRowOrder } from './kd-tree';
import { sketchForSearch } from './sketches';
import { computeSpanningTree } from './spanning-tree';
import type { IndexHost, NeighbourGraph, TreeIndex } from './spatial-index';

/** The lists pass through the heap in parts of about this many entries, so that a large graph is not held twice. */
const PART_ENTRIES = 2 ** 22;

async function computeGraph(
  runner: Runner,
  tree: KdTree,
  k: number,
  onProgress: OnProgress = () => {},
): Promise<NeighbourGraph> {
  const { heap } = runner;
  const { count, leafCount } = tree;
  const graph = { k, points: new Int32Array(count * k), distances: new Float64Array(count * k) };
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
      scratchBytes: tree.scratchBytes + LEAF_SIZE * (k + 1) * ENTRY_BYTES,
      copies: {
        reads: tree.regions,
        writes: (from, to) => [
          partOf(pointsAt - origin * 4 * k, 4 * k, positions(from, to)),
          partOf(distancesAt - origin * 8 * k, 8 * k, positions(from, to)),
        ],
      },
      onBatch(from, to) {
        const rows = heap.ints(tree.rows, count);
        const [points, distances] = [heap.ints(pointsAt, entries), heap.floats(distancesAt, entries)];
        const [start, stop] = positions(from, to);
        for (let i = start, at = (start - origin) * k; i < stop; i++) {
          for (let j = 0; j < k; j++, at++) {
            graph.points[rows[i] * k + j] = points[at];
            graph.distances[rows[i] * k + j] = distances[at];
          }
        }
      },
      onProgress: between(onProgress, first / leafCount, (first + units) / leafCount),
    });
  }
  // Workers with a memory of their own are sent the whole tree for each part, so they get only one.
  const step = heap.backend.shared ? Math.ceil(leafCount / Math.ceil((count * k + 1) / PART_ENTRIES)) : leafCount;
  for (let first = 0; first < leafCount; first += step) {
    await heap.borrow(() => listLeaves(first, Math.min(step, leafCount - first)));
  }
  return graph;
}

export function treeIndex(space: Points, runner: Runner, tree: KdTree, host: IndexHost): TreeIndex {
  const { heap } = runner;
  const { count, dims, metric } = tree;
  const [query, listed] = [heap.allocate(pointBytes(dims)), heap.allocate(count * 4)];
  heap.bytes(query, pointBytes(dims)).fill(0);
  let last = { radius: NaN, squared: 0 };

  function place(coordinates: ArrayLike<number>, at: number): number {
    const floats = heap.floats(query, dims);
    for (let k = 0; k < dims; k++) floats[k] = coordinates[at + k];
    return query;
  }
  function around(coordinates: ArrayLike<number>, at: number, radius: number): Int32Array {
    if (radius !== last.radius) last = { radius, squared: squaredRadius(radius, metric) };
    const found = tree.local().listWithin(place(coordinates, at), last.squared, tree.root, listed, 0);
    return new Int32Array(heap.memory.buffer, listed, found);
  }

  const index: TreeIndex = {
    ...host,
    space,
    count,
    runner,
    tree,
    around,
    distance: distanceIn(space),
    within: (point, radius) => around(space.data, point * dims, radius),
    nearestTo: (coordinates, at) => tree.local().findNearest(place(coordinates, at), tree.root),

    async neighbours(k, onProgress, onApproximate) {
      const wide = k > 0 && isWide(heap, tree) ? await import('./principal/quickest') : undefined;
      const graph = await wide?.quickestNeighbours(index, k, onProgress, onApproximate);
      return graph ?? computeGraph(runner, tree, k, onProgress);
    },

    async spanningTree(k, onProgress) {
      const { reach, from, to, weight } = await computeSpanningTree(runner, tree, k, onProgress);
      const rows = heap.ints(tree.rows, count);
      return {
        reach: toRowOrder(heap, tree, reach),
        from: from.map((i) => rows[i]),
        to: to.map((i) => rows[i]),
        weight,
      };
    },

    async nearestAmong(members) {
      const { nearestTo } = await host.indexOf(subsetOf(space, members));
      return (point) => members[nearestTo(space.data, point * dims)];
    },
  };
  return index;
}
