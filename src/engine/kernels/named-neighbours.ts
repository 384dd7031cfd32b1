/**
 * Each query's nearest points so far, itself among them, in the order of (squared distance, row). The last distance is
 * in `floatOf`. Slower than neighbours.ts, which keeps no rows. The rows of a stack must be sorted.
 */
import { ENTRY_BYTES, copiesIn, floatOf, measured, rows, START } from './layout';
import { loadFloat, loadInt, storeFloat, storeInt } from './machine';
import { measureWithin } from './shortcuts';

let listBytes: i32 = 0;
let lists: i32 = 0;

/** Starts `count` lists of `length` entries at an address, and returns the address after them. */
export function resetNamed(at: i32, count: i32, length: i32): i32 {
  listBytes = length * ENTRY_BYTES;
  lists = at;
  for (let i = 0; i < count * listBytes; i += ENTRY_BYTES) storeFloat(at + i, Infinity);
  for (let q = 0; q < count; q++) storeFloat(floatOf + q * 8, Infinity);
  return at + count * listBytes;
}

export function namedListOf(q: i32): i32 {
  return lists + q * listBytes;
}

// @inline
function precedes(d2: f64, row: i32, entry: i32): boolean {
  return d2 < loadFloat(entry) || (d2 === loadFloat(entry) && row < loadInt(entry + 8));
}

/** Returns whether the point got into the list. */
function insert(list: i32, d2: f64, row: i32): boolean {
  let hole = list + listBytes - ENTRY_BYTES;
  if (!precedes(d2, row, hole)) return false;
  for (; hole !== list && precedes(d2, row, hole - ENTRY_BYTES); hole -= ENTRY_BYTES) {
    storeFloat(hole, loadFloat(hole - ENTRY_BYTES));
    storeInt(hole + 8, loadInt(hole - ENTRY_BYTES + 8));
  }
  storeFloat(hole, d2);
  storeInt(hole + 8, row);
  return true;
}

export function offerNamed(leaf: i32, active: i32, count: i32): void {
  const order = rows + loadInt(leaf + START) * 4;
  for (let n = 0; n < count; n++) {
    const q = loadInt(active + n * 4);
    const list = namedListOf(q);
    const limit = loadFloat(floatOf + q * 8);
    const bytes = measureWithin(n, q, leaf, limit);
    for (let i = 0; i < bytes >> 3; i++) {
      const d2 = loadFloat(measured + i * 8);
      if (d2 > limit || d2 === Infinity) continue;
      for (let copy = 0; copy < copiesIn(leaf); copy++) if (!insert(list, d2, loadInt(order + (i + copy) * 4))) break;
    }
    storeFloat(floatOf + q * 8, loadFloat(list + listBytes - ENTRY_BYTES));
  }
}
