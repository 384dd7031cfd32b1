/** The definitions, written as plainly as they read, in O(n²). Every fast path is tested against these. */
import { DENSITIES, isByNeighbours, type ResolvedDensity, sizeOf } from '../densities/registry';
import type { DependentTree } from './dependent-tree';
import type { Selection } from './selection';

type Rows = readonly (readonly number[])[];

const squaredDistance = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, x, k) => sum + (x - b[k]) * (x - b[k]), 0);

/** One point's ρ; for `knn`, infinite if it has k equals. */
export function referenceRhoAt(rows: Rows, i: number, settings: ResolvedDensity): number {
  const others = rows.filter((_, j) => j !== i).map((row) => Math.sqrt(squaredDistance(rows[i], row)));
  return DENSITIES[settings.density].define(others, sizeOf(settings));
}

export function referenceRho(rows: Rows, settings: ResolvedDensity): Float64Array {
  const rho = Float64Array.from(rows, (_, i) => referenceRhoAt(rows, i, settings));
  const largest = Math.max(0, ...rho.filter(Number.isFinite));
  return rho.map((value) => (Number.isFinite(value) ? value : 2 * largest || 1));
}

export function referenceParentAt(rows: Rows, i: number, rho: Float64Array): { parent: number; delta: number } {
  const denser = (a: number, b: number): boolean => rho[a] > rho[b] || (rho[a] === rho[b] && a < b);
  let parent = -1;
  let best = Infinity;
  rows.forEach((row, j) => {
    if (!denser(j, i)) return;
    const d2 = squaredDistance(rows[i], row);
    if (d2 < best || (d2 === best && denser(j, parent))) [parent, best] = [j, d2];
  });
  return { parent, delta: Math.sqrt(best) };
}

export function referenceTree(rows: Rows, rho: Float64Array): DependentTree {
  const found = rows.map((_, i) => referenceParentAt(rows, i, rho));
  return { rho, delta: Float64Array.from(found, (f) => f.delta), parent: Int32Array.from(found, (f) => f.parent) };
}

export function referenceAssign(
  { rho, delta, parent }: DependentTree,
  { rhoMin, rule, added = [], removed = [] }: Selection,
  by: 'gamma' | 'delta' = 'gamma',
): { labels: Int32Array; centers: Int32Array } {
  const score = (i: number): number => (parent[i] < 0 || by === 'delta' ? delta[i] : rho[i] * delta[i]);
  const ranked = [...rho.keys()]
    .filter((i) => rho[i] >= rhoMin)
    .sort((a, b) => score(b) - score(a) || rho[b] - rho[a] || a - b);
  const ruled = (i: number, rank: number): boolean =>
    'clusters' in rule ? rank < rule.clusters : delta[i] >= rule.deltaMin;
  const centers = ranked.filter(
    (i, rank) => parent[i] < 0 || added.includes(i) || (ruled(i, rank) && !removed.includes(i)),
  );
  const label = (i: number): number =>
    rho[i] < rhoMin ? -1 : centers.includes(i) ? centers.indexOf(i) : label(parent[i]);
  return { labels: Int32Array.from(rho.keys(), label), centers: Int32Array.from(centers) };
}

// The rest works on a matrix of distances, so that it serves any metric.

/** For every two points, the least over all paths of the heaviest step under mutual reachability. O(n³). */
export function referencePathDistances(distances: Rows, k: number): number[][] {
  const reach = distances.map((row) => row.toSorted((a, b) => a - b)[k]);
  const along = distances.map((row, i) => row.map((d, j) => Math.max(d, reach[i], reach[j])));
  for (const [via, fromVia] of along.entries()) {
    for (const row of along) for (const j of row.keys()) row[j] = Math.min(row[j], Math.max(row[via], fromVia[j]));
  }
  return along;
}

/** With `along` the same as `distances`, this is the direct tree. */
export function referenceTreeAlong(along: Rows, distances: Rows, rho: Float64Array): DependentTree {
  const order = [...rho.keys()].sort((a, b) => rho[b] - rho[a] || a - b);
  const parent = Int32Array.from(rho.keys(), (i) => {
    const denser = order.slice(0, order.indexOf(i));
    return denser.sort((a, b) => along[i][a] - along[i][b] || distances[i][a] - distances[i][b])[0] ?? -1;
  });
  return { rho, parent, delta: Float64Array.from(parent, (above, i) => along[i][above] ?? Infinity) };
}

export function referenceHalo(
  distances: Rows,
  settings: ResolvedDensity,
  rho: Float64Array,
  labels: Int32Array,
): Uint8Array {
  const border = new Map<number, number>();
  for (const [i, row] of distances.entries()) {
    const radius = isByNeighbours(settings) ? row.toSorted((a, b) => a - b)[settings.k] : settings.cutoff;
    for (const [j, distance] of row.entries()) {
      if (distance > radius || labels[i] < 0 || labels[j] < 0 || labels[i] === labels[j]) continue;
      border.set(labels[i], Math.max(border.get(labels[i]) ?? 0, (rho[i] + rho[j]) / 2));
    }
  }
  return Uint8Array.from(labels, (label, i) => +(rho[i] < (border.get(label) ?? 0)));
}
