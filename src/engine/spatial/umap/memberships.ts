/** UMAP's fuzzy graph: how surely two points are neighbours, on the scale of each one's own neighbourhood. O(nk). */
import { type Edges, undirected } from '../../graph/edges';
import { runNow } from '../../steps';
import type { NeighbourGraph } from '../spatial-index';

const NEWTON_STEPS = 20;
const TOLERANCE = 1e-3;

/**
 * For each entry, e^(−rate · gap), where the gap is its distance beyond the nearest that is above 0. Each list's rate makes
 * its sum log₂(k + 1). Ties can keep it above that.
 */
export function membershipsOf({ k, distances }: NeighbourGraph): Float32Array {
  const memberships = new Float32Array(distances.length);
  const gaps = new Float64Array(k);
  const wanted = Math.log2(k + 1);
  for (let list = 0; list < distances.length; list += k) {
    let nearest = 0;
    for (let j = 0; j < k && nearest === 0; j++) nearest = distances[list + j];
    const widest = distances[list + k - 1] - nearest || 1;
    for (let j = 0; j < k; j++) gaps[j] = Math.max(0, distances[list + j] - nearest) / widest;
    // The sum's logarithm is convex in the rate, so Newton's method rises to the answer from 0 and never overshoots.
    for (let step = 0, rate = 0; step < NEWTON_STEPS; step++) {
      let [sum, slope] = [0, 0];
      for (let j = 0; j < k; j++) {
        const membership = Math.exp(-rate * gaps[j]);
        memberships[list + j] = membership;
        sum += membership;
        slope += membership * gaps[j];
      }
      if (sum < wanted + TOLERANCE || slope < 1e-12) break;
      rate += (Math.log(sum / wanted) * sum) / slope;
    }
  }
  return memberships;
}

/** An edge's value is the chance that either end takes the other for a neighbour. */
export function fuzzyEdges(graph: NeighbourGraph, count: number): Edges {
  const memberships = membershipsOf(graph);
  const missing = (entry: number): number => (entry < 0 ? 1 : 1 - memberships[entry]);
  return runNow(undirected(graph, count, (own, other) => 1 - missing(own) * missing(other)));
}
