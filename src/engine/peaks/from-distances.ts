/** Density peaks for points given by a matrix of distances: the definitions applied row by row, in O(n²). */
import { middleSample } from '../even-sample';
import { everyoneOf } from '../order';
import type { OnProgress } from '../pace';
import type { Distances } from '../points';
import type { MatrixIndex } from '../spatial/spatial-index';
import { capInfinite } from './density';
import type { DependentTree } from './dependent-tree';
import { isWithinDelta, pathDeltas } from './path';
import { defaultNeighbours, type ResolvedDensity, type ResolvedSettings } from './settings';

const SAMPLE_SIZE = 300;

const rowOf = ({ count, matrix }: Distances, i: number): Float64Array => matrix.subarray(i * count, (i + 1) * count);

/** By the same rule as for coordinates: zero distances make up at most half of the neighbours. */
export function defaultCutoffOf(distances: Distances): number {
  const { count } = distances;
  const size = Math.min(count, SAMPLE_SIZE);
  const sample = new Float64Array(size * count);
  middleSample(count, size).forEach((point, s) => sample.set(rowOf(distances, point), s * count));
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

export async function treeFromDistances(
  index: MatrixIndex,
  settings: ResolvedSettings,
  onProgress: OnProgress,
): Promise<DependentTree> {
  const { count, space: distances } = index;
  const rho = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    onProgress(i / count);
    await index.pause();
    rho[i] = rhoOf(rowOf(distances, i), i, settings);
  }
  capInfinite(rho);

  const byDensity = (a: number, b: number): number => rho[b] - rho[a] || a - b;
  const path =
    settings.delta === 'path' && pathDeltas(await index.spanningTree(settings.k), (a, b) => byDensity(a, b) < 0);
  const mayBeParent = (other: number, point: number): boolean => !path || isWithinDelta(path, other, point);

  const order = everyoneOf(count).sort(byDensity);
  const delta = new Float64Array(count).fill(Infinity);
  const parent = new Int32Array(count).fill(-1);
  order.forEach((point, rank) => {
    const row = rowOf(distances, point);
    for (let denser = 0; denser < rank; denser++) {
      if (row[order[denser]] >= delta[point] || !mayBeParent(order[denser], point)) continue;
      delta[point] = row[order[denser]];
      parent[point] = order[denser];
    }
  });
  return { rho, delta: path ? path.delta : delta, parent };
}
