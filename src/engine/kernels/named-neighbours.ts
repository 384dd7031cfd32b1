/**
 * Each query's nearest points, itself among them, in the order of (squared distance, row). The rows of a stack must be
 * sorted.
 *
 * Keeping a list in order costs a mispredicted branch or two for each point that gets in. So a query only gathers the
 * points within a bound, which is in `floatOf` and always holds enough of them; their number is in `intOf`. The bound
 * is tightened by counting, and the few points left are sorted by counting too. Neither count has a branch.
 */
import { LARGEST_FLOAT } from './distance';
import { gatherMeasured } from './gather';
import { candidateRoom, copiesIn, floatOf, intOf, measured, rows, START, storedIn } from './layout';
import {
  atMost,
  below,
  bit,
  both,
  either,
  loadFloat,
  loadInt,
  loadIntPair,
  loadPair,
  loadTwice,
  storeFloat,
  storeInt,
  storePair,
  tallied,
  tally,
  twice,
} from './machine';
import { measureWithin } from './shortcuts';

/** How many bounds are tried before the best so far is taken. */
const TRIES: i32 = 6;

let length: i32 = 0;
/** A list is its squared distances, and this many bytes on, its rows. */
let rowsOffset: i32 = 0;
let listBytes: i32 = 0;
let lists: i32 = 0;
/** One more list, into which the others are sorted. */
let sorted: i32 = 0;
/** The last bound found for a query of this leaf: a first guess for the next. */
let usual: f64 = 0;

/** Starts `count` searches for `wanted` points, with lists at an address. Returns the address after them. */
export function resetNamed(at: i32, count: i32, wanted: i32): i32 {
  length = wanted;
  rowsOffset = candidateRoom(wanted) * 8;
  listBytes = candidateRoom(wanted) * 12;
  sorted = at;
  lists = at + listBytes;
  usual = 0;
  for (let q = 0; q < count; q++) {
    storeFloat(floatOf + q * 8, Infinity);
    storeInt(intOf + q * 4, 0);
  }
  return lists + count * listBytes;
}

// @inline
function pad(list: i32, size: i32): void {
  storePair(list + size * 8, twice(Infinity));
  storePair(list + size * 8 + 16, twice(Infinity));
}

/** With the padding. Addresses are compared only for equality, since those past 2 GB are negative. */
// @inline
function endOf(list: i32, size: i32): i32 {
  return list + ((size + 3) >> 2) * 32;
}

// @inline
function countAtMost(list: i32, size: i32, bound: f64): i32 {
  const bounds = twice(bound);
  let count = twice(0);
  for (let at = list, end = endOf(list, size); at !== end; at += 32) {
    count = tally(tally(count, atMost(loadPair(at), bounds)), atMost(loadPair(at + 16), bounds));
  }
  return tallied(count);
}

function largestOf(list: i32, size: i32): f64 {
  let largest: f64 = 0;
  for (let i = 0; i < size; i++) if (loadFloat(list + i * 8) > largest) largest = loadFloat(list + i * 8);
  return largest;
}

/** A bound that holds `length` of a padded list's values and few more, by false position, and no higher than `high`. */
function boundFor(list: i32, size: i32, high: f64): f64 {
  const target = (length + (length >> 3) + 1) as f64;
  let low: f64 = 0;
  let lowCount: f64 = 0;
  let highCount = size as f64;
  if (high === Infinity && usual === 0) high = largestOf(list, size);
  let bound = high === Infinity ? usual : (high * target) / highCount;
  for (let tries = 0; tries < TRIES && bound < high; tries++) {
    const count = countAtMost(list, size, bound);
    if (count < length) {
      low = bound;
      lowCount = count as f64;
    } else {
      high = bound;
      highCount = count as f64;
      if (count <= length + (length >> 2) + 2) break;
    }
    if (high === Infinity) bound = (low * (target + 1)) / (lowCount + 1);
    else bound = low + ((high - low) * (target - lowCount)) / (highCount - lowCount);
  }
  usual = high === Infinity ? largestOf(list, size) : high;
  return usual;
}

/** Drops the entries beyond a bound, and returns how many are left. */
function keepWithin(list: i32, size: i32, bound: f64): i32 {
  const names = list + rowsOffset;
  let kept = 0;
  for (let i = 0; i < size; i++) {
    const d2 = loadFloat(list + i * 8);
    storeFloat(list + kept * 8, d2);
    storeInt(names + kept * 4, loadInt(names + i * 4));
    kept += bit(d2 <= bound);
  }
  return kept;
}

// @inline
function copyEntry(from: i32, i: i32, to: i32, place: i32): i32 {
  storeFloat(to + place * 8, loadFloat(from + i * 8));
  storeInt(to + rowsOffset + place * 4, loadInt(from + rowsOffset + i * 4));
  return place;
}

