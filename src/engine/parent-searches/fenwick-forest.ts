/**
 * From "Theoretically Efficient Parallel Density-Peak Clustering": a k-d tree for each range of a Fenwick tree over the
 * ranking. The points denser than any one are exactly those of at most log n trees. O(n log² n) expected for the
 * queries, and O(n log n) memory. The paper asks a point's trees side by side; here they share one shrinking ball.
 */
import { buildBoxTree, descend, range } from './box-tree';
import type { ParentSearch } from './search';

const withoutLowestBit = (end: number): number => end & (end - 1);

export const fenwickForest: ParentSearch = (points) => {
  const treeEndingAt = range(0, points.count).map((end) => buildBoxTree(points, range(withoutLowestBit(end), end)));
  return points.queryEach((query) => {
    for (let end = query.point; end > 0; end = withoutLowestBit(end)) descend(query, treeEndingAt[end]);
  });
};
