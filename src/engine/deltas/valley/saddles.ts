/**
 * The peaks of a density on a graph, and the saddle that joins each to a higher one, by a sweep from the top down as in
 * Chazal et al., "Persistence-Based Clustering in Riemannian Manifolds". O(links).
 */
import { placesOf, risingOrder } from '../../order';
import { UnionFind } from '../../union-find';
import type { Terrain } from './heights';
import type { Edges } from './skeleton';

/** Point i adjoins `others[starts[i]]` to `others[starts[i + 1] − 1]`, the nearest first. */
export interface Adjacency {
  starts: Int32Array;
  others: Int32Array;
}

/** Two points of a component adjoin if one is among the other's log₂ n nearest, or if the skeleton links them. */
export function adjacencyOf({ graph, componentOf }: Terrain, { from, to, lengths }: Edges): Adjacency {
  const { k, count, points, distances } = graph;
  const linked = Math.min(k, Math.round(Math.log2(count)), count >> 1, 12);
  const lists = (point: number, length: number): boolean => length < distances[point * k + linked - 1];
  const starts = new Int32Array(count + 1);
  function forEachLink(visit: (a: number, b: number) => void): void {
    for (let point = 0; point < count; point++) {
      for (let at = point * k; at < point * k + linked; at++) {
        if (componentOf[point] === componentOf[points[at]]) visit(point, points[at]);
      }
    }
    // The links in the other direction, unless they are listed already.
    for (let point = 0; point < count; point++) {
      for (let at = point * k; at < point * k + linked; at++) {
        const other = points[at];
        if (componentOf[point] === componentOf[other] && !lists(other, distances[at])) visit(other, point);
      }
    }
    for (let e = 0; e < from.length; e++) {
      if (componentOf[from[e]] !== componentOf[to[e]] || lists(from[e], lengths[e])) continue;
      visit(from[e], to[e]);
      visit(to[e], from[e]);
    }
  }
  forEachLink((a) => starts[a + 1]++);
  for (let point = 0; point < count; point++) starts[point + 1] += starts[point];
  const [next, others] = [starts.slice(), new Int32Array(starts[count])];
  forEachLink((a, b) => (others[next[a]++] = b));
  return { starts, others };
}

export interface Saddle {
  /** The saddle, and a point beside it in the other basin. */
  a: number;
  b: number;
  /** The lower of the two peaks, and how many points it has above the saddle. */
  peak: number;
  size: number;
}

/**
 * Of equal heights, the lower point number is the higher. A peak with under `leastSize` points above its saddle is part
 * of the basin beyond. `basinOf` names each basin by one of its points.
 */
export function saddlesOf(
  heights: Float64Array,
  { starts, others }: Adjacency,
  leastSize: number,
): { saddles: Saddle[]; basinOf: Int32Array } {
  const order = risingOrder(heights.map((height) => -height));
  const placeOf = placesOf(order);
  const [swept, basins] = [new UnionFind(order.length), new UnionFind(order.length)];
  // The place in the order of each swept set's peak.
  const topOf = new Int32Array(order.length);
  const saddles: Saddle[] = [];
  for (let place = 0; place < order.length; place++) {
    const point = order[place];
    let own = point;
    topOf[own] = place;
    for (let at = starts[point]; at < starts[point + 1]; at++) {
      const other = others[at];
      if (placeOf[other] > place) continue;
      const its = swept.find(other);
      if (its === own) continue;
      const lower = topOf[own] > topOf[its] ? own : its;
      const size = swept.sizeOf(lower);
      if (size < leastSize) basins.union(point, other);
      else saddles.push({ a: point, b: other, peak: order[topOf[lower]], size });
      const top = topOf[own + its - lower];
      own = swept.union(own, its);
      topOf[own] = top;
    }
  }
  return { saddles, basinOf: order.map((_, point) => basins.find(point)) };
}
