/**
 * From "Theoretically Efficient Parallel Density-Peak Clustering": one balanced k-d tree of all points, which are
 * switched on from the densest down. A search skips the nodes that are still off. O(n log n) expected, but the queries
 * must run one after another.
 */
import { type BoxNode, buildBoxTree, descend, leavesOf } from './box-tree';
import type { ParentSearch } from './search';

export const incompleteTree: ParentSearch = (points) => {
  const root = buildBoxTree(points);
  const leafOf = leavesOf(root);
  const activeNodes = new Set<BoxNode>();
  const activePoints = new Uint8Array(points.count);
  return points.queryEach((query) => {
    descend(
      query,
      root,
      (node) => activeNodes.has(node),
      (point) => activePoints[point] === 1,
    );
    activePoints[query.point] = 1;
    let node: BoxNode | undefined = leafOf[query.point];
    for (; node && !activeNodes.has(node); node = node.above) activeNodes.add(node);
  });
};
