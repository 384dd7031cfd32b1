/**
 * Algorithm 2 of "CRAD: Clustering with Robust Autocuts and Depth": each point's neighbourhood ends at the first valley
 * in the histogram of all points' depths from it. O(n² · dims), and O(n²) more for each number of bins.
 */
import { pointCount, type Points } from '../../../points';
import type { Context } from '../../method';

/** Between two whitened points. */
export function depthIn({ data, dims }: Points): (a: number, b: number) => number {
  return (a, b) => {
    let square = 0;
    for (let k = 0; k < dims; k++) square += (data[a * dims + k] - data[b * dims + k]) ** 2;
    return 1 / (1 + square);
  };
}

/** Counts the depths in equal bins from `lowest` to 1, each with its upper edge. The first has its lower one too. */
export function fillHistogram(histogram: Int32Array, depths: Float64Array, lowest: number): void {
  const last = histogram.length - 1;
  const scale = histogram.length / (1 - lowest || 1);
  histogram.fill(0);
  for (let i = 0; i < depths.length; i++) histogram[last - Math.min(last, ((1 - depths[i]) * scale) | 0)]++;
}

/** The highest bin that holds fewer than each of the `step` bins on either side, or else the last that was tried. */
export function valleyOf(histogram: Int32Array, step: number): number {
  for (let bin = histogram.length - 1 - step; bin > step; bin--) {
    let z = 1;
    while (z <= step && histogram[bin] < histogram[bin - z] && histogram[bin] < histogram[bin + z]) z++;
    if (z > step) return bin;
  }
  return step;
}

/** For each number of bins, the depth that each point's neighbours exceed. */
export async function cutsOf(
  whitened: Points,
  binCounts: number[],
  { step, ownRange }: { step: number; ownRange: boolean },
  { index, onProgress }: Context,
): Promise<Float64Array[]> {
  const count = pointCount(whitened);
  const depth = depthIn(whitened);
  const depths = new Float64Array(count);
  const histograms = binCounts.map((bins) => new Int32Array(bins));
  const cuts = binCounts.map(() => new Float64Array(count));
  for (let point = 0; point < count; point++) {
    for (let other = 0; other < count; other++) depths[other] = depth(point, other);
    const lowest = ownRange ? depths.reduce((a, b) => Math.min(a, b)) : 0;
    histograms.forEach((histogram, i) => {
      fillHistogram(histogram, depths, lowest);
      cuts[i][point] = lowest + ((1 - lowest) * valleyOf(histogram, step)) / histogram.length;
    });
    onProgress(point / count);
    await index.pause();
  }
  return cuts;
}
