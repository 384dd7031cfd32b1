/**
 * ρ as 1 / (the sum of the distances to the k nearest other points), from "A Density Peaks Clustering Algorithm with
 * Sparse Search and K-d Tree".
 */
import { LEAF_SIZE } from '../kernels/layout';
import { sketchForSearch } from '../spatial/sketches';
import { capInfinite, type NeighbourDensity, overNodes } from './density';

function inverseSum(distances: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < distances.length; i++) sum += distances[i];
  return 1 / sum;
}

export const knn: NeighbourDensity = {
  title: 'k nearest',
  parameter: 'k',

  define: (distances, k) => inverseSum(distances.toSorted((a, b) => a - b).slice(0, k)),

  async onPool(job, k) {
    const { runner, tree, reaches = 0 } = job;
    await sketchForSearch(runner, tree);
    await runner.run({ kernel: 'knnDensity', args: [k, reaches], ...overNodes(job, LEAF_SIZE * (k + 2) * 8) });
    capInfinite(runner.heap.floats(tree.rho, tree.count));
  },

  ofPoint: (around, k) => inverseSum(around.nearest(k)),

  ofShares(distances, shares, length) {
    let sum = 0;
    for (let i = 0; i < length; i++) sum += shares[i] * distances[i];
    return 1 / sum;
  },

  isBelow(rhoMin, within, k) {
    // ρ ≥ ρmin asks for k distances that add up to at most 1 / ρmin.
    for (let radius = 1 / rhoMin / k; ; radius *= 2) {
      const nearest = within(radius).sort().subarray(0, k);
      const atLeast = nearest.reduce((sum, distance) => sum + distance, (k - nearest.length) * radius);
      if (1 / atLeast < rhoMin) return true;
      if (nearest.length === k) return false;
    }
  },
};
