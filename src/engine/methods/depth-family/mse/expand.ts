/**
 * Algorithm 3 of "Guaranteed Recovery of Unambiguous Clusters": labels spread from the seeds along the lightest edges.
 * One pass over the spanning tree does it, a weight at a time. Which of several equal edges the tree holds is left to
 * chance, so where labels could compete the edges are looked up in the index, and the shortest wins.
 */
import { MinQueue } from '../../../heap-queue';
import type { SpanningTree } from '../../../spatial/spanning-tree';
import type { SpatialIndex } from '../../../spatial/spatial-index';
import { UnionFind } from '../../../union-find';
import { ListedSets } from './listed-sets';

const NONE = -1;
const SEVERAL = -2;

const together = (a: number, b: number): number => (a === NONE ? b : b === NONE || a === b ? a : SEVERAL);

/** Labels groups of points that edges of one weight join to labelled points, directly or through each other. */
async function settle(
  index: SpatialIndex,
  { reach }: SpanningTree,
  weight: number,
  groups: number[][],
  labels: Int32Array,
): Promise<void> {
  const groupOf = new Map(groups.flatMap((group) => group.map((point) => [point, group])));
  const offers = new MinQueue();
  const offer = (from: number, to: number): void => offers.push(index.distance(from, to), from, to);
  /** Of a stack of equal points, which is always in one group, the first stands for all. */
  async function forEachEdge(points: number[], visit: (point: number, other: number) => void): Promise<void> {
    const stacked = new Set<number>();
    for (const point of points.sort((a, b) => a - b)) {
      if (stacked.has(point)) continue;
      for (const other of index.within(point, weight)) {
        if (reach[other] <= weight) visit(point, other);
        if (reach[point] === 0 && weight > 0 && index.distance(point, other) === 0) stacked.add(other);
      }
      await index.pause();
    }
  }

  await forEachEdge(groups.flat(), (point, other) => labels[other] >= 0 && offer(other, point));
  for (let left = groups.length; left > 0 && offers.size > 0;) {
    // All that one point offers at one distance go together, since the queue has no order among them.
    const [distance, from] = [offers.topKey, offers.topTie];
    const reached: number[][] = [];
    while (offers.size > 0 && offers.topKey === distance && offers.topTie === from) {
      const point = offers.pop();
      if (labels[point] >= 0) continue;
      reached.push(groupOf.get(point)!);
      for (const member of groupOf.get(point)!) labels[member] = labels[from];
    }
    left -= reached.length;
    if (left > 0) await forEachEdge(reached.flat(), (point, other) => labels[other] < 0 && offer(point, other));
  }
}

/** `tree` must come from `index`, and there must be a seed. */
export async function expand(index: SpatialIndex, tree: SpanningTree, seeds: number[][]): Promise<Int32Array> {
  const { from, to, weight } = tree;
  const labels = new Int32Array(index.count).fill(NONE);
  seeds.forEach((members, label) => members.forEach((point) => (labels[point] = label)));
  const connected = new UnionFind(index.count);
  /** By root of `connected`: the one label among its points, or NONE or SEVERAL. */
  const held = labels.slice();
  const unlabelled = new ListedSets(index.count);

  for (let start = 0, end = 0; start < weight.length; start = end) {
    for (; weight[end] === weight[start]; end++) {
      const label = together(held[connected.find(from[end])], held[connected.find(to[end])]);
      held[connected.union(from[end], to[end])] = label;
    }
    const contested = new Set<number>();
    for (let edge = start; edge < end; edge++) {
      const label = held[connected.find(from[edge])];
      if (label === NONE) unlabelled.union(from[edge], to[edge]);
      for (const point of label === NONE ? [] : [from[edge], to[edge]]) {
        if (labels[point] >= 0) continue;
        if (label === SEVERAL) contested.add(unlabelled.find(point));
        else for (const member of unlabelled.membersWith(point)) labels[member] = label;
      }
    }
    if (contested.size === 0) continue;
    const groups = [...contested].map((point) => unlabelled.membersWith(point));
    await settle(index, tree, weight[start], groups, labels);
  }
  return labels;
}
