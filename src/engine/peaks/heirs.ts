/** What becomes of clusters and peaks when the tree is computed again. The old labels are given by the new points. O(n). */
import { contingencyOf } from '../scores/agreement';
import type { DependentTree } from './dependent-tree';

/**
 * For each of `count` old clusters, the new one that it has become, or −1. They pair one to one, by most points shared,
 * and must share over half of the smaller.
 */
export function heirsOfClusters(old: Int32Array, count: number, labels: Int32Array): Int32Array {
  const heirs = new Int32Array(count).fill(-1);
  const taken = new Set<number>();
  const { cells, rows, columns } = contingencyOf(old, labels);
  cells.sort((a, b) => b.count - a.count || a.row - b.row || a.column - b.column);
  for (const { row, column, count: shared } of cells) {
    if (row < 0 || column < 0 || heirs[row] >= 0 || taken.has(column)) continue;
    if (2 * shared > Math.min(rows.get(row)!, columns.get(column)!)) taken.add((heirs[row] = column));
  }
  return heirs;
}

/**
 * For each of `count` old clusters, its peak in the new tree: the member through which over half of its points leave it
 * on their way up. −1 if there is none. A point that is in no old cluster is passed over.
 */
export function heirsOfPeaks(old: Int32Array, count: number, { parent }: DependentTree): Int32Array {
  const exitOf = new Int32Array(old.length).fill(-1);
  const leaving = new Int32Array(old.length);
  const sizes = new Int32Array(count);
  const path: number[] = [];
  for (let point = 0; point < old.length; point++) {
    if (old[point] < 0) continue;
    let exit = point;
    for (let at = point; at >= 0 && (old[at] === old[point] || old[at] < 0); at = parent[at]) {
      if (old[at] < 0) continue;
      exit = exitOf[at] < 0 ? at : exitOf[at];
      if (exitOf[at] >= 0) break;
      path.push(at);
    }
    while (path.length > 0) exitOf[path.pop()!] = exit;
    leaving[exit]++;
    sizes[old[point]]++;
  }
  const heirs = new Int32Array(count).fill(-1);
  for (let point = 0; point < old.length; point++)
    if (2 * leaving[point] > sizes[old[point]]) heirs[old[point]] = point;
  return heirs;
}
