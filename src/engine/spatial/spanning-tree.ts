/**
 * The minimum spanning tree under mutual reachability, as in HDBSCAN and "Guaranteed Recovery of Unambiguous Clusters":
 * an edge weighs max(d(x, y), reach(x), reach(y)), where a point's reach is the distance to its k-th nearest other
 * point. On the k-d tree it is built by Borůvka's rounds, in O(n log² n) expected in few dimensions.
 */
import { NO_PARTNER, LEAF_SIZE } from '../kernels/layout';
import { distanceUnder } from '../kernels/metric';
import { METRIC_CODES } from '../metric';
import { everyoneOf, risingOrder } from '../order';
import { between, type OnProgress } from '../pace';
import type { Runner } from '../runtime/runner';
import { UnionFind } from '../union-find';
import { type KdTree, overLeaves, stacksOf } from './kd-tree';
import { sketchForSearch } from './sketches';

/**
 * Edge e joins `from[e]` and `to[e]`; the weights rise. Where weights tie, the choice of edges may differ from run to
 * run, but not the sets that the edges up to any weight connect.
 */
export interface SpanningTree {
  reach: Float64Array;
  from: Int32Array;
  to: Int32Array;
  weight: Float64Array;
}

function sortEdges({ reach, from, to, weight }: SpanningTree): SpanningTree {
  const order = risingOrder(weight);
  const sorted = { reach, from: order, to: new Int32Array(order.length), weight: new Float64Array(order.length) };
  for (let e = 0; e < order.length; e++) {
    sorted.weight[e] = weight[order[e]];
    sorted.to[e] = to[order[e]];
    sorted.from[e] = from[order[e]];
  }
  return sorted;
}

/** Allocates the points' squared reaches, by position, and returns their address. The tree must be sketched for search. */
export async function computeReaches(
  runner: Runner,
  tree: KdTree,
  k: number,
  onProgress?: OnProgress,
): Promise<number> {
  const at = runner.heap.allocate(tree.count * 8);
  const task = overLeaves(runner.heap, tree, { writes: [[at, 8]], spareBytes: LEAF_SIZE * (k + 2) * 8 });
  await runner.run({ kernel: 'findReaches', args: [k, at], ...task, onProgress });
  return at;
}

export async function markGroups(runner: Runner, tree: KdTree, groups: number, values: number): Promise<void> {
  const { leafCount, scratchBytes } = tree;
  await runner.run({ kernel: 'markLeafGroups', units: leafCount, args: [groups, values], scratchBytes });
  tree.local().markNodeGroups(tree.nodeCount);
}

function toDistances(gaps: Float64Array, metric: number): void {
  for (let i = 0; i < gaps.length; i++) gaps[i] = distanceUnder(metric, gaps[i]);
}

/** The tree over positions, not rows. `reaches`, if they are known, must be the last thing in the heap; they are overwritten. */
export async function computeSpanningTree(
  runner: Runner,
  tree: KdTree,
  k: number,
  onProgress: OnProgress = () => {},
  reaches?: number,
): Promise<SpanningTree> {
  const { heap } = runner;
  const { count } = tree;
  const top = heap.top;
  await sketchForSearch(runner, tree);
  const floorsAt = reaches ?? (await computeReaches(runner, tree, k, between(onProgress, 0, 0.2)));
  const [valuesAt, bestsAt] = [heap.allocate(count * 8), heap.allocate(count * 8)];
  const [groupsAt, partnersAt] = [heap.allocate(count * 4), heap.allocate(count * 4)];
  const reach = heap.floats(floorsAt, count).slice();
  const values = heap.floats(valuesAt, count);
  for (let i = 0; i < count; i++) values[i] = -reach[i];
  heap.ints(partnersAt, count).fill(NO_PARTNER);

  const sets = new UnionFind(count);
  const edges = { from: new Int32Array(count - 1), to: new Int32Array(count - 1), weight: new Float64Array(count - 1) };
  let found = 0;
  function join(a: number, b: number, weight: number): void {
    if (sets.union(a, b) < 0) return;
    edges.from[found] = a;
    edges.to[found] = b;
    edges.weight[found++] = weight;
  }
  for (const [start, end] of stacksOf(heap, tree)) for (let i = start + 1; i < end; i++) join(start, i, reach[i]);

  /** For each group, the point that its lightest known edge leaves from, or −1. */
  const exits = new Int32Array(count);
  function findExits(): void {
    const [floors, bests] = [heap.floats(floorsAt, count), heap.floats(bestsAt, count).fill(Infinity)];
    const [groups, partners] = [heap.ints(groupsAt, count), heap.ints(partnersAt, count)];
    exits.fill(-1);
    for (let i = 0; i < count; i++) {
      if (partners[i] === NO_PARTNER || floors[i] >= bests[groups[i]]) continue;
      bests[groups[i]] = floors[i];
      exits[groups[i]] = i;
    }
  }
  function regroup(): void {
    const [groups, partners] = [heap.ints(groupsAt, count), heap.ints(partnersAt, count)];
    for (let i = 0; i < count; i++) groups[i] = sets.find(i);
    for (let i = 0; i < count; i++)
      if (partners[i] !== NO_PARTNER && groups[partners[i]] === groups[i]) partners[i] = NO_PARTNER;
  }
  function joinByExits(): void {
    const [floors, partners] = [heap.floats(floorsAt, count), heap.ints(partnersAt, count)];
    for (let i = 0; i < count; i++) if (exits[i] >= 0) join(exits[i], partners[exits[i]], floors[exits[i]]);
  }

  while (found < count - 1) {
    regroup();
    findExits();
    await markGroups(runner, tree, groupsAt, valuesAt);
    await runner.run({
      kernel: 'findBridges',
      args: [groupsAt, valuesAt, bestsAt, floorsAt, partnersAt],
      ...overLeaves(heap, tree, {
        reads: [[floorsAt, heap.top - floorsAt]],
        writes: [
          [floorsAt, 8],
          [partnersAt, 4],
        ],
      }),
    });
    findExits();
    joinByExits();
    onProgress(1 - (0.8 * Math.log(count - found)) / Math.log(count));
  }
  heap.top = top;
  for (const gaps of [reach, edges.weight]) toDistances(gaps, METRIC_CODES[tree.metric]);
  return sortEdges({ ...edges, reach });
}

/** Each point's distance to the last on its list. */
export const reachesIn = ({ k, distances }: { k: number; distances: Float64Array }, count: number): Float64Array =>
  new Float64Array(count).map((_, point) => (k > 0 ? distances[point * k + k - 1] : 0));

/** The same tree for any distances and reaches, by Prim's algorithm in O(n²). */
export function spanningTreeByScan(distance: (a: number, b: number) => number, reach: Float64Array): SpanningTree {
  // Edge e leads to point e + 1. Those still waiting hold the lightest known edge from the tree.
  const to = Int32Array.from({ length: reach.length - 1 }, (_, e) => e + 1);
  const from = new Int32Array(to.length);
  const weight = new Float64Array(to.length).fill(Infinity);
  const waiting = everyoneOf(to.length);
  for (let newest = 0, left = to.length; left > 0; left--) {
    let lightest = 0;
    for (let i = 0; i < left; i++) {
      const e = waiting[i];
      const offered = Math.max(distance(newest, e + 1), reach[newest], reach[e + 1]);
      if (offered < weight[e]) [weight[e], from[e]] = [offered, newest];
      if (weight[e] < weight[waiting[lightest]]) lightest = i;
    }
    newest = waiting[lightest] + 1;
    waiting[lightest] = waiting[left - 1];
  }
  return sortEdges({ reach, from, to, weight });
}
