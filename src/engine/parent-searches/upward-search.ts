/**
 * The engine's own way, in readable form: the max k-d tree of "Theoretically Efficient Parallel Density-Peak
 * Clustering", searched from the point's own leaf upwards. O(n log n) expected. `kernels/search.ts` does the same for
 * all 64 points of a leaf at once, with SIMD, so it computes more distances than this, and far more cheaply.
 */
import { type BoxNode, buildBoxTree, descend, leavesOf } from './box-tree';
import type { Box, ParentSearch, Query } from './search';

function markDensest(node: BoxNode, densestIn: Map<BoxNode, number>): number {
  densestIn.set(node, Math.min(...(node.halves?.map((half) => markDensest(half, densestIn)) ?? node.members)));
  return densestIn.get(node)!;
}

/** No point of another node lies strictly inside a node's box, so a ball that does ends the search. */
function isEnclosed({ points, point, gap }: Query, { low, high }: Box): boolean {
  points.boxes++;
  return low.every((from, axis) => {
    const margin = Math.min(points.at(point, axis) - from, high[axis] - points.at(point, axis));
    return margin * margin > gap;
  });
}

export const upwardSearch: ParentSearch = (points) => {
  const root = buildBoxTree(points);
  const leafOf = leavesOf(root);
  const densestIn = new Map<BoxNode, number>();
  markDensest(root, densestIn);
  return points.queryEach((query) => {
    const isDenser = (point: number): boolean => point < query.point;
    const holdsDenser = (node: BoxNode): boolean => isDenser(densestIn.get(node)!);
    let node = leafOf[query.point];
    descend(query, node, holdsDenser, isDenser);
    for (; node.above && !isEnclosed(query, node); node = node.above) {
      const [lower, upper] = node.above.halves!;
      descend(query, node === lower ? upper : lower, holdsDenser, isDenser);
    }
  });
};
