/** Answers the questions of spatial-index.ts by scanning the rows of a distance matrix. */
import { distanceIn } from '../metric';
import { everyoneOf } from '../order';
import { type OnProgress, repeat } from '../pace';
import type { Distances } from '../points';
import { spanningTreeByScan } from './spanning-tree';
import type { IndexHost, MatrixIndex, NeighbourGraph } from './spatial-index';

export function matrixIndex(space: Distances, host: IndexHost): MatrixIndex {
  const { count, matrix } = space;
  const distance = distanceIn(space);
  const everyone = everyoneOf(count);
  const within = (point: number, radius: number): Int32Array =>
    everyone.filter((other) => matrix[point * count + other] <= radius);

  async function neighbours(k: number, onProgress: OnProgress = () => {}): Promise<NeighbourGraph> {
    const graph = { k, points: new Int32Array(count * k), distances: new Float64Array(count * k) };
    await repeat(count, { pause: host.pause, onProgress }, (point) => {
      const row = matrix.subarray(point * count, (point + 1) * count);
      const near = within(point, row.toSorted()[k]).filter((other) => other !== point);
      graph.points.set(near.sort((a, b) => row[a] - row[b] || a - b).subarray(0, k), point * k);
      for (let j = 0; j < k; j++) graph.distances[point * k + j] = row[near[j]];
    });
    return graph;
  }

  return {
    ...host,
    space,
    count,
    distance,
    within,
    neighbours,

    async spanningTree(k, onProgress) {
      const { distances } = await neighbours(k, onProgress);
      const reach = Float64Array.from(everyone, (point) => (k > 0 ? distances[point * k + k - 1] : 0));
      return spanningTreeByScan(distance, reach);
    },

    async nearestAmong(members) {
      const list = Int32Array.from(members);
      return (point) => list.reduce((best, other) => (distance(point, other) < distance(point, best) ? other : best));
    },
  };
}
