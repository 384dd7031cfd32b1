/**
 * Squared distances from *heads* (see projections.ts) to a cell of others. A cell holds the heads of 64 points as two
 * halves, in which each two axes of 32 points lie together; then their squared lengths; then the corners of their box.
 */
import { loadInt, storeInt } from './machine';

const lower = (word: i32): i32 => (word << 16) >> 16;
const upper = (word: i32): i32 => word >> 16;

/** The squared distance from the box between two heads to another, given as its least corner and then its greatest. */
export function distanceToBox(low: i32, high: i32, box: i32): i32 {
  let sum = 0;
  for (let at = 0; at < 64; at += 4) {
    for (const half of [lower, upper]) {
      const [least, greatest] = [half(loadInt(low + at)), half(loadInt(high + at))];
      sum += Math.max(half(loadInt(box + at)) - greatest, least - half(loadInt(box + 64 + at)), 0) ** 2;
    }
  }
  return sum;
}

function siftFor(probe: i32, cell: i32, size: i32, out: i32): i32 {
  let found = 0;
  for (let point = 0; point < size; point++) {
    let sum = loadInt(cell + 4096 + point * 4);
    for (let pair = 0; pair < 16; pair++) {
      const x = loadInt(loadInt(probe) + pair * 4);
      const y = loadInt(cell + (point >> 5) * 2048 + pair * 128 + (point & 31) * 4);
      sum -= 2 * (lower(x) * lower(y) + upper(x) * upper(y));
    }
    if (sum < (loadInt(probe + 4) | 0)) storeInt(out + 4 * found++, point);
  }
  return found;
}

/**
 * `probes` holds two of 16 bytes, which start with the address of a head and a bound. For each, lists those of the cell's
 * `size` points whose squared length, less twice their dot product with the head, is below the bound: at `out`, and 256
 * bytes on. Returns the length of the first list plus 256 times that of the second.
 */
export function siftHeads(probes: i32, cell: i32, size: i32, out: i32): i32 {
  return siftFor(probes, cell, size, out) + 256 * siftFor(probes + 16, cell, size, out + 256);
}
