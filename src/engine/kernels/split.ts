/**
 * The first half of building the k-d tree: reorders the points by splitting each range near the median of its widest
 * axis. O(n log n). Axis and median come from a sample, so a split is one pass without branches.
 *
 * The tree's shape is noted in `cuts`, an integer for each position: a left child keeps the position at which it is
 * cut under its last position, any other node under its first (Karras, "Maximizing Parallelism in the Construction of
 * BVHs, Octrees, and k-d Trees"). 0 means not cut.
 */
import { COUNT, dims, floatOf, intOf, LEAF_SIZE, rows } from './layout';
import {
  below,
  bit,
  first,
  FIXED_DIMS,
  floorToInt,
  greater,
  lesser,
  loadFloat,
  loadInt,
  loadPair,
  loadTwice,
  storeFloat,
  storeInt,
  storePair,
  sub,
  tallied,
  tally,
  times,
  twice,
} from './machine';

/** The points, row-major. */
let points: i32 = 0;
let cuts: i32 = 0;

/** Picks an odd number of points, one from each equal part of the range, and notes their addresses. */
function drawSample(start: i32, end: i32): i32 {
  const size = end - start > 2048 ? 63 : 15;
  const step = floorToInt(((end - start) as f64) / (size as f64));
  for (let s = 0; s < size; s++) {
    // The offset within the part is hashed, so that periodic data cannot fool the sample.
    const offset = (times(start + s + 1, 0x61c88647) >>> 8) % step;
    storeInt(intOf + s * 4, points + (start + s * step + offset) * dims * 8);
  }
  return size;
}

/** The axis on which the sample is widest, or −1 if it has no width. */
function widestAxis(size: i32): i32 {
  let widest = -1;
  let width: f64 = 0;
  for (let k = 0; k < dims; k++) {
    let low = twice(Infinity);
    let high = twice(-Infinity);
    for (let s = 0; s < size; s++) {
      const value = loadTwice(loadInt(intOf + s * 4) + k * 8);
      low = lesser(low, value);
      high = greater(high, value);
    }
    if (first(sub(high, low)) > width) {
      width = first(sub(high, low));
      widest = k;
    }
  }
  return widest;
}

/** An axis on which two points of the range differ, or −1 if all are equal. */
function anyVaryingAxis(start: i32, end: i32): i32 {
  for (let i = start + 1; i < end; i++) {
    for (let k = 0; k < dims; k++) {
      if (loadFloat(points + (i * dims + k) * 8) !== loadFloat(points + (start * dims + k) * 8)) return k;
    }
  }
  return -1;
}

function sampleMedian(size: i32, axis: i32): f64 {
  for (let s = 0; s < size; s++) storeFloat(floatOf + s * 8, loadFloat(loadInt(intOf + s * 4) + axis * 8));
  storeFloat(floatOf + size * 8, Infinity);
  // The median is the largest value that has at most half of the others below it.
  let median = -Infinity;
  for (let s = 0; s < size; s++) {
    const value = loadTwice(floatOf + s * 8);
    let smaller = twice(0);
    for (let t = 0; t < size; t += 2) smaller = tally(smaller, below(loadPair(floatOf + t * 8), value));
    if (tallied(smaller) <= size >> 1 && first(value) > median) median = first(value);
  }
  return median;
}

// @inline
function swapPairs(a: i32, b: i32): void {
  const held = loadPair(a);
  storePair(a, loadPair(b));
  storePair(b, held);
}

// @inline
function swapPoints(a: i32, b: i32): void {
  if (FIXED_DIMS !== 0) swapPairs(a, b);
  else for (let k = 0; k + 2 <= dims; k += 2) swapPairs(a + k * 8, b + k * 8);
  if (dims & 1) {
    const last = dims * 8 - 8;
    const held = loadFloat(a + last);
    storeFloat(a + last, loadFloat(b + last));
    storeFloat(b + last, held);
  }
}

/** Moves the points below the pivot (and at it, if `orAt` is 1) to the front. Returns where the others begin. */
function partition(start: i32, end: i32, axis: i32, pivot: f64, orAt: i32): i32 {
  const bytes = dims * 8;
  const base = points;
  const order = rows;
  let cut = start;
  for (let i = start; i < end; i++) {
    const a = base + i * bytes;
    const b = base + cut * bytes;
    const value = loadFloat(a + axis * 8);
    swapPoints(a, b);
    const row = loadInt(order + i * 4);
    storeInt(order + i * 4, loadInt(order + cut * 4));
    storeInt(order + cut * 4, row);
    cut += orAt ? bit(value <= pivot) : bit(value < pivot);
  }
  return cut;
}

function split(start: i32, end: i32): i32 {
  const size = drawSample(start, end);
  let axis = widestAxis(size);
  if (axis < 0) axis = anyVaryingAxis(start, end);
  if (axis < 0) return 0;
  const pivot = sampleMedian(size, axis);
  const cut = partition(start, end, axis, pivot, 0);
  return cut > start ? cut : partition(start, end, axis, pivot, 1);
}

function splitDown(start: i32, end: i32, key: i32, levels: i32): void {
  if (levels === 0 || end - start <= LEAF_SIZE) return;
  const cut = split(start, end);
  storeInt(cuts + key * 4, cut);
  if (cut === 0) return;
  splitDown(start, cut, cut - 1, levels - 1);
  splitDown(cut, end, cut, levels - 1);
}

/** Where a range is cut, or 0 for a leaf. */
export function cutOf(cutsAt: i32, start: i32, end: i32, key: i32): i32 {
  return end - start <= LEAF_SIZE ? 0 : loadInt(cutsAt + key * 4);
}

/** Splits the nodes `from` to `to` of the 2^depth at one depth, `levels` times over (−1: down to the leaves). */
export function splitNodes(from: i32, to: i32, pointsAt: i32, cutsAt: i32, depth: i32, levels: i32): void {
  points = pointsAt;
  cuts = cutsAt;
  for (let path = from; path < to; path++) {
    let start = 0;
    let end = loadInt(COUNT);
    let key = 0;
    let turns = depth;
    for (; turns > 0; turns--) {
      const cut = cutOf(cuts, start, end, key);
      if (cut === 0) break;
      const right = (path >> (turns - 1)) & 1;
      if (right) start = cut;
      else end = cut;
      key = cut - 1 + right;
    }
    if (turns === 0) splitDown(start, end, key, levels);
  }
}

/** Numbers the rows. It also touches the points' memory: the first touch of a page is slow, and here it is shared out. */
export function prepareRows(from: i32, to: i32, pointsAt: i32): void {
  for (let i = from; i < to; i++) {
    storeInt(rows + i * 4, i);
    storeInt(pointsAt + i * dims * 8, 0);
  }
}
