import type { Random } from '../../random';

/** `size` different numbers below `count`, or all of them if there are no more, rising. Floyd's method: O(size). */
export function sampleOf(count: number, size: number, random: Random): Int32Array {
  if (size >= count) return new Int32Array(count).map((_, i) => i);
  const chosen = new Set<number>();
  for (let last = count - size; last < count; last++) {
    const drawn = Math.floor(random.uniform() * (last + 1));
    chosen.add(chosen.has(drawn) ? last : drawn);
  }
  return Int32Array.from(chosen).sort();
}
