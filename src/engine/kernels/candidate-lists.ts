/** Short sorted lists, and the kernels that fill them: with a point's closest directions, or its nearest candidates. */
import { isEuclidean } from './distance';
import { COUNT, dims, metric, rows, spare } from './layout';
import { clear, loadFloat, loadInt, root, storeFloat, storeInt } from './machine';
import { MANHATTAN } from './metric';
import { alignmentOf, codeBytes, codedDistance, errorBetween, pointAt } from './codes';

/** An entry is a float key and an integer name, by which a list is sorted, and an integer tag. */
export const LISTED_BYTES: i32 = 16;
const NAME: i32 = 8;
const TAG: i32 = 12;

export function empty(list: i32, length: i32): void {
  for (let i = 0; i < length; i++) {
    storeFloat(list + i * LISTED_BYTES, Infinity);
    storeInt(list + i * LISTED_BYTES + NAME, 0);
  }
}

/** The last entry drops out, unless the new one would come after it. */
export function enlist(list: i32, length: i32, key: f64, name: i32, tag: i32): void {
  let place = length;
  for (; place > 0; place--) {
    const entry = list + (place - 1) * LISTED_BYTES;
    const its = loadFloat(entry);
    if (its < key || (its === key && loadInt(entry + NAME) < name)) break;
    if (place < length) setEntry(entry + LISTED_BYTES, its, loadInt(entry + NAME), loadInt(entry + TAG));
  }
  if (place < length) setEntry(list + place * LISTED_BYTES, key, name, tag);
}

// @inline
function setEntry(entry: i32, key: f64, name: i32, tag: i32): void {
  storeFloat(entry, key);
  storeInt(entry + NAME, name);
  storeInt(entry + TAG, tag);
}

/** Lists for each position the `top` closest of `size` coded directions: named by number, keyed by negated alignment. */
export function listDirections(from: i32, to: i32, codes: i32, bank: i32, size: i32, top: i32, lists: i32): void {
  for (let position = from; position < to; position++) {
    const list = lists + position * top * LISTED_BYTES;
    empty(list, top);
    for (let i = 0; i < size; i++) {
      enlist(list, top, -alignmentOf(codes + position * codeBytes(), bank + i * codeBytes()), i, 0);
    }
  }
}

/** The squared gap, summed in axis order like every other. */
export function gapBetween(a: i32, b: i32): f64 {
  let sum: f64 = 0;
  if (isEuclidean()) {
    for (let k = 0; k < dims * 8; k += 8) {
      const step = loadFloat(a + k) - loadFloat(b + k);
      sum += step * step;
    }
    return sum;
  }
  for (let k = 0; k < dims * 8; k += 8) {
    const length = Math.abs(loadFloat(a + k) - loadFloat(b + k));
    sum = metric === MANHATTAN ? sum + length : Math.max(sum, length);
  }
  return sum * sum;
}

// In `spare`: a float and an integer for each candidate, a bit for each position, and one list.
let floors: i32 = 0;
let candidates: i32 = 0;
let seen: i32 = 0;
let ceilings: i32 = 0;
let found: i32 = 0;

/** Adds a candidate, unless it has been seen. */
// @inline
function consider(position: i32): void {
  const word = seen + (position >> 5) * 4;
  const bits = loadInt(word);
  storeInt(word, bits | (1 << (position & 31)));
  storeInt(candidates + found * 4, position);
  found += 1 - ((bits >> (position & 31)) & 1);
}

/** Bounds the distances to the candidates from `first` on, and returns one beyond which none can enter the list. */
function boundCandidates(code: i32, codes: i32, first: i32, list: i32, length: i32): f64 {
  for (let i = 0; i < length * LISTED_BYTES; i += LISTED_BYTES) {
    setEntry(ceilings + i, root(loadFloat(list + i)), 0, 0);
  }
  const last = ceilings + (length - 1) * LISTED_BYTES;
  for (let i = first; i < found; i++) {
    const other = codes + loadInt(candidates + i * 4) * codeBytes();
    const distance = codedDistance(code, other);
    const error = errorBetween(code, other);
    storeFloat(floors + i * 8, distance - error);
    if (distance + error < loadFloat(last)) enlist(ceilings, length, distance + error, 0, 0);
  }
  return loadFloat(last);
}

/**
 * Makes each position's list the nearest of those it holds and the members of its groups. An entry's key is the squared
 * gap, its name the row, and its tag twice the position, plus 1 if it came in this pass.
 *
 * `groupsOf` and `membersOf` each start with the index, within themselves, of every range and of the end. With a
 * `window` above 0 the lists start afresh, from the positions that far to either side.
 */
export function improveLists(
  from: i32,
  to: i32,
  codes: i32,
  lists: i32,
  length: i32,
  groupsOf: i32,
  membersOf: i32,
  window: i32,
): void {
  const count = loadInt(COUNT);
  ceilings = spare;
  floors = ceilings + length * LISTED_BYTES;
  candidates = floors + count * 8;
  seen = candidates + count * 4 + 4;
  clear(seen, ((count + 31) >> 5) * 4);

  for (let position = from; position < to; position++) {
    const list = lists + position * length * LISTED_BYTES;
    found = 0;
    consider(position);
    if (window > 0) empty(list, length);
    for (let i = 0; window === 0 && i < length; i++) {
      const tag = list + i * LISTED_BYTES + TAG;
      storeInt(tag, loadInt(tag) & ~1);
      consider(loadInt(tag) >> 1);
    }

    const known = found;
    for (let other = position - window; other <= position + window; other++) {
      if (other >= 0 && other < count) consider(other);
    }
    for (let g = loadInt(groupsOf + position * 4); g < loadInt(groupsOf + position * 4 + 4); g++) {
      const range = membersOf + loadInt(groupsOf + g * 4) * 4;
      const end = loadInt(range + 4);
      for (let m = loadInt(range); m < end; m++) consider(loadInt(membersOf + m * 4));
    }

    const reach = isEuclidean() ? boundCandidates(codes + position * codeBytes(), codes, known, list, length) : 0;
    for (let i = 0; i < found; i++) {
      const other = loadInt(candidates + i * 4);
      storeInt(seen + (other >> 5) * 4, 0);
      if (i < known || (isEuclidean() && loadFloat(floors + i * 8) > reach)) continue;
      enlist(list, length, gapBetween(pointAt(position), pointAt(other)), loadInt(rows + other * 4), 2 * other + 1);
    }
  }
}
