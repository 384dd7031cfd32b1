/**
 * The max strategy of "Depth-Based Local Center Clustering" (Algorithm 4 and Section IV-B): single linkage of the local
 * centers by the overlap of their neighbourhoods. O(centers²) for each threshold.
 */
import { bestOf } from '../../../best-of';
import { UnionFind } from '../../../union-find';
import { bestOverlap, type Center, overlap } from './centers';

const linkedAmong = (centers: Center[]): Center[] => centers.filter((center) => bestOverlap(center, centers) > 0);

/** The candidates, and the centers of regions that are nowhere convex and so have none. Never empty. */
export function centersForMax(all: Center[]): Center[] {
  const linked = linkedAmong(all);
  let convex = linked.filter(({ candidate }) => candidate);
  const rejected = linked.filter(({ candidate }) => !candidate);
  const curved = rejected.filter((center) => bestOverlap(center, convex) === 0);
  if (curved.length === 0) return convex.length > 0 ? convex : all;
  for (const center of rejected.filter((each) => !curved.includes(each))) {
    if (bestOverlap(center, curved) <= bestOverlap(center, convex)) continue;
    curved.push(center);
    convex = convex.filter((other) => overlap(center, other) === 0);
  }
  const kept = linkedAmong([...convex, ...curved]);
  return kept.length > 0 ? kept : all;
}

/** Centers that overlap by more than the threshold are one group. One that the threshold cuts off alone is dropped. */
export function groupsAbove(centers: Center[], threshold: number): Center[][] {
  const sets = new UnionFind(centers.length);
  for (let a = 0; a < centers.length; a++) {
    for (let b = 0; b < a; b++) if (overlap(centers[a], centers[b]) > threshold) sets.union(a, b);
  }
  return [...centers.keys()]
    .filter((a) => sets.find(a) === a && (sets.sizeOf(a) > 1 || bestOverlap(centers[a], centers) === 0))
    .map((root) => centers.filter((_, a) => sets.find(a) === root));
}

/** The groups at every threshold, rising from 0 in the steps that an overlap can take. */
function hierarchyOf(all: Center[]): Center[][][] {
  const centers = centersForMax(all);
  const size = all[0].neighbourhood.length;
  const steps = Math.min(size, 100);
  const levels = Array.from({ length: steps }, (_, step) =>
    groupsAbove(centers, Math.floor((step * size) / steps) / size),
  );
  return levels.filter((groups) => groups.length > 0);
}

/** The groups at the lowest threshold that comes nearest to the wanted number. */
export const groupsByMax = (all: Center[], wanted: number): Center[][] =>
  bestOf(hierarchyOf(all), ({ length }) => -Math.abs(length - wanted))!;
