/**
 * The peaks of a density on a graph, and how far each stands above the saddle that joins it to a higher one, as in
 * ToMATo (Chazal et al., "Persistence-based clustering in Riemannian manifolds"). As in d'Errico et al., "Automatic
 * topography of high-dimensional data sets", that height is set against the density's own error. O(links).
 */
import { everyoneOf, placesOf, risingOrder } from '../order';
import { UnionFind } from '../union-find';
import type { Links } from './landscape';

export interface Peak {
  point: number;
  /** The points above the saddle. */
  size: number;
  /** Its prominence, in standard errors of the density, less the usual prominence of a chance peak of that size. */
  excess: number;
}

export interface PeaksAtScale {
  /** By falling excess, which is infinite for the top of each connected component. */
  peaks: Peak[];
  /** How many of the first ones stand out from chance. At least 1. */
  significant: number;
  /** Each point's way up, or across the saddle from a peak; −1 for the top of a component. */
  uphill: Int32Array;
}

// Chance peaks, measured on generated clouds, rings and lines: over a saddle with m times `rank` points above it they
// rise log(1 + 2.7 m) errors at the median, and the share that rises higher falls by a factor of e every 0.68 errors.
const usualProminence = (cells: number): number => Math.log(1 + Math.E * cells);
const TAIL = 0.68;
/** The excess that 1 chance peak in 100 has. */
const RARE = TAIL * Math.log(0.5 / 0.01);

/**
 * Gavrilov, Benjamini and Sarkar's step-down test: the bar is high for one peak among many that did not clear it, and
 * lower for the last few when most did.
 */
function countSignificant(peaks: Peak[], rank: number): number {
  const tested = peaks.filter(({ size }) => size >= rank / 2).length;
  let significant = 1;
  while (peaks[significant]?.excess >= RARE + TAIL * Math.log(Math.max(1, tested - significant) / significant))
    significant++;
  return significant;
}

/** `heights` are log densities over `rank` neighbours. */
export function peaksOf(heights: Float64Array, links: Links, rank: number, roughness: number): PeaksAtScale {
  const order = risingOrder(heights.map((height) => -height));
  const placeOf = placesOf(order);
  const sets = new UnionFind(order.length);
  const topOf = everyoneOf(order.length);
  const uphill = new Int32Array(order.length).fill(-1);
  const peaks: Peak[] = [];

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
      const prominence = ((heights[lower] - heights[point]) * Math.sqrt(Math.min(rank, size))) / roughness;
      peaks.push({ point: lower, size, excess: prominence - usualProminence(size / rank) });
    }
  }
  const componentTops = [...order].filter((point) => uphill[point] < 0 && links.isCluster(point, sets.sizeOf(point)));
  peaks.sort((a, b) => b.excess - a.excess);
  peaks.unshift(...componentTops.map((point) => ({ point, size: sets.sizeOf(point), excess: Infinity })));
  return { peaks, significant: componentTops.length > 0 ? countSignificant(peaks, rank) : 1, uphill };
}

/** The basins of the first `count` peaks; −1 for outliers. */
export function basinsOf({ peaks, uphill }: PeaksAtScale, count: number): Int32Array {
  const kept = new Map(peaks.slice(0, count).map(({ point }, label) => [point, label]));
  const sets = new UnionFind(uphill.length);
  uphill.forEach((above, point) => above >= 0 && !kept.has(point) && sets.union(point, above));
  const labelOf = new Map([...kept].map(([point, label]) => [sets.find(point), label]));
  return uphill.map((_, point) => labelOf.get(sets.find(point)) ?? -1);
}
