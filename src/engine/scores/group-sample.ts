import { evenSample } from '../even-sample';

const LEAST_PER_GROUP = 200;

export interface GroupSample {
  /** Rising. */
  points: number[];
  groupOf(point: number): number;
  /** By group: the number of points that a sampled one stands for. */
  weightOf: number[];
}

/** A sample of each of the first clusters, and of all other points as one more group. */
export function sampleGroups(labels: Int32Array, clusters: number, total: number): GroupSample {
  const groupOf = (point: number): number =>
    labels[point] >= 0 && labels[point] < clusters ? labels[point] : clusters;
  const sizes = new Int32Array(clusters + 1);
  for (let point = 0; point < labels.length; point++) sizes[groupOf(point)]++;
  const each = labels.length <= total ? total : Math.max(LEAST_PER_GROUP, Math.floor(total / sizes.length));
  const picks = Array.from(sizes, (size, group) => evenSample(size, each, group));
  const [seen, taken] = [new Int32Array(sizes.length), new Int32Array(sizes.length)];
  const points: number[] = [];
  for (let point = 0; point < labels.length; point++) {
    const group = groupOf(point);
    if (seen[group]++ !== picks[group][taken[group]]) continue;
    taken[group]++;
    points.push(point);
  }
  return { points, groupOf, weightOf: picks.map(({ length }, group) => sizes[group] / length) };
}
