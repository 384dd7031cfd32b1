/**
 * A density of k neighbours for points that have weights. The neighbours are the nearest k mean weights, so the result
 * is the same in any unit of weight. They are sought among the 2k nearest places, which keeps the cost at O(nk).
 */
import { distinctOf } from '../spatial/distinct';
import type { Search } from '../spatial/search';
import { type Steps, wait } from '../steps';
import { weightsOf } from '../weights';
import { capInfinite, type NeighbourDensity } from './density';
import { knn } from './knn';

/** A list that lacks less than this of its k mean weights is full, but for rounding. */
const TOLERANCE = 1e-9;

/** How many other places are looked at, among so many. */
export const placesListed = (k: number, others: number): number => Math.min(2 * k, others);

/** The k nearest mean weights around one place: how many of them lie at each distance. */
export class NearestWeight {
  private readonly distances: Float64Array;
  private readonly shares: Float64Array;
  private length = 0;
  private found = 0;

  constructor(private readonly k: number) {
    this.distances = new Float64Array(2 * k + 2);
    this.shares = new Float64Array(2 * k + 2);
  }

  get isFull(): boolean {
    return this.found >= this.k - TOLERANCE;
  }

  /** The distances must rise. `share` is a weight over the mean weight. */
  add(distance: number, share: number): void {
    this.distances[this.length] = distance;
    this.found += this.shares[this.length++] = Math.min(share, this.k - this.found);
  }

  /** Ends the list, and starts an empty one. What is missing lies as much farther out as it would in a plane. */
  finish(density: NeighbourDensity): { rho: number; reach: number } {
    const { distances, shares, k } = this;
    if (!this.isFull) this.add(distances[this.length - 1] * Math.sqrt(k / Math.max(this.found, TOLERANCE ** 2)), k);
    const { length } = this;
    this.length = this.found = 0;
    return { rho: density.ofShares(distances, shares, length), reach: length > 0 ? distances[length - 1] : 0 };
  }
}

/** The distinct points, each with the weight of its equals over the mean weight of a point. */
export function placesOf(space: Search['space']): ReturnType<typeof distinctOf> {
  const distinct = distinctOf(space);
  const { mean, unit } = weightsOf(space)!;
  return { ...distinct, weights: distinct.weights.map((copies) => (copies * unit) / mean) };
}

/** By point: ρ, and the distance within which its neighbours lie. `among` may give the search of the distinct points. */
export function* weightedNeighbours(
  density: NeighbourDensity,
  search: Search,
  k: number,
  among?: Search,
): Steps<{ rho: Float64Array; reach: Float64Array }> {
  const { members, weights, memberOf } = placesOf(search.space);
  among ??= yield* wait(search.among(members));
  const listed = placesListed(k, members.length - 1);
  const graph = listed > 0 ? yield* wait(among.neighbours(listed)) : undefined;
  const [rho, reach] = [new Float64Array(members.length), new Float64Array(members.length)];
  const nearest = new NearestWeight(k);
  for (let place = 0; place < members.length; place++) {
    nearest.add(0, Math.max(0, weights[place] - 1));
    for (let at = place * listed; at < (place + 1) * listed && !nearest.isFull; at++) {
      nearest.add(graph!.distances[at], weights[graph!.points[at]]);
    }
    ({ rho: rho[place], reach: reach[place] } = nearest.finish(density));
    if (place % 4096 === 0) yield;
  }
  // Places that hold all their neighbours themselves are the densest, and the heavier the denser.
  const isFull = Uint8Array.from(rho, (each) => +(each === Infinity));
  capInfinite(rho);
  for (let place = 0; place < rho.length; place++)
    if (isFull[place]) rho[place] *= Math.max(1, weights[place] / (k + 1));
  const byPoint = (values: Float64Array): Float64Array =>
    new Float64Array(memberOf.length).map((_, point) => values[memberOf[point]]);
  return { rho: byPoint(rho), reach: byPoint(reach) };
}

/** The reaches alone, which are the same under any density. */
export function* weightedReaches(search: Search, k: number): Steps<Float64Array> {
  return (yield* weightedNeighbours(knn, search, k)).reach;
}
