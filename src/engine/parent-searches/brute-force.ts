/** Measures the way to every denser point, as in "Clustering by fast search and find of density peaks". O(n²). */
import type { ParentSearch, Query } from './search';

/** Offers the denser points from a rank on. */
export function scanDenser(query: Query, from = 0): void {
  for (let other = from; other < query.point; other++) query.offer(other);
}

export const bruteForce: ParentSearch = (points) => points.queryEach(scanDenser);
