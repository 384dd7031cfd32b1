/** What the lists of nearest neighbours say: how strongly two points are linked, and in how many dimensions they spread. */
import { type Edges, undirected } from '../../graph/edges';
import type { NeighbourGraph } from '../../spatial/spatial-index';
import type { Steps } from '../../steps';

/**
 * What a link counts for when only one of its ends lists the other. Such links lead from stray points to hubs, and from
 * a sparse group into a dense one beside it.
 */
const ONE_WAY = 0.3;

/** 1 / rank for each entry, where equally near neighbours share their mean rank. */
function inverseRanks({ k, distances }: NeighbourGraph): Float64Array {
  const inverses = new Float64Array(distances.length);
  for (let list = 0; list < distances.length; list += k) {
    for (let first = 0, end = 1; first < k; first = end++) {
      while (end < k && distances[list + end] === distances[list + first]) end++;
      for (let j = first; j < end; j++) inverses[list + j] = 2 / (first + 1 + end);
    }
  }
  return inverses;
}

/** Only ranks count, so a link means the same in dense and sparse places, and under any metric. */
export function linksOf(graph: NeighbourGraph, count: number): Steps<Edges> {
  const inverses = inverseRanks(graph);
  return undirected(graph, count, (own, other) => {
    if (own < 0 || other < 0) return ONE_WAY * inverses[Math.max(own, other)];
    return inverses[own] + inverses[other] - inverses[own] * inverses[other];
  });
}

/**
 * For each point, 1 / the number of dimensions in which its neighbours spread, as in "Maximum Likelihood Estimation of
 * Intrinsic Dimension". Distances grow as a length to the given `power`.
 */
export function inverseDimensions({ k, distances }: NeighbourGraph, count: number, power: number): Float64Array {
  // On a line the nearest neighbour is about k times nearer than the last. One nearer still is a near-duplicate.
  const largestRatio = k ** power;
  return new Float64Array(count).map((_, point) => {
    const last = point * k + k - 1;
    if (k === 1 || distances[last] === 0) return 0;
    let sum = 0;
    for (let entry = point * k; entry < last; entry++) {
      sum += Math.log(Math.min(largestRatio, distances[last] / distances[entry]));
    }
    return sum / (k - 1) / power;
  });
}
