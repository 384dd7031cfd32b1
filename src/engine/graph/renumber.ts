/** Numbers the points of a neighbour graph so that neighbours have near numbers, and so lie near in memory. O(nk). */
import type { NeighbourGraph } from '../spatial/spatial-index';

/** The points in the order in which breadth-first searches along the lists reach them, and each one's place in it. */
function breadthFirst({ k, points }: NeighbourGraph, count: number): { order: Int32Array; placeOf: Int32Array } {
  const [order, placeOf] = [new Int32Array(count), new Int32Array(count).fill(-1)];
  for (let seed = 0, head = 0, tail = 0; seed < count; seed++) {
    if (placeOf[seed] < 0) order[(placeOf[seed] = tail++)] = seed;
    for (; head < tail; head++) {
      for (let entry = order[head] * k, end = entry + k; entry < end; entry++) {
        if (placeOf[points[entry]] < 0) order[(placeOf[points[entry]] = tail++)] = points[entry];
      }
    }
  }
  return { order, placeOf };
}

export interface Renumbered {
  /** Its point i is `order[i]` of the given graph. Each list keeps its order. */
  graph: NeighbourGraph;
  order: Int32Array;
  placeOf: Int32Array;
}

export function renumbered(graph: NeighbourGraph, count: number): Renumbered {
  const { k } = graph;
  const { order, placeOf } = breadthFirst(graph, count);
  const [points, distances] = [new Int32Array(count * k), new Float64Array(count * k)];
  for (let place = 0; place < count; place++) {
    for (let j = 0, entry = order[place] * k; j < k; j++, entry++) {
      points[place * k + j] = placeOf[graph.points[entry]];
      distances[place * k + j] = graph.distances[entry];
    }
  }
  return { graph: { k, points, distances }, order, placeOf };
}
