/** Answers the questions of spatial-index.ts by scanning the rows of a distance matrix. */
import { distanceIn } from '../metric';
import { everyoneOf } from '../order';
import { type OnProgress, repeat } from '../pace';
import type { Distances } from '../points';
import { listNeighbours } from './matrix-scan';
import { reachesIn, spanningTreeByScan } from './spanning-tree';
import type { IndexHost, MatrixIndex, NeighbourGraph } from './spatial-index';

export function matrixIndex(space: Distances, host: IndexHost): MatrixIndex {
  const { count, matrix } = space;
  const distance = distanceIn(space);
  const everyone = everyoneOf(count);
  const within = (point: number, radius: number): Int32Array =>
    everyone.filter((other) => matrix[point * count + other] <= radius);

  async function neighbours(k: number, onProgress: OnProgress = () => {}): Promise<NeighbourGraph> {
    const graph = { k, points: new Int32Array(count * k), distances: new Float64Array(count * k) };
    await repeat(count, { pause: host.pause, onProgress }, (point) => listNeighbours(space, graph, point));
    return graph;
  }

  return {
    ...host,
    space,
    count,
    distance,
    within,
    neighbours,

    spanningTree: async (k, onProgress) =>
      spanningTreeByScan(distance, reachesIn(await neighbours(k, onProgress), count)),

    async nearestAmong(members) {
      const list = Int32Array.from(members);
      return (point) => list.reduce((best, other) => (distance(point, other) < distance(point, best) ? other : best));
    },
  };
}
