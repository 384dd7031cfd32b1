/** Numbers a graph's points breadth first, so that neighbours lie near each other in memory. O(nk). */
import type { NeighbourGraph } from '../spatial-index';

/** `numberOf` gives each point's new number. The lists keep their order. */
export function renumbered(
  { k, points, distances }: NeighbourGraph,
  count: number,
): { graph: NeighbourGraph; numberOf: Int32Array } {
  const graph = { k, points: new Int32Array(points.length), distances: new Float64Array(distances.length) };
  const [numberOf, queue] = [new Int32Array(count).fill(-1), new Int32Array(count)];
  let numbered = 0;
  function visit(point: number): number {
    if (numberOf[point] < 0) queue[(numberOf[point] = numbered++)] = point;
    return numberOf[point];
  }
  for (let next = 0, unseen = 0; next < count; next++) {
    while (next === numbered) visit(unseen++);
    for (let j = 0, list = queue[next] * k; j < k; j++) {
      graph.points[next * k + j] = visit(points[list + j]);
      graph.distances[next * k + j] = distances[list + j];
    }
  }
  return { graph, numberOf };
}