/** Puts each entry at the place given by how many are nearer. Returns false if a tie gave two entries one place. */
function sortByDistance(list: i32, size: i32): boolean {
  const end = endOf(list, size);
  // Without ties the places add up to 0 + 1 + … + (size − 1), and to `size` more for each entry of padding.
  let missing = ((size * (size - 1)) >> 1) + (-size & 3) * size;
  for (let i = 0; i < size; i += 4) {
    const a = loadTwice(list + i * 8);
    const b = loadTwice(list + i * 8 + 8);
    const c = loadTwice(list + i * 8 + 16);
    const d = loadTwice(list + i * 8 + 24);
    let belowA = twice(0);
    let belowB = twice(0);
    let belowC = twice(0);
    let belowD = twice(0);
    for (let at = list; at !== end; at += 32) {
      const x = loadPair(at);
      const y = loadPair(at + 16);
      belowA = tally(tally(belowA, below(x, a)), below(y, a));
      belowB = tally(tally(belowB, below(x, b)), below(y, b));
      belowC = tally(tally(belowC, below(x, c)), below(y, c));
      belowD = tally(tally(belowD, below(x, d)), below(y, d));
    }
    missing -= copyEntry(list, i, sorted, tallied(belowA)) + copyEntry(list, i + 1, sorted, tallied(belowB));
    missing -= copyEntry(list, i + 2, sorted, tallied(belowC)) + copyEntry(list, i + 3, sorted, tallied(belowD));
  }
  return missing === 0;
}

function sortByDistanceAndRow(list: i32, size: i32): void {
  const names = list + rowsOffset;
  for (let i = 0; i < size; i++) {
    const d2 = loadTwice(list + i * 8);
    const row = twice(loadInt(names + i * 4) as f64);
    let before = twice(0);
    for (let j = 0; j < size; j += 2) {
      const others = loadPair(list + j * 8);
      const earlier = below(loadIntPair(names + j * 4), row);
      before = tally(before, either(below(others, d2), both(atMost(others, d2), earlier)));
    }
    copyEntry(list, i, sorted, tallied(before));
  }
}

/** Returns the address of a query's squared distances in order. Good until the next call. */
export function sortNamed(q: i32): i32 {
  const list = lists + q * listBytes;
  const size = loadInt(intOf + q * 4);
  pad(list, size);
  if (!sortByDistance(list, size)) sortByDistanceAndRow(list, size);
  return sorted;
}

/** The row of an entry of the list last sorted. */
// @inline
export function sortedRow(place: i32): i32 {
  return loadInt(sorted + rowsOffset + place * 4);
}

// @inline
function isCrowded(size: i32): boolean {
  return size > length + (length >> 1) + 3;
}

/** Lowers the bound of a query that has gathered `length` points or more. */
function tighten(q: i32, list: i32, size: i32): void {
  pad(list, size);
  let bound = boundFor(list, size, loadFloat(floatOf + q * 8));
  storeInt(intOf + q * 4, keepWithin(list, size, bound));
  // No bound parts points that are equally far.
  if (isCrowded(loadInt(intOf + q * 4))) {
    sortNamed(q);
    for (let i = 0; i < length; i++) copyEntry(sorted, i, list, i);
    bound = loadFloat(list + length * 8 - 8);
    storeInt(intOf + q * 4, length);
  }
  storeFloat(floatOf + q * 8, bound);
}

export function offerNamed(leaf: i32, active: i32, count: i32): void {
  const order = rows + loadInt(leaf + START) * 4;
  const copies = copiesIn(leaf) < length ? copiesIn(leaf) : length;
  for (let n = 0; n < count; n++) {
    const q = loadInt(active + n * 4);
    const list = lists + q * listBytes;
    let size = loadInt(intOf + q * 4);
    let bound = loadFloat(floatOf + q * 8);
    const bytes = measureWithin(n, q, leaf, bound);
    if (bound === Infinity && storedIn(leaf) >= length) {
      bound = boundFor(measured, storedIn(leaf), bound);
      storeFloat(floatOf + q * 8, bound);
    }
    const names = list + rowsOffset;
    const found = gatherMeasured(
      bytes,
      bound < Infinity ? bound : LARGEST_FLOAT,
      order,
      list + size * 8,
      names + size * 4,
    );
    size += found;
    for (let copy = 1; copy < copies && found > 0; copy++) {
      storeFloat(list + size * 8, loadFloat(measured));
      storeInt(names + size++ * 4, loadInt(order + copy * 4));
    }
    storeInt(intOf + q * 4, size);
    if (bound === Infinity ? size >= length : isCrowded(size)) tighten(q, list, size);
  }
}
