/**
 * The mean silhouette of Rousseeuw, "Silhouettes: a graphical aid to the interpretation and validation of cluster
 * analysis". Exact for up to `sample` points. Beyond that, sampled points are measured against a sample of each
 * cluster, so that small clusters still count: O(n), and about `sample`² distances.
 */
import { evenSample } from '../even-sample';

export interface SilhouetteOptions {
  sample?: number;
  seed?: number;
}

export const SILHOUETTE_SAMPLE = 2000;
const LEAST_PER_CLUSTER = 16;

/**
 * Points with a negative label are noise and left out; a point alone in its cluster scores 0. Undefined for fewer than
 * two clusters, and for more than `sample`.
 */
export function silhouette(
  labels: ArrayLike<number>,
  distance: (a: number, b: number) => number,
  { sample = SILHOUETTE_SAMPLE, seed = 1 }: SilhouetteOptions = {},
): number | undefined {
  const sizes = new Map<number, number>();
  for (let point = 0; point < labels.length && sizes.size <= sample; point++) {
    if (labels[point] >= 0) sizes.set(labels[point], (sizes.get(labels[point]) ?? 0) + 1);
  }
  if (sizes.size < 2 || sizes.size > sample) return undefined;

  // The points, cluster by cluster.
  const next = new Map<number, number>();
  let count = 0;
  for (const [label, size] of sizes) next.set(label, (count += size) - size);
  const grouped = new Int32Array(count);
  for (let point = 0; point < labels.length; point++) {
    const at = next.get(labels[point]);
    if (at === undefined) continue;
    grouped[at] = point;
    next.set(labels[point], at + 1);
  }

  const perCluster = count <= sample ? count : Math.max(LEAST_PER_CLUSTER, Math.ceil(sample / sizes.size));
  const clusters = Array.from(sizes, ([label, size], c) => ({
    label,
    members: evenSample(size, perCluster, seed + c + 1).map((i) => grouped[next.get(label)! - size + i]),
  }));
  const references = clusters.reduce((sum, { members }) => sum + members.length, 0);
  const probes = evenSample(count, Math.min(sample, Math.ceil(sample ** 2 / references)), seed);

  function widthOf(point: number): number {
    if (sizes.get(labels[point]) === 1) return 0;
    let [own, nearest] = [0, Infinity];
    for (const { label, members } of clusters) {
      let sum = 0;
      for (let i = 0; i < members.length; i++) sum += distance(point, members[i]);
      if (label === labels[point]) own = sum / (members.length - +members.includes(point));
      else nearest = Math.min(nearest, sum / members.length);
    }
    return own === nearest ? 0 : (nearest - own) / Math.max(own, nearest);
  }
  return probes.reduce((sum, i) => sum + widthOf(grouped[i]), 0) / probes.length;
}
