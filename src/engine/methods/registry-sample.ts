/** The seeded sample on which a method runs when all points are too many: Knuth's selection sampling, O(n). */
import { subsetOf } from '../points';
import { seededRandom } from '../random';
import type { Items } from './registry';

/** Projects store only a sample's size, so neither this seed nor the way of drawing may change. */
const SEED = 7420;

/** `size` of the numbers below `count`, rising. A larger sample is not a superset of a smaller one. */
export function sampleOf(count: number, size: number): Int32Array {
  const { uniform } = seededRandom(SEED);
  const members = new Int32Array(size);
  for (let point = 0, taken = 0; taken < size; point++) {
    if (uniform() * (count - point) < size - taken) members[taken++] = point;
  }
  return members;
}

export const someOf = (items: Items, members: Int32Array): Items =>
  'texts' in items ? { texts: Array.from(members, (member) => items.texts[member]) } : subsetOf(items, members);

/** A round size that leaves time to spare: half the limit, cut to one digit. */
export function sampleWithin(limit: number): number {
  const half = Math.max(1, limit / 2);
  const unit = 10 ** Math.floor(Math.log10(half));
  return Math.floor(half / unit) * unit;
}
