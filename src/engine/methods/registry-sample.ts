/** The seeded sample on which a method runs when all points are too many. O(size). */
import { evenSample } from '../even-sample';
import { subsetOf } from '../points';
import type { Items } from './registry';

/** Projects store only a sample's size, so neither this seed nor the way of drawing may change. */
const SEED = 7420;

/** `size` of the numbers below `count`, rising. */
export const sampleOf = (count: number, size: number): Int32Array => evenSample(count, size, SEED);

export const someOf = (items: Items, members: Int32Array): Items =>
  'texts' in items ? { texts: Array.from(members, (member) => items.texts[member]) } : subsetOf(items, members);

/** A round size that leaves time to spare: half the limit, cut to one digit. */
export function sampleWithin(limit: number): number {
  const half = Math.max(1, limit / 2);
  const unit = 10 ** Math.floor(Math.log10(half));
  return Math.floor(half / unit) * unit;
}
