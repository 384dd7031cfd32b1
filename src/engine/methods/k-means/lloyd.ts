/**
 * Lloyd's rounds: each point goes to its nearest mean, and each mean to the middle of its points. Bounds on the
 * distances, from Hamerly's "Making k-means even faster", spare most points the search once the means move little.
 */
import type { Pace } from '../../pace';
import { pointCount, type Points } from '../../points';

const MOST_ROUNDS = 300;
/** How many coordinates are compared between two pauses, at most. */
const PAUSE_WORK = 2 ** 22;

/** Between row i of `a` and row j of `b`. */
export function squaredGap(a: Float64Array, i: number, b: Float64Array, j: number, dims: number): number {
  let sum = 0;
  for (let k = 0; k < dims; k++) {
    const step = a[i * dims + k] - b[j * dims + k];
    sum += step * step;
  }
  return sum;
}

class Assignment {
  readonly labels: Int32Array;
  /** By point: no less than the distance to its own mean, and no more than that to any other. */
  private readonly upper: Float64Array;
  private readonly lower: Float64Array;
  /** By mean: how far it last moved, and half the distance to the nearest other. */
  private readonly shifts: Float64Array;
  private readonly clearances: Float64Array;

  constructor(
    private readonly points: Points,
    private readonly means: Float64Array,
  ) {
    const [count, clusters] = [pointCount(points), means.length / points.dims];
    this.labels = new Int32Array(count);
    this.upper = new Float64Array(count).fill(Infinity);
    this.lower = new Float64Array(count);
    this.shifts = new Float64Array(clusters);
    this.clearances = new Float64Array(clusters);
  }

  /** Returns how many of these points changed their mean. */
  movePoints(from: number, to: number): number {
    const { labels, upper, lower, shifts, clearances, means } = this;
    const { data, dims } = this.points;
    const largestShift = shifts.reduce((most, shift) => Math.max(most, shift));
    let moved = 0;
    for (let point = from; point < to; point++) {
      const own = labels[point];
      const safe = Math.max((lower[point] -= largestShift), clearances[own]);
      if ((upper[point] += shifts[own]) <= safe) continue;
      let least = squaredGap(data, point, means, own, dims);
      if ((upper[point] = Math.sqrt(least)) <= safe) continue;
      let second = Infinity;
      for (let mean = 0; mean < shifts.length; mean++) {
        if (mean === own) continue;
        const gap = squaredGap(data, point, means, mean, dims);
        if (gap < least) {
          second = least;
          least = gap;
          labels[point] = mean;
        } else if (gap < second) second = gap;
      }
      upper[point] = Math.sqrt(least);
      lower[point] = Math.sqrt(second);
      if (labels[point] !== own) moved++;
    }
    return moved;
  }

  /** A mean without points stays where it is. */
  moveMeans(): void {
    const { labels, shifts, clearances, means } = this;
    const { data, dims, weights } = this.points;
    // Offsets from the old means keep their digits when the points lie far from the origin.
    const [offsets, sizes] = [new Float64Array(means.length), new Float64Array(shifts.length)];
    for (let point = 0; point < labels.length; point++) {
      const weight = weights ? weights[point] : 1;
      const at = labels[point] * dims;
      sizes[labels[point]] += weight;
      for (let k = 0; k < dims; k++) offsets[at + k] += weight * (data[point * dims + k] - means[at + k]);
    }
    const before = means.slice();
    for (let at = 0; at < means.length; at++) means[at] += offsets[at] / sizes[Math.floor(at / dims)] || 0;
    clearances.fill(Infinity);
    for (let mean = 0; mean < shifts.length; mean++) {
      shifts[mean] = Math.sqrt(squaredGap(before, mean, means, mean, dims));
      for (let other = 0; other < mean; other++) {
        const half = Math.sqrt(squaredGap(means, mean, means, other, dims)) / 2;
        clearances[mean] = Math.min(clearances[mean], half);
        clearances[other] = Math.min(clearances[other], half);
      }
    }
  }
}

/** Runs until no point moves, from `means`, which it changes. The cost is the weighted sum of squared distances to them. */
export async function settle(
  points: Points,
  means: Float64Array,
  pace: Pace,
): Promise<{ labels: Int32Array; cost: number }> {
  const { data, dims, weights } = points;
  const assignment = new Assignment(points, means);
  const { labels } = assignment;
  const batch = Math.ceil(PAUSE_WORK / means.length);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let moved = 0;
    pace.onProgress(Math.sqrt(round / MOST_ROUNDS));
    for (let from = 0; from < labels.length; from += batch) {
      moved += assignment.movePoints(from, Math.min(from + batch, labels.length));
      await pace.pause();
    }
    if (round > 0 && moved === 0) break;
    assignment.moveMeans();
  }
  const costOf = (point: number): number =>
    (weights?.[point] ?? 1) * squaredGap(data, point, means, labels[point], dims);
  return { labels, cost: labels.reduce((sum, _, point) => sum + costOf(point), 0) };
}
