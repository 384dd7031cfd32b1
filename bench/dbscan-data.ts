/** Seeded points of the kinds that DBSCAN's relatives are meant for. */
import type { Points } from '../src/engine/points';
import { seededRandom } from '../src/engine/random';

export interface Mixture {
  rows: number;
  dims: number;
  clusters: number;
  /** The standard deviation of the clusters' means on each axis. */
  apart: number;
  /** The number of random directions along which a cluster is a unit Gaussian. Default: all the axes. */
  rank?: number;
}

export function mixture({ rows, dims, clusters, apart, rank }: Mixture): Points {
  const { normal, uniform } = seededRandom(1);
  const vector = (spread: number): Float64Array => Float64Array.from({ length: dims }, () => normal() * spread);
  const directions = Array.from({ length: rank ?? 0 }, () => vector(1 / Math.sqrt(dims)));
  function draw(spread: number): Float64Array {
    const point = rank ? new Float64Array(dims) : vector(spread);
    for (const direction of directions) {
      const along = normal() * spread;
      for (let k = 0; k < dims; k++) point[k] += along * direction[k];
    }
    return point;
  }
  const means = Array.from({ length: clusters }, () => draw(apart));
  const data = new Float64Array(rows * dims);
  for (let row = 0; row < rows; row++) {
    const mean = means[Math.floor(uniform() * clusters)];
    data.set(
      draw(1).map((x, k) => x + mean[k]),
      row * dims,
    );
  }
  return { data, dims };
}

/** Two interleaved half circles, as scikit-learn's make_moons lays them out. */
export function moons(rows: number, noise: number): { points: Points; truth: Int32Array } {
  const { normal } = seededRandom(1);
  const truth = Int32Array.from({ length: rows }, (_, row) => +(row >= rows / 2));
  const data = new Float64Array(rows * 2);
  truth.forEach((moon, row) => {
    const angle = (Math.PI * (row % (rows / 2))) / (rows / 2 - 1);
    data[2 * row] = (moon ? 1 - Math.cos(angle) : Math.cos(angle)) + normal() * noise;
    data[2 * row + 1] = (moon ? 0.5 - Math.sin(angle) : Math.sin(angle)) + normal() * noise;
  });
  return { points: { data, dims: 2 }, truth };
}
