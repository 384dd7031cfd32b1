/**
 * Points that come and go, and what density peaks knows of each. A new point takes the next slot, so slots are in the
 * order of ids, and of two points with the same ρ the one in the earlier slot is the denser.
 */
import { CHEBYSHEV, MANHATTAN } from '../kernels/metric';
import { distanceOfGap, type Metric, METRIC_CODES } from '../metric';
import type { DependentTree } from '../peaks/dependent-tree';
import { pointCount, type Points } from '../points';

export const NONE = -1;

/** Room for so many slots and those to come. The system backs memory only once it is written, so spare room is cheap. */
const roomFor = (slots: number): number => 2 * slots + 16;

function resized<T extends Float64Array | Int32Array>(array: T, length: number): T {
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(array.subarray(0, length));
  return copy;
}

export class Slots {
  readonly dims: number;
  readonly metric: Metric;
  /** How many slots are in use, those of removed points included. */
  length: number;
  data: Float64Array;
  ids: Float64Array;
  rho: Float64Array;
  parent: Int32Array;
  /** The squared gap (see kernels/metric.ts) to the parent. */
  delta2: Float64Array;
  private nextId: number;
  private readonly code: number;

  constructor(points: Points) {
    const count = (this.length = this.nextId = pointCount(points));
    this.dims = points.dims;
    this.metric = points.metric ?? 'euclidean';
    this.code = METRIC_CODES[this.metric];
    const capacity = roomFor(count);
    this.data = new Float64Array(capacity * this.dims);
    this.data.set(points.data);
    this.ids = new Float64Array(capacity);
    for (let slot = 0; slot < count; slot++) this.ids[slot] = slot;
    this.rho = new Float64Array(capacity);
    this.parent = new Int32Array(capacity).fill(NONE, 0, count);
    this.delta2 = new Float64Array(capacity).fill(Infinity, 0, count);
  }

  /** How many slots there can be before the arrays must be copied. */
  get capacity(): number {
    return this.ids.length;
  }

  /** Returns a slot with a new id and any contents. */
  append(): number {
    if (this.length === this.capacity) this.resize(roomFor(this.length));
    this.ids[this.length] = this.nextId++;
    return this.length++;
  }

  wasIssued(id: number): boolean {
    return Number.isInteger(id) && id >= 0 && id < this.nextId;
  }

  /** NONE if the id's slot has been given up. */
  slotOf(id: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.ids[middle] < id) low = middle + 1;
      else high = middle;
    }
    return low < this.length && this.ids[low] === id ? low : NONE;
  }

  /** Closes up the slots that are not kept, and returns where each of the others went. */
  compact(keeps: (slot: number) => boolean): Int32Array {
    const { data, dims, ids, rho, parent, delta2 } = this;
    const moved = new Int32Array(this.length);
    let length = 0;
    for (let slot = 0; slot < moved.length; slot++) moved[slot] = keeps(slot) ? length++ : NONE;
    for (let slot = 0; slot < moved.length; slot++) {
      const to = moved[slot];
      if (to === NONE) continue;
      for (let k = 0; k < dims; k++) data[to * dims + k] = data[slot * dims + k];
      ids[to] = ids[slot];
      rho[to] = rho[slot];
      delta2[to] = delta2[slot];
      parent[to] = parent[slot] === NONE ? NONE : moved[parent[slot]];
    }
    this.length = length;
    if (ids.length > 4 * length + 64) this.resize(roomFor(length));
    return moved;
  }

  /** A copy of what the slots in use hold, with δ as the distance to the parent. */
  read(): DependentTree {
    const { rho, parent, delta2, length, metric } = this;
    const delta = new Float64Array(length);
    for (let slot = 0; slot < length; slot++) delta[slot] = distanceOfGap(delta2[slot], metric);
    return { rho: rho.slice(0, length), delta, parent: parent.slice(0, length) };
  }

  isDenser(a: number, b: number): boolean {
    const { rho } = this;
    return rho[a] > rho[b] || (rho[a] === rho[b] && a < b);
  }

  /** Adds its terms in axis order, as the kernels do, so that it gives the same bits. */
  gap2(a: number, b: number): number {
    const { data, dims } = this;
    let sum = 0;
    for (let k = 0; k < dims; k++) sum = this.gather(sum, data[a * dims + k] - data[b * dims + k]);
    return this.code < MANHATTAN ? sum : sum * sum;
  }

  /** At most `gap2` to any point in a box (lows, then highs), also after rounding, which keeps the order of numbers. */
  gap2ToBox(slot: number, box: number[]): number {
    const { data, dims } = this;
    let sum = 0;
    for (let k = 0; k < dims; k++) {
      const x = data[slot * dims + k];
      if (x < box[k]) sum = this.gather(sum, box[k] - x);
      else if (x > box[dims + k]) sum = this.gather(sum, x - box[dims + k]);
    }
    return this.code < MANHATTAN ? sum : sum * sum;
  }

  private gather(sum: number, step: number): number {
    if (this.code < MANHATTAN) return sum + step * step;
    return this.code === CHEBYSHEV ? Math.max(sum, Math.abs(step)) : sum + Math.abs(step);
  }

  private resize(capacity: number): void {
    this.data = resized(this.data, capacity * this.dims);
    this.ids = resized(this.ids, capacity);
    this.rho = resized(this.rho, capacity);
    this.parent = resized(this.parent, capacity);
    this.delta2 = resized(this.delta2, capacity);
  }
}
