/**
 * δ along the data: the least, over denser points, of the heaviest step on the best path there, steps being weighed by
 * mutual reachability. One pass over the spanning tree's rising edges gives every δ, since a point first meets a denser
 * one when its set, of which it was the densest, joins a set with a denser top. O(n) after the tree.
 */
import { weightedReaches } from '../../densities/weighted-neighbours';
import { everyoneOf } from '../../order';
import { between } from '../../pace';
import { computeDependentTree } from '../../peaks/dependent-tree';
import { computeSpanningTree, type SpanningTree, spanningTreeByScan } from '../../spatial/spanning-tree';
import { wait } from '../../steps';
import { UnionFind } from '../../union-find';
import type { FindParents } from '../delta';

interface PathDeltas {
  delta: Float64Array;
  /** Three for each point: its place in some order, and the first and last place of the points within its δ. */
  ranges: Int32Array;
}

/** Whether the way along the data from a point to another is no longer than the point's δ. */
const isWithinDelta = ({ ranges }: PathDeltas, other: number, point: number): boolean =>
  ranges[3 * other] >= ranges[3 * point + 1] && ranges[3 * other] <= ranges[3 * point + 2];

export function pathDeltas(
  { reach, from, to, weight }: SpanningTree,
  isDenser: (a: number, b: number) => boolean,
): PathDeltas {
  const count = reach.length;
  const sets = new UnionFind(count);
  const delta = new Float64Array(count).fill(Infinity);
  const ranges = new Int32Array(3 * count);
  // Each set is a linked list, and joining two appends one to the other: so every set stays one range of the last list.
  const top = everyoneOf(count);
  const [head, tail, next] = [top.slice(), top.slice(), new Int32Array(count)];
  const overtaken = new Int32Array(count);
  for (let e = 0, tiedFrom = 0; e < weight.length; e++) {
    const a = sets.find(from[e]);
    const b = sets.find(to[e]);
    const root = sets.union(a, b);
    const aLeads = isDenser(top[a], top[b]);
    overtaken[e] = top[aLeads ? b : a];
    top[root] = top[aLeads ? a : b];
    next[tail[a]] = head[b];
    head[root] = head[a];
    tail[root] = tail[b];
    if (e + 1 < weight.length && weight[e + 1] === weight[e]) continue;
    for (; tiedFrom <= e; tiedFrom++) {
      const point = overtaken[tiedFrom];
      delta[point] = weight[e];
      ranges[3 * point + 1] = head[sets.find(point)];
      ranges[3 * point + 2] = tail[sets.find(point)];
    }
  }
  for (let place = 0, point = head[sets.find(0)]; place < count; place++, point = next[point])
    ranges[3 * point] = place;
  for (let i = 0; i < ranges.length; i += 3) {
    ranges[i + 1] = ranges[3 * ranges[i + 1]];
    ranges[i + 2] = ranges[3 * ranges[i + 2]];
  }
  return { delta, ranges };
}

/** Many denser points are equally near along the data. The parent is the one of them that is nearest in a straight line. */
export const pathParents: FindParents = {
  async onPool({ runner, tree, onProgress, reaches }, k, result) {
    const { heap } = runner;
    const { count } = tree;
    const spanning = await computeSpanningTree(runner, tree, k, between(onProgress, 0, 0.8), reaches);
    const [rho, rows] = [heap.floats(tree.rho, count), heap.ints(tree.rows, count).slice()];
    const { delta, ranges } = pathDeltas(
      spanning,
      (a, b) => rho[a] > rho[b] || (rho[a] === rho[b] && rows[a] < rows[b]),
    );
    const at = heap.allocate(ranges.byteLength);
    heap.ints(at, ranges.length).set(ranges);
    await computeDependentTree(runner, tree, result, between(onProgress, 0.8, 1), [at, ranges.byteLength]);
    for (let i = 0; i < count; i++) result.delta[rows[i]] = delta[i];
  },

  *confine(search, k, isDenser) {
    const spanning = search.space.weights
      ? spanningTreeByScan(search.distance, yield* weightedReaches(search, k))
      : yield* wait(search.spanningTree(k));
    const found = pathDeltas(spanning, isDenser);
    return { delta: found.delta, mayBeParent: (other, point) => isWithinDelta(found, other, point) };
  },
};
