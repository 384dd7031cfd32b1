/**
 * Pairs the clusters of a labelling with those of a reference, one to one, greedily by the number of points that they
 * share, and finds the points on which the two then differ. O(n), plus a sort of the pairs that share any.
 */
import { contingencyOf } from './agreement';

export interface Matching {
  /** For each cluster, the reference's cluster that it is paired with; −1 if none is left for it. */
  partner: Int32Array;
  /** For each cluster, the reference's label that most of its points have. */
  host: Int32Array;
  /** The points that are noise in only one labelling, or whose two clusters are not a pair. */
  differing: Int32Array;
}

/** `labels` count from 0 and stay below `clusters`; noise is −1 in both. */
export function matchClusters(labels: Int32Array, clusters: number, reference: Int32Array): Matching {
  const partner = new Int32Array(clusters).fill(-1);
  const host = new Int32Array(clusters);
  const placed = new Uint8Array(clusters);
  const taken = new Set<number>();
  const { cells } = contingencyOf(labels, reference);
  cells.sort((a, b) => b.count - a.count || a.row - b.row || a.column - b.column);
  for (const { row: cluster, column: other } of cells) {
    if (cluster < 0) continue;
    if (!placed[cluster]) [host[cluster], placed[cluster]] = [other, 1];
    if (other >= 0 && partner[cluster] < 0 && !taken.has(other)) taken.add((partner[cluster] = other));
  }

  const differing = new Int32Array(labels.length);
  let count = 0;
  for (let i = 0; i < labels.length; i++) {
    const agree = labels[i] < 0 ? reference[i] < 0 : reference[i] >= 0 && partner[labels[i]] === reference[i];
    if (!agree) differing[count++] = i;
  }
  return { partner, host, differing: differing.slice(0, count) };
}
