/**
 * Points that have weights are often the bins of a histogram. Their places then owe nothing to chance, and a density is
 * as exact as their weights are smooth. O(n).
 */
import type { Lengths } from './lengths';

/** The points are taken for bins if this share of them have the same spacing, to within the tolerance. */
const REGULAR_SHARE = 1 / 3;
const TOLERANCE = 1e-3;
/** A bin's roughness is measured over this many of the nearest, and is so uncertain that it is taken to be a multiple. */
const POOLED = 12;
const SAFETY = 3;
/** However smooth the weights, a dip of a few percent is no valley. */
const LEAST_ROUGHNESS = 0.05;
/** The roughness of evenly spaced points. A hill that is a few bins wide measures more, by its curvature alone. */
const EVENLY_SPACED = 0.5;

const meanOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value) / values.length;

/** Each point's mean distance to its first few neighbours. */
function spacingsOver({ k, count, distances }: Lengths, near: number): Float64Array {
  return new Float64Array(count).map((_, point) => meanOf(distances.subarray(point * k, point * k + near)));
}

function areRegular(spacings: Float64Array): boolean {
  const [sorted, span] = [spacings.toSorted(), Math.floor(REGULAR_SHARE * spacings.length)];
  return sorted.some((spacing, i) => sorted[i + span] <= spacing * (1 + TOLERANCE));
}

/**
 * For each bin, how much the density varies from one bin to the next around it, where random points have 1. A missing
 * bin counts as such a change. undefined if the points are no bins.
 */
export function roughnessOfBins(graph: Lengths, weights: Float64Array, dims: number): Float64Array | undefined {
  const { k, points } = graph;
  const adjoining = 2 * dims;
  if (k < Math.max(adjoining, POOLED)) return undefined;
  const spacings = spacingsOver(graph, adjoining);
  if (!areRegular(spacings)) return undefined;
  const around = (values: Float64Array, point: number, near: number): Float64Array =>
    Float64Array.from(points.subarray(point * k, point * k + near), (other) => values[other]);
  const heights = weights.map((weight, point) => Math.log(weight) - dims * Math.log(spacings[point]));
  const bumps = heights.map((height, point) => Math.abs(height - meanOf(around(heights, point, adjoining))));
  // Small counts are often alike by chance, so they are never smoother than a step of 1.
  const step = weights.every(Number.isInteger) ? 1 : 0;
  const lightest = weights.reduce((least, weight) => Math.min(least, weight));
  return weights.map((weight, point) => {
    // The median passes over the grid's edge, where every slope looks like a bump.
    const measured = SAFETY * around(bumps, point, POOLED).sort()[POOLED >> 1];
    // The lightest bins could as well have been empty, so they may be as rough as random points.
    return Math.min(Math.max(EVENLY_SPACED, lightest / weight), Math.max(LEAST_ROUGHNESS, step / weight, measured));
  });
}
