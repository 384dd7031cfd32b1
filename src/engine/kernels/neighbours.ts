/**
 * Each query's k smallest squared distances so far, its own 0 among them. The largest is in `floatOf`.
 *
 * A short list is kept sorted, with its first half in the first lane of a row of pairs and its second half in the
 * second, so that an insertion is k/2 steps without a branch. A long one is a max-heap.
 */
import { distanceOf } from './distance';
import { copiesIn, floatOf, measured } from './layout';
import { bit, greater, lesser, loadFloat, loadInt, loadPair, pair, storeFloat, storePair, twice } from './machine';
import { measureWithin } from './shortcuts';

const LONGEST_SORTED: i32 = 192;

let length: i32 = 0;
let listBytes: i32 = 0;
let lists: i32 = 0;

/** Starts `count` lists of `k` distances at an address, and returns the address after them. */
export function resetNeighbours(at: i32, count: i32, k: i32): i32 {
  length = k;
  listBytes = ((k + 1) >> 1) * 16;
  lists = at;
  for (let i = 0; i < count * listBytes; i += 16) storePair(at + i, twice(Infinity));
  for (let q = 0; q < count; q++) {
    storeFloat(floatOf + q * 8, Infinity);
    // A sorted list of odd length is made even by an entry that always stays first and adds nothing to the sum.
    if (k & 1 && k <= LONGEST_SORTED) storeFloat(at + q * listBytes, 0);
  }
  return at + count * listBytes;
}

// @inline
function insertSorted(list: i32, bytes: i32, d2: f64): void {
  const value = twice(d2);
  let before = pair(0, loadFloat(list + bytes - 16));
  for (let i = 0; i < bytes; i += 16) {
    const held = loadPair(list + i);
    storePair(list + i, lesser(held, greater(before, value)));
    before = held;
  }
}

/** Puts a value in place of the largest in a heap of `size`. */
function replaceTop(heap: i32, size: i32, value: f64): void {
  let hole = 0;
  for (let child = 1; child < size; child = 2 * hole + 1) {
    if (child + 1 < size) child += bit(loadFloat(heap + child * 8 + 8) > loadFloat(heap + child * 8));
    if (loadFloat(heap + child * 8) <= value) break;
    storeFloat(heap + hole * 8, loadFloat(heap + child * 8));
    hole = child;
  }
  storeFloat(heap + hole * 8, value);
}

export function offerNeighbours(leaf: i32, active: i32, count: i32): void {
  const at = measured;
  const size = listBytes;
  const copies = copiesIn(leaf) < length ? copiesIn(leaf) : length;
  for (let n = 0; n < count; n++) {
    const q = loadInt(active + n * 4);
    const list = lists + q * size;
    const limit = loadFloat(floatOf + q * 8);
    const bytes = measureWithin(n, q, leaf, limit);
    let kept = 0;
    for (let i = 0; i < bytes; i += 8) {
      const d2 = loadFloat(at + i);
      storeFloat(at + kept, d2);
      kept += bit(d2 < limit) * 8;
    }
    for (let copy = 0; copy < copies; copy++) {
      for (let i = 0; i < kept; i += 8) {
        const d2 = loadFloat(at + i);
        if (length <= LONGEST_SORTED) insertSorted(list, size, d2);
        else if (d2 < loadFloat(list)) replaceTop(list, length, d2);
      }
    }
    storeFloat(floatOf + q * 8, loadFloat(length <= LONGEST_SORTED ? list + size - 8 : list));
  }
}

/** The sum of a query's distances, added from the smallest up. */
export function sumOfDistances(q: i32): f64 {
  const list = lists + q * listBytes;
  let sum: f64 = 0;
  if (length <= LONGEST_SORTED) {
    for (let i = 0; i < listBytes; i += 16) sum += distanceOf(loadFloat(list + i));
    for (let i = 8; i < listBytes; i += 16) sum += distanceOf(loadFloat(list + i));
    return sum;
  }
  for (let size = length - 1; size > 0; size--) {
    const last = loadFloat(list + size * 8);
    storeFloat(list + size * 8, loadFloat(list));
    replaceTop(list, size, last);
  }
  for (let i = 0; i < length; i++) sum += distanceOf(loadFloat(list + i * 8));
  return sum;
}
