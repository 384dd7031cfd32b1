/** Each point's nearest among its candidates, measured in floats on the calling thread, which alone has those. */
import { distanceOfGap } from '../../metric';
import type { NeighbourGraph } from '../spatial-index';
import type { Subset } from './coded';

/** A neighbour graph in the making, with squared gaps for distances. */
export class GapLists {
  readonly points: Int32Array;
  readonly gaps: Float64Array;
  private readonly waiting = new Int32Array(4);

  constructor(
    private readonly subset: Subset,
    readonly k: number,
  ) {
    this.points = new Int32Array(subset.rows.length * k).fill(-1);
    this.gaps = new Float64Array(subset.rows.length * k);
  }

  /** Makes the list anew from k or more candidates: `nameOf[found[at]]` for `at` from `from` to `to`. */
  fill(point: number, nameOf: Int32Array, found: Uint32Array, from: number, to: number): void {
    const { k, gaps, waiting } = this;
    for (let at = point * k; at < point * k + k; at++) gaps[at] = Infinity;
    let count = 0;
    for (let at = from; at < to; at++) {
      const other = nameOf[found[at]];
      const known = this.entryOf(other, point);
      if (known >= 0) this.offer(point, other, gaps[known]);
      else waiting[count++] = other;
      if (count < 4 && (count === 0 || at < to - 1)) continue;
      this.measure(point, count);
      count = 0;
    }
  }

  /** Offers each point to those that it lists, which mends many of the misses of an approximate search. */
  reciprocate(): void {
    const { k, points, gaps } = this;
    for (let entry = 0; entry < points.length; entry++) {
      const [point, other] = [Math.floor(entry / k), points[entry]];
      if (gaps[entry] < gaps[other * k + k - 1] && this.entryOf(other, point) < 0)
        this.offer(other, point, gaps[entry]);
    }
  }

  /** The lists are of no further use. */
  toGraph(): NeighbourGraph {
    const { k, points, gaps } = this;
    for (let entry = 0; entry < gaps.length; entry++)
      gaps[entry] = distanceOfGap(gaps[entry], this.subset.points.metric);
    return { k, points, distances: gaps };
  }

  private entryOf(point: number, listed: number): number {
    const { k, points } = this;
    for (let entry = point * k; entry < point * k + k; entry++) if (points[entry] === listed) return entry;
    return -1;
  }

  private offer(point: number, other: number, gap: number): void {
    const { k, points, gaps } = this;
    const [first, end] = [point * k, point * k + k];
    let at = end;
    for (; at > first && (gaps[at - 1] > gap || (gaps[at - 1] === gap && points[at - 1] > other)); at--) {
      if (at === end) continue;
      gaps[at] = gaps[at - 1];
      points[at] = points[at - 1];
    }
    if (at === end) return;
    gaps[at] = gap;
    points[at] = other;
  }

  /** A gap is summed in axis order like every other, so only several at once keep the processor busy. */
  private measure(point: number, count: number): void {
    const { waiting } = this;
    const { rows, points } = this.subset;
    const { data, dims } = points;
    const own = rows[point] * dims;
    const a = rows[waiting[0]] * dims;
    const b = count > 1 ? rows[waiting[1]] * dims : a;
    const c = count > 2 ? rows[waiting[2]] * dims : a;
    const d = count > 3 ? rows[waiting[3]] * dims : a;
    let toA = 0;
    let toB = 0;
    let toC = 0;
    let toD = 0;
    for (let k = 0; k < dims; k++) {
      const x = data[own + k];
      const stepA = x - data[a + k];
      const stepB = x - data[b + k];
      const stepC = x - data[c + k];
      const stepD = x - data[d + k];
      toA += stepA * stepA;
      toB += stepB * stepB;
      toC += stepC * stepC;
      toD += stepD * stepD;
    }
    this.offer(point, waiting[0], toA);
    if (count > 1) this.offer(point, waiting[1], toB);
    if (count > 2) this.offer(point, waiting[2], toC);
    if (count > 3) this.offer(point, waiting[3], toD);
  }
}
