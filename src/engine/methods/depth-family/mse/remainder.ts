/** The spanning tree of the points that are left when seeds are taken out, with each reach measured among those. */
import { placesOf, risingOrder } from '../../../order';
import { type SpanningTree, spanningTreeByScan } from '../../../spatial/spanning-tree';
import { indexAmong, type NeighbourGraph, type SpatialIndex } from '../../../spatial/spatial-index';

/** Up to this many points, scanning their kept distances is quicker than indexing each remainder. */
const MOST_SCANNED = 2500;

/** `tree` and `nearest` number the points by their place in `points`. */
export interface Remainder {
  points: Int32Array;
  tree: SpanningTree;
  nearest?: NeighbourGraph;
}

/** There must be more than k points. */
export type RemainderOf = (points: Int32Array) => Promise<Remainder>;

export function remaindersByIndex(index: SpatialIndex, k: number): RemainderOf {
  return async (points) => {
    const part = await indexAmong(index, points);
    return { points, tree: await part.spanningTree(k), nearest: await part.neighbours(k) };
  };
}

export async function remaindersByScan(index: SpatialIndex, k: number): Promise<RemainderOf> {
  const { count } = index;
  const matrix = new Float64Array(count * count);
  const orders: Int32Array[] = [];
  for (let a = 0; a < count; a++) {
    for (let b = a + 1; b < count; b++) matrix[a * count + b] = matrix[b * count + a] = index.distance(a, b);
    orders.push(risingOrder(matrix.subarray(a * count, (a + 1) * count)));
    await index.pause();
  }
  return async (points) => {
    const places = placesOf(points, count);
    const nearest = { k, points: new Int32Array(points.length * k), distances: new Float64Array(points.length * k) };
    const reach = new Float64Array(points.length);
    for (let place = 0, entry = 0; place < points.length; place++) {
      const point = points[place];
      for (let rank = 0; entry < (place + 1) * k; rank++) {
        const other = orders[point][rank];
        if (other === point || places[other] < 0) continue;
        nearest.points[entry] = places[other];
        reach[place] = nearest.distances[entry++] = matrix[point * count + other];
      }
    }
    return { points, nearest, tree: spanningTreeByScan((a, b) => matrix[points[a] * count + points[b]], reach) };
  };
}

export const remaindersOf = async (index: SpatialIndex, k: number): Promise<RemainderOf> =>
  'tree' in index && index.count > MOST_SCANNED ? remaindersByIndex(index, k) : remaindersByScan(index, k);
