/**
 * Ex-DPC++, from "Efficient Density-peaks Clustering Algorithms on Static and Dynamic Data in Euclidean Space": cut the
 * ranking into √(n / log n) slices with a cover tree each. A point that its k nearest neighbours do not settle asks the
 * tree of each denser slice and scans its own. O(n^1.5 √log n). The paper finds the neighbours beforehand; here that
 * is counted.
 */
import { range } from './box-tree';
import { scanDenser } from './brute-force';
import { buildCoverTree, searchCoverTree } from './cover-tree';
import { neighbourShortcut } from './neighbour-shortcut';
import type { ParentSearch } from './search';

export const densitySlices: ParentSearch = (points) => {
  const { count } = points;
  const size = Math.ceil(Math.sqrt(count * Math.log2(count + 1)));
  // The last slice is wholly denser than no point, so it needs no tree.
  const trees = range(0, Math.ceil(count / size) - 1).map((slice) =>
    buildCoverTree(points, range(slice * size, (slice + 1) * size)),
  );
  const settle = neighbourShortcut(points);
  return points.queryEach((query) => {
    if (settle(query)) return;
    const own = Math.floor(query.point / size);
    scanDenser(query, own * size);
    for (let slice = own - 1; slice >= 0; slice--) searchCoverTree(query, trees[slice]);
  });
};
