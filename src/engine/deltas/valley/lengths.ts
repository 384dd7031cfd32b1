/** A neighbour graph whose distances are lengths, so that volumes can be had from them. */
import type { Search } from '../../spatial/search';
import type { NeighbourGraph } from '../../spatial/spatial-index';
import { type Steps, wait } from '../../steps';

/**
 * Valleys are measured by ratios of lengths. A distance is one, except that the cosine distance grows as a length's
 * square, and that points with different coordinates can be at distance 0, which then counts as the least other length.
 */
export interface Lengths extends NeighbourGraph {
  count: number;
  between(a: number, b: number): number;
}

export function* lengthsOf(search: Search, k: number): Steps<Lengths> {
  const { count, space } = search;
  const graph = yield* wait(search.neighbours(Math.min(k, count - 1)));
  const isSquared = 'metric' in space && space.metric === 'cosine';
  if (!isSquared && !graph.distances.includes(0)) {
    return { ...graph, count, between: (a, b) => search.distance(a, b) || graph.distances[a * graph.k] };
  }
  const least = graph.distances.reduce((found, distance) => Math.min(found, distance || found), Infinity);
  const floor = least < Infinity ? least : 1;
  const lengthOf = (distance: number): number => Math.max(distance, floor) ** (isSquared ? 0.5 : 1);
  const distances = graph.distances.map(lengthOf);
  return { ...graph, count, distances, between: (a, b) => lengthOf(search.distance(a, b)) };
}
