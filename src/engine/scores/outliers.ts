/**
 * The isolated points, of low ρ and high δ, that Rodriguez and Laio read off the decision graph in "Clustering by fast
 * search and find of density peaks". Here: among the sparsest tenth, those whose δ is beyond Tukey's outer fence. O(n).
 */
import { evenSample } from '../even-sample';
import type { DependentTree } from '../peaks/dependent-tree';
import type { Preorder } from '../peaks/preorder';

const SAMPLE = 50_000;
/** Quartiles of fewer points say little, so of a small table up to a half counts as sparse. */
const LEAST_SPARSE = 20;
/** A point that more than two others depend on is the peak of a sparse cluster. */
const LARGEST_SUBTREE = 3;

/** By falling δ. They do not depend on the centers. */
export function outliersOf({ rho, delta, parent }: DependentTree, { placeOf, endAt }: Preorder): Int32Array {
  const sample = evenSample(rho.length, SAMPLE);
  const sparse = Math.ceil(Math.max(sample.length / 10, Math.min(sample.length / 2, LEAST_SPARSE)));
  const rhoMax = Float64Array.from(sample, (point) => rho[point]).sort()[sparse - 1];
  const deltas = Float64Array.from(
    sample.filter((point) => rho[point] <= rhoMax),
    (point) => delta[point],
  ).sort();
  const [lower, upper] = [0.25, 0.75].map((share) => deltas[Math.floor(share * (deltas.length - 1))]);
  // On a lattice the quartiles are equal, and a diagonal step is no isolation.
  const fence = Math.max(upper + 3 * (upper - lower), 2 * upper);
  const outliers: number[] = [];
  for (let point = 0; point < rho.length; point++) {
    if (!(delta[point] > fence && rho[point] <= rhoMax && parent[point] >= 0)) continue;
    if (endAt[placeOf[point]] - placeOf[point] <= LARGEST_SUBTREE) outliers.push(point);
  }
  return Int32Array.from(outliers).sort((a, b) => delta[b] - delta[a] || a - b);
}
