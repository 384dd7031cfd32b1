/** Answers the questions of spatial-index.ts from the k-d tree, on the pool where there are many to answer at once. */
import { distanceIn, squaredRadius } from '../metric';
import { everyoneOf } from '../order';
import { type Points, subsetOf } from '../points';
import type { Runner } from '../runtime/runner';
import { isWide, type KdTree, pointBytes, toRowOrder } from './kd-tree';
import { computeSpanningTree } from './spanning-tree';
import type { IndexHost, TreeIndex } from './spatial-index';
import { computeGraph } from './tree-graph';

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
      const subset = wide && { points: space, rows: everyoneOf(count) };
      const graph = await wide?.quickestNeighbours(await host.spareRunner(), subset!, k, { onProgress, onApproximate });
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
