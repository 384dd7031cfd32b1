/**
 * SKTDPC, from "A Density Peaks Clustering Algorithm with Sparse Search and K-d Tree": try the k nearest neighbours,
 * and scan all denser points for the local peaks. Those are a fixed share of the points, so this stays O(n²), with a
 * small factor. The paper has the neighbours already from its density; here finding them is counted.
 */
import { scanDenser } from './brute-force';
import { neighbourShortcut } from './neighbour-shortcut';
import type { ParentSearch } from './search';

export const sparseSearch: ParentSearch = (points) => {
  const settle = neighbourShortcut(points);
  return points.queryEach((query) => {
    if (!settle(query)) scanDenser(query);
  });
};
