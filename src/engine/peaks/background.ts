/**
 * Scattered background: many points of about one low density, around and between the clusters. In a histogram of
 * log ρ, the tail of a cluster thins out by a steady or growing factor, so its counts are concave on a log scale.
 * Background adds a mode or a shelf at low ρ, and so a dent between that and the clusters' points. O(n).
 */
import { evenSample } from '../even-sample';
import { seededRandom } from '../random';
import type { DependentTree } from './dependent-tree';
import { labelPoints } from './selection';

export interface Background {
  /** The ρmin that makes it noise, and how many points that are. */
  rhoMin: number;
  points: number;
}

const SAMPLE_SIZE = 20_000;
const BINS = 64;
/** The standard deviation, in bins, of the kernel that smooths the histogram. */
const SMOOTHING = 2.5;
/** A dent must fall to this share of the concave hull over it, and by this many standard errors. */
const DENT = 0.5;
const ERRORS = 6;
/** The clusters' median point must have this many times the background's neighbours: in a plane, at half the distance. */
const CONTRAST = 4;
/** The least and the largest share of the points that background may be. */
const SHARES = [0.03, 0.85];

/** The least function over the values whose logarithm is concave. The values must be above 0. */
function logConcaveHull(values: Float64Array): Float64Array {
  const hull = values.slice();
  for (let from = 0; from < values.length; from++) {
    for (let to = from + 2; to < values.length; to++) {
      for (let at = from + 1; at < to; at++) {
        hull[at] = Math.max(hull[at], values[from] * (values[to] / values[from]) ** ((at - from) / (to - from)));
      }
    }
  }
  return hull;
}

/** The values at which the histogram is dented, the deepest dent first. `sorted` must rise. */
function dentsOf(sorted: Float64Array): number[] {
  // The extremes would squeeze the rest into a few bins.
  const [low, high] = [0.01, 0.99].map((share) => sorted[Math.floor(share * sorted.length)]);
  if (!(high > low)) return [];
  const counts = new Float64Array(BINS + 1);
  for (const value of sorted)
    if (value >= low && value <= high) counts[Math.round((BINS * (value - low)) / (high - low))]++;
  const heights = counts.map((_, bin) =>
    counts.reduce((sum, count, other) => sum + count * Math.exp(-(((other - bin) / SMOOTHING) ** 2) / 2), 1),
  );
  const hull = logConcaveHull(heights);
  // The square root of a Poisson count has a standard error of 1/2.
  const depths = hull.map((above, bin) => 2 * (Math.sqrt(above) - Math.sqrt(heights[bin])));
  return [...depths.keys()]
    .filter(
      (bin) => depths[bin] >= Math.max(ERRORS, depths[bin - 1], depths[bin + 1]) && heights[bin] <= DENT * hull[bin],
    )
    .sort((a, b) => depths[b] - depths[a])
    .map((bin) => low + ((high - low) * bin) / BINS);
}

/** `counts` says that ρ counts points, and so may be 0 or a small whole number. */
export function backgroundOf(tree: DependentTree, centers: Int32Array, counts: boolean): Background | undefined {
  const { rho } = tree;
  const sample = evenSample(rho.length, SAMPLE_SIZE);
  // Spreading each count over the unit above it keeps the gaps between whole numbers from passing for dents.
  const { uniform } = seededRandom(1);
  const logs = Float64Array.from(sample, (point) => Math.log(rho[point] + (counts ? uniform() : 0))).sort();
  let labels: Int32Array | undefined;
  for (const dent of dentsOf(logs)) {
    const rhoMin = Number((Math.exp(dent) - (counts ? 0.5 : 0)).toPrecision(3));
    const below = sample.filter((point) => rho[point] < rhoMin);
    if (below.length < SHARES[0] * sample.length || below.length > SHARES[1] * sample.length) continue;
    const contrast = Math.exp(logs[(below.length + logs.length) >> 1] - logs[below.length >> 1]);
    // To call most of the points background takes that much more contrast.
    const needed = CONTRAST * Math.max(1, below.length / (sample.length - below.length));
    if (contrast < (counts ? needed : Math.sqrt(needed))) continue;
    // The low mode may also be a sparse cluster, whose center would then be noise too.
    labels ??= labelPoints(tree, centers, 0);
    const inSparseClusters = below.filter((point) => rho[centers[labels![point]]] < rhoMin).length;
    if (inSparseClusters > below.length / 3) continue;
    return { rhoMin, points: rho.reduce((sum, each) => sum + +(each < rhoMin), 0) };
  }
  return undefined;
}
