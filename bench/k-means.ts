/** Plain k-means, as the yardstick that the quality suite sets beside the automatic choice. */
import { countOf, type Points } from '../src/engine/points';
import { type Random, seededRandom } from '../src/engine/random';

const STARTS = 10;
const MOST_ROUNDS = 100;

function squaredDistance({ data, dims }: Points, point: number, mean: Float64Array, enough: number): number {
  let sum = 0;
  for (let k = 0; k < dims && sum < enough; k++) sum += (data[point * dims + k] - mean[k]) ** 2;
  return sum;
}

/** Arthur and Vassilvitskii's k-means++: each next mean is a point drawn by its squared distance from those so far. */
function seedsFor(points: Points, clusters: number, { uniform }: Random): Float64Array[] {
  const { data, dims } = points;
  const gaps = new Float64Array(countOf(points)).fill(Infinity);
  let drawn = Math.floor(uniform() * gaps.length);
  return Array.from({ length: clusters }, () => {
    const mean = data.slice(drawn * dims, (drawn + 1) * dims);
    gaps.forEach((gap, point) => (gaps[point] = Math.min(gap, squaredDistance(points, point, mean, gap))));
    let left = uniform() * gaps.reduce((sum, gap) => sum + gap);
    drawn = Math.max(
      0,
      gaps.findIndex((gap) => (left -= gap) <= 0),
    );
    return mean;
  });
}

/** Lloyd's rounds, until no point moves. */
function settle(points: Points, means: Float64Array[]): { labels: Int32Array; cost: number } {
  const { data, dims } = points;
  const labels = new Int32Array(countOf(points));
  for (let round = 1; ; round++) {
    let [cost, moved] = [0, false];
    const [sums, sizes] = [means.map(() => new Float64Array(dims)), new Int32Array(means.length)];
    for (let point = 0; point < labels.length; point++) {
      let least = squaredDistance(points, point, means[labels[point]], Infinity);
      for (let label = 0; label < means.length; label++) {
        const gap = label === labels[point] ? least : squaredDistance(points, point, means[label], least);
        if (gap < least) [labels[point], least, moved] = [label, gap, true];
      }
      cost += least;
      sizes[labels[point]]++;
      for (let k = 0; k < dims; k++) sums[labels[point]][k] += data[point * dims + k];
    }
    if (!moved || round === MOST_ROUNDS) return { labels, cost };
    means = sums.map((sum, label) => (sizes[label] ? sum.map((value) => value / sizes[label]) : means[label]));
  }
}

/** The labels of the best of several starts. */
export function kMeans(points: Points, clusters: number): Int32Array {
  const random = seededRandom(1);
  const tries = Array.from({ length: STARTS }, () => settle(points, seedsFor(points, clusters, random)));
  return tries.reduce((best, each) => (each.cost < best.cost ? each : best)).labels;
}
