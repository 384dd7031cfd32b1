/** Takes the quickest way to the neighbours of many points in many dimensions, by what a probe of a few hundred costs. */
import { between, type OnProgress } from '../../pace';
import { seededRandom } from '../../random';
import type { NeighbourGraph, TreeIndex } from '../spatial-index';
import { type Probe, projectedSearch } from './neighbours';

/** Exact neighbours are found whenever they take no longer than this on one core: about 10 s on two. */
const SLOW_SECONDS = 20;
/** What the approximate search takes on one core, for each coordinate of each point. */
const APPROXIMATE_SECONDS = 5e-7;
/** An approximate graph is used only if it lists this share of the probed points' true neighbours. */
export const LEAST_RECALL = 0.95;

/** A listed point counts if it is as near as the true k-th neighbour, so that ties do not matter. */
export function recallOf({ k, distances }: NeighbourGraph, { rows, graph: exact }: Probe): number {
  let hits = 0;
  rows.forEach((row, i) => {
    for (let j = 0; j < k; j++) hits += +(distances[row * k + j] <= exact.distances[i * k + k - 1]);
  });
  return hits / (rows.length * k);
}

/** Undefined if the k-d tree is the quickest. For `onApproximate`, see `neighbours` in spatial-index.ts. */
export function quickestNeighbours(
  index: TreeIndex,
  k: number,
  onProgress: OnProgress = () => {},
  onApproximate?: (recall: number) => void,
  slowSeconds = SLOW_SECONDS,
): Promise<NeighbourGraph | undefined> {
  return index.runner.heap.borrow(async () => {
    const search = await projectedSearch(index, between(onProgress, 0, 0.15));
    const probe = await search.probe(k);
    const { projected, tree } = probe.seconds;
    const approximate = APPROXIMATE_SECONDS * index.space.data.length;
    if (onApproximate && Math.min(projected, tree) > slowSeconds * Math.max(1, (2 * approximate) / SLOW_SECONDS)) {
      const { approximateNeighbours } = await import('../approximate/neighbours');
      const graph = await approximateNeighbours(index, k, seededRandom(1), between(onProgress, 0.15, 1));
      const recall = recallOf(graph, probe);
      if (recall >= LEAST_RECALL) {
        onApproximate(recall);
        return graph;
      }
    }
    return projected < tree ? search.neighbours(k, between(onProgress, 0.15, 1)) : undefined;
  });
}
