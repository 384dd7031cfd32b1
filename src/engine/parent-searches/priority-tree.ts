/**
 * The priority search k-d tree of "Theoretically Efficient Parallel Density-Peak Clustering": each node keeps its
 * densest point and halves the rest. The points denser than any one are then the top of the tree, and a search stops
 * where they end. O(n log n) expected, and no query depends on another.
 */
import { boxAround, type Cut, halve, range, sideOf } from './box-tree';
import type { Box, ParentSearch, Query, RankedPoints } from './search';

interface Node extends Box {
  densest: number;
  cut: Cut;
  halves: (Node | undefined)[];
}

function build(points: RankedPoints, members: number[]): Node | undefined {
  if (members.length === 0) return undefined;
  const { low, high } = boxAround(points, members);
  const densest = members.reduce((a, b) => Math.min(a, b));
  const [cut, ...halves] = halve(points, members, { low, high });
  const without = (half: number[]): number[] => half.filter((point) => point !== densest);
  return { low, high, densest, cut, halves: halves.map((half) => build(points, without(half))) };
}

function search(query: Query, node: Node | undefined): void {
  if (!node || !query.enters(node, node.densest < query.point)) return;
  query.offer(node.densest);
  const side = sideOf(query, node.cut);
  search(query, node.halves[side]);
  search(query, node.halves[1 - side]);
}

export const priorityTree: ParentSearch = (points) => {
  const root = build(points, range(0, points.count));
  return points.queryEach((query) => search(query, root));
};
