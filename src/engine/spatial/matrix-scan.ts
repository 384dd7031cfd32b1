/** Answers the questions of a `Scan` from the rows of a distance matrix, without waiting. O(n) for each point. */
import { distanceIn } from '../metric';
import { everyoneOf } from '../order';
import type { Scan } from '../peaks/by-scan';
import { type Distances, subsetOf } from '../points';
import { keepingGraph } from './search';
import { reachesIn, spanningTreeByScan } from './spanning-tree';
import type { NeighbourGraph } from './spatial-index';

export const rowOf = ({ count, matrix }: Distances, point: number): Float64Array =>
  matrix.subarray(point * count, (point + 1) * count);

/** Fills in one point's list. */
export function listNeighbours(space: Distances, { k, points, distances }: NeighbourGraph, point: number): void {
  const row = rowOf(space, point);
  const reach = row.toSorted()[k];
  const near = everyoneOf(space.count).filter((other) => other !== point && row[other] <= reach);
  points.set(near.sort((a, b) => row[a] - row[b] || a - b).subarray(0, k), point * k);
  for (let j = 0; j < k; j++) distances[point * k + j] = row[near[j]];
}

export function matrixScan(space: Distances): Scan {
  const { count } = space;
  const distance = distanceIn(space);
  const neighbours = (k: number): NeighbourGraph => {
    const graph = { k, points: new Int32Array(count * k), distances: new Float64Array(count * k) };
    for (let point = 0; point < count; point++) listNeighbours(space, graph, point);
    return graph;
  };
  const scan: Scan = {
    space,
    count,
    distance,
    neighbours: keepingGraph(neighbours),
    spanningTree: (k) => spanningTreeByScan(distance, reachesIn(neighbours(k), count)),
    among: (members) => (members.length === count ? scan : matrixScan(subsetOf(space, members))),

    around(point) {
      const row = rowOf(space, point);
      const least = (): number =>
        row.reduce((best, each, other) => (other !== point && each < best ? each : best), Infinity);
      return {
        count,
        nearest: (k) => (k === 1 && count > 1 ? [least()] : row.toSorted().subarray(1, k + 1)),
        scan(_radius, take) {
          for (let other = 0; other < count; other++) if (other !== point) take(row[other]);
        },
      };
    },

    link(rho, mayBeParent) {
      const order = everyoneOf(count).sort((a, b) => rho[b] - rho[a] || a - b);
      const delta = new Float64Array(count).fill(Infinity);
      const parent = new Int32Array(count).fill(-1);
      order.forEach((point, rank) => {
        const row = rowOf(space, point);
        for (let denser = 0; denser < rank; denser++) {
          if (row[order[denser]] >= delta[point] || mayBeParent?.(order[denser], point) === false) continue;
          delta[point] = row[order[denser]];
          parent[point] = order[denser];
        }
      });
      return { rho, delta, parent };
    },
  };
  return scan;
}
