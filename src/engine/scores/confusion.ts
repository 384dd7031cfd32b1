/** A confusion table small enough to read: the first clusters against the largest classes. O(n). */
import { NOISE } from '../peaks/selection';
import { contingencyOf } from './agreement';

/** Stands for all the clusters, or classes, that have no row or column of their own. */
export const OTHERS = Infinity;

export interface Confusion {
  /** Rising, then OTHERS and NOISE if there are any. */
  clusters: number[];
  /** Rising, then OTHERS if there are any. */
  classes: number[];
  /** By cluster, then by class. */
  counts: number[][];
}

export function confusionOf(labels: Int32Array, known: Int32Array, most: number): Confusion {
  const { cells, rows, columns } = contingencyOf(labels, known);
  const rising = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);
  const largest = new Set(
    [...columns.keys()].sort((a, b) => columns.get(b)! - columns.get(a)! || a - b).slice(0, most),
  );
  const clusterOf = (label: number): number => (label < most ? label : OTHERS);
  const classOf = (label: number): number => (largest.has(label) ? label : OTHERS);
  const clusters = rising([...rows.keys()].map(clusterOf));
  if (clusters[0] === NOISE) clusters.push(clusters.shift()!);
  const classes = rising([...columns.keys()].map(classOf));
  const counts = clusters.map(() => classes.map(() => 0));
  for (const { row, column, count } of cells) {
    counts[clusters.indexOf(clusterOf(row))][classes.indexOf(classOf(column))] += count;
  }
  return { clusters, classes, counts };
}
