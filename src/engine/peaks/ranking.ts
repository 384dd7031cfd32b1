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

/** A float's bits as one number, less `origin` high words. For floats that are not negative it rises with the value. */
function bitsOf(value: number, origin: number): number {
  float[0] = value + 0;
  return (words[1] - origin) * 2 ** 32 + words[0];
}

/**
 * Keys that rise as the points' scores or ρ fall, or nothing if those are all equal. The keys are spread over just the
 * range that the finite values take, so that 32 bits tell nearly all of them apart.
 */
function keysOf(tree: ScoredTree, points: Int32Array, byScore: boolean): Uint32Array | undefined {
  const { rho } = tree;
  let [least, most, infinite] = [Infinity, 0, 0];
  for (let i = 0; i < points.length; i++) {
    const value = byScore ? scoreOf(tree, points[i]) : rho[points[i]];
    if (value < least) least = value;
    if (value === Infinity) infinite++;
    else if (value > most) most = value;
  }
  if (points.length < 2 || least === (infinite > 0 ? Infinity : most)) return undefined;
  float[0] = most;
  const origin = words[1];
  const top = bitsOf(most, origin);
  const scale = (2 ** 32 - 4) / (top - bitsOf(least, origin) || 1);
  const keys = new Uint32Array(points.length);
  for (let i = 0; i < points.length; i++) {
    const value = byScore ? scoreOf(tree, points[i]) : rho[points[i]];
    if (value < Infinity) keys[i] = 1 + (top - bitsOf(value, origin)) * scale;
  }
  return keys;
}

function sortByInsertion(tree: ScoredTree, points: Int32Array, from: number, to: number): void {
  for (let i = from + 1; i < to; i++) {
    const point = points[i];
    let j = i;
    for (; j > from && compareRanks(tree, points[j - 1], point) > 0; j--) points[j] = points[j - 1];
    points[j] = point;
  }
}

/** Sorts points that stand in row order. Without `byScore`, their scores must be equal. */
function sortPoints(tree: ScoredTree, points: Int32Array, byScore: boolean): void {
  const keys = keysOf(tree, points, byScore);
  if (!keys) return byScore ? sortPoints(tree, points, false) : undefined;
  radixSort(keys, points);
  for (let start = 0, end = 1; start < points.length; start = end++) {
    while (end < points.length && keys[end] === keys[start]) end++;
    if (end - start > 24) sortPoints(tree, points.subarray(start, end), byScore);
    else if (end - start > 1) sortByInsertion(tree, points, start, end);
  }
}

/** Under a hierarchical δ nearly all scores are 0. Puts those points last, and returns how many the others are. */
function listScoredFirst(tree: ScoredTree, points: Int32Array): number {
  let [scored, last] = [0, points.length];
  for (let point = 0; point < points.length; point++) points[scoreOf(tree, point) > 0 ? scored++ : --last] = point;
  points.subarray(scored).reverse();
  return scored;
}

function largestDelta(delta: Float64Array, ranked: Int32Array, block: number): number {
  const end = Math.min(ranked.length, (block + 1) * RANKING_BLOCK);
  let largest = 0;
  for (let i = block * RANKING_BLOCK; i < end; i++) if (delta[ranked[i]] > largest) largest = delta[ranked[i]];
  return largest;
}

export function rankTree({ rho, delta, parent }: DependentTree, by: RankedBy = 'gamma'): RankedTree {
  const tree = { rho, delta, parent, by };
  const ranked = new Int32Array(rho.length);
  const scored = listScoredFirst(tree, ranked);
  sortPoints(tree, ranked.subarray(0, scored), true);
  sortPoints(tree, ranked.subarray(scored), false);
  const blocks = new Float64Array(Math.ceil(rho.length / RANKING_BLOCK));
  return { ...tree, ranked, blockDelta: blocks.map((_, block) => largestDelta(delta, ranked, block)) };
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
