/**
 * The peaks of a density on a graph, and the saddle that joins each to a higher one, by a sweep from the top down as in
 * Chazal et al., "Persistence-Based Clustering in Riemannian Manifolds". O(links).
 */
import { intsAt } from '../../array-loops';
import { risingOrder } from '../../order';
import { UnionFind } from '../../union-find';
import type { Adjacency } from './adjacency';

export interface Saddle {
  /** The saddle, and a point beside it in the other basin. */
  a: number;
  b: number;
  /** The lower of the two peaks, and how many points it has above the saddle. */
  peak: number;
  size: number;
}

function negated(values: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = -values[i];
  return result;
}

/** The sets of points swept so far. Peaks are numbered as they are met, the highest first, and a set goes by its first. */
class Sweep {
  readonly saddles: Saddle[] = [];
  /** By point: its set when last looked up, or −1 until it is swept; and a peak in its basin. */
  private readonly setOf: Int32Array;
  private readonly peakOf: Int32Array;
  /** By peak: its point, the peak whose set it has joined or itself, and its set's size. */
  private readonly points: Int32Array;
  private readonly joined: Int32Array;
  private readonly sizes: Int32Array;
  private readonly basins: UnionFind;
  private peaks = 0;

  constructor(
    count: number,
    private readonly leastSize: number,
  ) {
    this.setOf = new Int32Array(count).fill(-1);
    this.peakOf = new Int32Array(count);
    this.points = new Int32Array(count);
    this.joined = new Int32Array(count);
    this.sizes = new Int32Array(count);
    this.basins = new UnionFind(count);
  }

  add(point: number, { starts, others }: Adjacency): void {
    const { setOf, joined } = this;
    let own = -1;
    for (let at = starts[point], end = starts[point + 1]; at < end; at++) {
      const other = others[at];
      let its = setOf[other];
      // One branch for "not swept" and "in this set", since neither alone can be predicted.
      if (((its ^ own) & ~(its >> 31)) === 0) continue;
      while (joined[its] !== its) its = joined[its] = joined[joined[its]];
      setOf[other] = its;
      if (own < 0) {
        own = its;
        this.sizes[own]++;
        this.peakOf[point] = this.peakOf[other];
      } else if (its !== own) own = this.join(point, other, Math.min(own, its), Math.max(own, its));
    }
    setOf[point] = own < 0 ? this.addPeak(point) : own;
  }

  /** Names each point's basin by one of its points. */
  basinOf(): Int32Array {
    const names = this.points.slice(0, this.peaks).map((_, peak) => this.points[this.basins.find(peak)]);
    return intsAt(names, this.peakOf);
  }

  private addPeak(point: number): number {
    const peak = this.peaks++;
    this.points[peak] = point;
    this.joined[peak] = this.peakOf[point] = peak;
    this.sizes[peak] = 1;
    return peak;
  }

  private join(a: number, b: number, higher: number, lower: number): number {
    const size = this.sizes[lower];
    if (size < this.leastSize) this.basins.union(this.peakOf[a], this.peakOf[b]);
    else this.saddles.push({ a, b, peak: this.points[lower], size });
    this.sizes[higher] += size;
    return (this.joined[lower] = higher);
  }
}

/**
 * Of equal heights, the lower point number is the higher. A peak with under `leastSize` points above its saddle is part
 * of the basin beyond; `leastSize` is at least 2. `basinOf` names each basin by one of its points.
 */
export function saddlesOf(
  heights: Float64Array,
  adjacency: Adjacency,
  leastSize: number,
): { saddles: Saddle[]; basinOf: Int32Array } {
  const order = risingOrder(negated(heights));
  const sweep = new Sweep(order.length, leastSize);
  for (let place = 0; place < order.length; place++) sweep.add(order[place], adjacency);
  return { saddles: sweep.saddles, basinOf: sweep.basinOf() };
}
