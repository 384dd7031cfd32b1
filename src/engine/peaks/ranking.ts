/** Orders the points by falling score, ties by falling ρ and then by rising row. O(n). */
import { radixSort } from '../order';
import type { DependentTree } from './dependent-tree';

export const RANKING_BLOCK = 256;

/** The score is γ = ρ·δ where δ is a distance, and else δ itself. */
export type RankedBy = 'gamma' | 'delta';

interface ScoredTree extends DependentTree {
  by: RankedBy;
}

export interface RankedTree extends ScoredTree {
  /** The points in order. The densest is first. */
  ranked: Int32Array;
  /** The largest δ in each block of `ranked`, so that a search for large δ can skip most of them. */
  blockDelta: Float64Array;
}

export function scoreOf({ rho, delta, by }: ScoredTree, point: number): number {
  return by === 'delta' || delta[point] === Infinity ? delta[point] : rho[point] * delta[point];
}

export function compareRanks(tree: ScoredTree, a: number, b: number): number {
  return scoreOf(tree, b) - scoreOf(tree, a) || tree.rho[b] - tree.rho[a] || a - b;
}

const float = new Float64Array(1);
const words = new Uint32Array(float.buffer);

/**
 * Sorts points, which stand in row order, by the four 32-bit words of (score, ρ), from word `level` on. The bits of a
 * float that is not negative order like its value. Later words are looked at only where earlier ones tie.
 */
function sortFrom(tree: ScoredTree, points: Int32Array, level: number): void {
  if (points.length <= 24) {
    for (let i = 1; i < points.length; i++) {
      const point = points[i];
      let j = i;
      for (; j > 0 && compareRanks(tree, points[j - 1], point) > 0; j--) points[j] = points[j - 1];
      points[j] = point;
    }
    return;
  }
  const keys = new Uint32Array(points.length);
  for (let i = 0; i < points.length; i++) {
    float[0] = level < 2 ? scoreOf(tree, points[i]) : tree.rho[points[i]];
    keys[i] = ~words[1 - (level & 1)];
  }
  radixSort(keys, points);
  if (level === 3) return;
  for (let start = 0, end = 1; start < points.length; start = end++) {
    while (end < points.length && keys[end] === keys[start]) end++;
    if (end - start > 1) sortFrom(tree, points.subarray(start, end), level + 1);
  }
}

export function rankTree({ rho, delta, parent }: DependentTree, by: RankedBy = 'gamma'): RankedTree {
  const tree = { rho, delta, parent, by };
  const count = tree.rho.length;
  // Under a hierarchical δ nearly all scores are 0. Those points are put last, and sorted by ρ alone.
  const ranked = new Int32Array(count);
  let scored = 0;
  for (let point = 0; point < count; point++) if (scoreOf(tree, point) > 0) ranked[scored++] = point;
  for (let point = 0, next = scored; next < count; point++) if (!(scoreOf(tree, point) > 0)) ranked[next++] = point;
  sortFrom(tree, ranked.subarray(0, scored), 0);
  sortFrom(tree, ranked.subarray(scored), 2);
  const blockDelta = new Float64Array(Math.ceil(count / RANKING_BLOCK));
  for (let i = 0; i < count; i++) {
    const block = Math.floor(i / RANKING_BLOCK);
    if (delta[ranked[i]] > blockDelta[block]) blockDelta[block] = delta[ranked[i]];
  }
  return { ...tree, ranked, blockDelta };
}

/** The `count` points of largest δ, or all that have one above 0: by falling δ, and then by rising row. */
export function largestDeltas({ delta }: DependentTree, count: number): Int32Array {
  const largest: number[] = [];
  const trim = (): void => void largest.sort((a, b) => delta[b] - delta[a] || a - b).splice(count);
  let least = 0;
  for (let point = 0; point < delta.length; point++) {
    if (delta[point] <= least || largest.push(point) < 2 * count) continue;
    trim();
    least = delta[largest[count - 1]];
  }
  trim();
  return Int32Array.from(largest);
}
