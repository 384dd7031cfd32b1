/**
 * The peaks of a density on a graph, and how far each stands above the saddle that joins it to a higher one, as in
 * ToMATo (Chazal et al., "Persistence-based clustering in Riemannian manifolds"). As in d'Errico et al., "Automatic
 * topography of high-dimensional data sets", that height is set against the density's own error. O(links).
 */
import { everyoneOf, placesOf, risingOrder } from '../order';
import { UnionFind } from '../union-find';
import type { Links } from './landscape';

export interface Summit {
  point: number;
  /** The points above the saddle. */
  size: number;
  /** How many errors of the density it stands out by, beyond what chance gives a peak of that size. */
  excess: number;
}

export interface Relief {
  /** By falling excess, which is infinite for the top of each linked body of points. */
  summits: Summit[];
  /** How many of them stand out. At least 1. */
  clear: number;
  /** Each point's way up, or across the saddle from a summit; −1 for the top of a body or of a few strays. */
  uphill: Int32Array;
}

// Chance peaks, measured on generated clouds, rings and lines: over a saddle with m times `rank` points above it they
// rise log(1 + 2.7 m) errors at the median, and the share that rises higher falls by a factor of e every 0.68 errors.
const usualRise = (cells: number): number => Math.log(1 + Math.E * cells);
const TAIL = 0.68;
/** The excess that 1 chance peak in 100 has. */
const RARE = TAIL * Math.log(0.5 / 0.01);

/**
 * Gavrilov, Benjamini and Sarkar's step-down test: the bar is high for one peak among many that did not clear it, and
 * lower for the last few when most did.
 */
function countClear(summits: Summit[], rank: number): number {
  const tested = summits.filter(({ size }) => size >= rank / 2).length;
  let clear = 1;
  while (summits[clear]?.excess >= RARE + TAIL * Math.log(Math.max(1, tested - clear) / clear)) clear++;
  return clear;
}

/** `heights` are log densities over `rank` neighbours. */
export function reliefOf(heights: Float64Array, links: Links, rank: number, roughness: number): Relief {
  const order = risingOrder(heights.map((height) => -height));
  const placeOf = placesOf(order);
  const sets = new UnionFind(order.length);
  const topOf = everyoneOf(order.length);
  const uphill = new Int32Array(order.length).fill(-1);
  const summits: Summit[] = [];

  for (const point of order) {
    for (const other of links.of[point]) {
      if (placeOf[other] > placeOf[point]) continue;
      const [own, its] = [topOf[sets.find(point)], topOf[sets.find(other)]];
      if (own === its) continue;
      const [higher, lower] = placeOf[own] < placeOf[its] ? [own, its] : [its, own];
      const size = sets.sizeOf(lower);
      uphill[lower] = lower === own ? other : point;
      topOf[sets.union(own, its)] = higher;
      if (size < Math.min(rank / 2, 10)) continue;
      const rise = ((heights[lower] - heights[point]) * Math.sqrt(Math.min(rank, size))) / roughness;
      summits.push({ point: lower, size, excess: rise - usualRise(size / rank) });
    }
  }
  const bodies = [...order].filter((point) => uphill[point] < 0 && links.isBody(point, sets.sizeOf(point)));
  summits.sort((a, b) => b.excess - a.excess);
  summits.unshift(...bodies.map((point) => ({ point, size: sets.sizeOf(point), excess: Infinity })));
  return { summits, clear: bodies.length > 0 ? countClear(summits, rank) : 1, uphill };
}

/** The basins of the first `count` summits; −1 for strays. */
export function basinsOf({ summits, uphill }: Relief, count: number): Int32Array {
  const kept = new Map(summits.slice(0, count).map(({ point }, label) => [point, label]));
  const sets = new UnionFind(uphill.length);
  uphill.forEach((above, point) => above >= 0 && !kept.has(point) && sets.union(point, above));
  const labelOf = new Map([...kept].map(([point, label]) => [sets.find(point), label]));
  return uphill.map((_, point) => labelOf.get(sets.find(point)) ?? -1);
}
