/**
 * Section 3.2 of "Block-Diagonal Guided DBSCAN Clustering": orders the points as OPTICS does, by similarity in place of
 * distance, so that each cluster becomes a block on the diagonal. O(edges · log edges).
 */
import { MinQueue } from '../../../heap-queue';
import { placesOf, risingOrder } from '../../../order';
import type { Pause } from '../../../pace';
import type { Graph } from './graph';

/** Each connected part of the graph is one run of the order. */
export async function orderOf({ starts, targets, weights }: Graph, k: number, pause: Pause): Promise<Int32Array> {
  const count = starts.length - 1;
  // A point's k-th largest weight, or its smallest if it has fewer.
  const density = new Float64Array(count).map(
    (_, point) =>
      weights
        .slice(starts[point], starts[point + 1])
        .sort()
        .slice(-k)[0] ?? 0,
  );
  // Equal offers are common, and go to the heavier edge.
  const ranks = placesOf(risingOrder(weights.map((weight) => -weight)));

  const order = new Int32Array(count);
  const visited = new Uint8Array(count);
  const bestOffers = new Float64Array(count);
  const queue = new MinQueue();
  let placed = 0;
  for (const first of risingOrder(density.map((own) => -own))) {
    if (visited[first]) continue;
    for (queue.push(0, 0, first); queue.size > 0;) {
      const point = queue.pop();
      if (visited[point]) continue;
      visited[point] = 1;
      order[placed++] = point;
      for (let edge = starts[point]; edge < starts[point + 1]; edge++) {
        const [other, offer] = [targets[edge], Math.min(density[point], weights[edge])];
        if (visited[other] || offer < bestOffers[other]) continue;
        bestOffers[other] = offer;
        queue.push(-offer, ranks[edge], other);
      }
      if (placed % 256 === 0) await pause();
    }
  }
  return order;
}
