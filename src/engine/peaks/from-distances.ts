/** Density peaks for points given by a matrix of distances: the definitions applied row by row, in O(n²). */
import type { Distances } from '../points';
import { capInfinite } from './density';
import type { DependentTree } from './dependent-tree';
import { defaultNeighbours, type ResolvedDensity } from './settings';

const SAMPLE_SIZE = 300;

const rowOf = ({ count, matrix }: Distances, i: number): Float64Array => matrix.subarray(i * count, (i + 1) * count);

/** By the same rule as for coordinates: zero distances make up at most half of the neighbours. */
export function defaultCutoffOf(distances: Distances): number {
  const { count } = distances;
  const size = Math.min(count, SAMPLE_SIZE);
  const sample = new Float64Array(size * count);
  for (let s = 0; s < size; s++) sample.set(rowOf(distances, Math.floor(((s + 0.5) * count) / size)), s * count);
  const firstPositive = sample.sort().findIndex((distance) => distance > 0);
  if (firstPositive < 0) return 1;
  const wanted = size * defaultNeighbours(count);
  const positives = Math.ceil(Math.max(wanted - (firstPositive - size), wanted / 2));
  return sample[Math.min(firstPositive + positives, sample.length) - 1];
}

export function meanNeighboursOf({ count, matrix }: Distances, cutoff: number): number {
  let pairs = 0;
  for (let i = 0; i < matrix.length; i++) if (matrix[i] <= cutoff) pairs++;
  return pairs / count - 1;
}

function rhoOf(row: Float64Array, self: number, settings: ResolvedDensity): number {
  let sum = 0;
  if (settings.density === 'knn') {
    for (const distance of row.toSorted().subarray(1, settings.k + 1)) sum += distance;
    return 1 / sum;
  }
  const { density, cutoff } = settings;
  for (let j = 0; j < row.length; j++) {
    if (density === 'cutoff') sum += +(row[j] <= cutoff);
    else if (j !== self) sum += Math.exp(-((row[j] / cutoff) ** 2));
  }
  // Sums that differ only in the order of their terms must tie, so that the row decides.
  return Number(sum.toPrecision(11));
}

/** `pause` is awaited now and then with the share done; it may throw to cancel. */
export async function treeFromDistances(
  distances: Distances,
  settings: ResolvedDensity,
  pause: (done: number) => Promise<void>,
): Promise<DependentTree> {
  const { count } = distances;
  const rho = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    if (i % 256 === 255) await pause(i / count);
    rho[i] = rhoOf(rowOf(distances, i), i, settings);
  }
  capInfinite(rho);

  const order = Int32Array.from(rho.keys()).sort((a, b) => rho[b] - rho[a] || a - b);
  const delta = new Float64Array(count).fill(Infinity);
  const parent = new Int32Array(count).fill(-1);
  order.forEach((point, rank) => {
    const row = rowOf(distances, point);
    for (let denser = 0; denser < rank; denser++) {
      if (row[order[denser]] >= delta[point]) continue;
      delta[point] = row[order[denser]];
      parent[point] = order[denser];
    }
  });
  return { rho, delta, parent };
}
