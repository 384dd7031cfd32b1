/** Counts the points within a radius from their sketches (sketch.wasm.ts). Those near the radius are measured in full. */
import { isEuclidean } from './distance';
import {
  copiesIn,
  intOf,
  pointBytes,
  queryLeaf,
  sizeOf,
  SKETCH_RANGE,
  SKETCH_SCALE,
  spare,
  storedIn,
  table,
} from './layout';
import { FIXED_DIMS } from './machine';
import { measureOne } from './shortcuts';
import { addSquares, bitsBelow, boundOf, distancesToBox, sketchAt, sketchBox, tabulate } from './sketch';

const ONE_IN_EACH_BYTE: i64 = ((0x01010101 as i64) << 32) | 0x01010101;

let radius2: f64 = 0;
/** Squared distances between sketches below `inner` are surely within the radius, and from `outer` on surely not. */
let inner: i32 = 0;
let outer: i32 = 0;
/** The longest squared distance that the sketches can tell. */
let range2: f64 = 0;
/** How many queries' balls hold the box last counted. */
let holding: i32 = 0;

export function prepareCounts(squaredRadius: f64): void {
  const range = (SKETCH_RANGE - 256) / load<f64>(SKETCH_SCALE);
  radius2 = squaredRadius;
  range2 = range * range;
  inner = boundOf(radius2, -1);
  outer = boundOf(radius2, 1);
}

/** `span2` is the greatest squared distance between the leaf's box and the queries'. */
// @inline
export function sketchesCanCount(leaf: i32, span2: f64): boolean {
  return isEuclidean() && span2 <= range2 && (FIXED_DIMS === 0 || copiesIn(leaf) === 1);
}

/** Counts a leaf for the queries whose ball holds its box. Returns a bit for each query whose ball cuts the box. */
// @inline
function countWholeBox(leaf: i32): u64 {
  const count = storedIn(queryLeaf);
  const size = i32x4.splat(sizeOf(leaf));
  const inners = i32x4.splat(inner);
  const outers = i32x4.splat(outer);
  const sketches = sketchAt(queryLeaf, 0);
  const counts = intOf;
  let held: u64 = 0;
  let reached: u64 = 0;
  sketchBox(leaf);
  for (let q = 0; q < count; q += 4) {
    const four = sketches + (q >> 3) * pointBytes * 2 + (q & 7) * 4;
    const holds = i32x4.lt_s(distancesToBox(four, true), inners);
    reached |= (i32x4.bitmask(i32x4.lt_s(distancesToBox(four, false), outers)) as u64) << q;
    held |= (i32x4.bitmask(holds) as u64) << q;
    v128.store(counts + q * 4, i32x4.add(v128.load(counts + q * 4), v128.and(holds, size)));
  }
  const queries = (-1 as u64) >> (64 - count);
  holding = popcnt(held & queries) as i32;
  return reached & ~held & queries;
}

/** In 2 or 3 dimensions: adds the squared distances from a query to four points. */
// @inline
function addDistances(sums: v128, points: i32, xy: v128, z: v128): v128 {
  sums = addSquares(sums, i16x8.sub(v128.load(points), xy));
  return FIXED_DIMS === 3 ? addSquares(sums, i16x8.sub(v128.load(points, 32), z)) : sums;
}

/** Counts the points that lie between the two bounds, for a query and for themselves. */
function countDoubtful(q: i32, leaf: i32): void {
  const query = sketchAt(queryLeaf, q);
  const xy = v128.load32_splat(query);
  const z = FIXED_DIMS === 3 ? v128.load32_splat(query, 32) : xy;
  let doubtful: u64 = 0;
  for (let point = 0; point < storedIn(leaf); point += 4) {
    const beyond = addDistances(i32x4.splat(-inner), sketchAt(leaf, point), xy, z);
    doubtful |= (i32x4.bitmask(i32x4.lt_u(beyond, i32x4.splat(outer - inner))) as u64) << point;
  }
  for (doubtful &= (-1 as u64) >> (64 - storedIn(leaf)); doubtful !== 0; doubtful &= doubtful - 1) {
    const point = ctz(doubtful) as i32;
    const within = i32(measureOne(q, leaf, point) <= radius2);
    store<i32>(intOf + q * 4, load<i32>(intOf + q * 4) + within);
    store<i16>(table + point * 2, load<i16>(table + point * 2) + within);
  }
}

/** In 2 or 3 dimensions a query fits two registers. The leaf's points get their own counts, of 16 bits, in `table`. */
function countInFewDims(leaf: i32, cut: u64): void {
  const lastPoint = storedIn(leaf) - 1;
  const firstBlock = sketchAt(leaf, 0);
  const lastBlock = sketchAt(leaf, lastPoint & ~7);
  const lastColumn = table + (lastPoint & ~7) * 2;
  for (let point = 0; point <= lastPoint; point += 8) v128.store(table + point * 2, i16x8.splat(holding as i16));
  // Sums start below 0, so that their sign tells. The last block comes first, with its padding put out of reach.
  const start = i32x4.splat(-inner);
  const last = i32x4.splat(lastPoint & 7);
  const lowStart = i32x4.add(start, v128.and(i32x4.gt_s(i32x4(0, 1, 2, 3), last), i32x4.splat(1 << 30)));
  const highStart = i32x4.add(start, v128.and(i32x4.gt_s(i32x4(4, 5, 6, 7), last), i32x4.splat(1 << 30)));
  const band = i32x4.splat(outer - inner);
  const sketches = sketchAt(queryLeaf, 0);
  const counts = intOf;
  let unsure: u64 = 0;
  for (; cut !== 0; cut &= cut - 1) {
    const q = ctz(cut) as i32;
    const query = sketches + (q >> 3) * pointBytes * 2 + (q & 7) * 4;
    const xy = v128.load32_splat(query);
    const z = FIXED_DIMS === 3 ? v128.load32_splat(query, 32) : xy;
    let low = addDistances(lowStart, lastBlock, xy, z);
    let high = addDistances(highStart, lastBlock + 16, xy, z);
    // Without its sign, the least sum is that of the nearest point not surely inside.
    let least = i32x4.min_u(low, high);
    let inside = i16x8.shr_u(i16x8.narrow_i32x4_s(low, high), 15);
    v128.store(lastColumn, i16x8.add(v128.load(lastColumn), inside));
    for (let at = firstBlock, column = table; at !== lastBlock; at += pointBytes * 2, column += 16) {
      low = addDistances(start, at, xy, z);
      high = addDistances(start, at + 16, xy, z);
      least = i32x4.min_u(least, i32x4.min_u(low, high));
      const ones = i16x8.shr_u(i16x8.narrow_i32x4_s(low, high), 15);
      inside = i16x8.add(inside, ones);
      v128.store(column, i16x8.add(v128.load(column), ones));
    }
    // The product adds up the bytes in the highest.
    const found = (i64x2.extract_lane(i8x16.narrow_i16x8_u(inside, inside), 0) * ONE_IN_EACH_BYTE) >>> 56;
    store<i32>(counts + q * 4, load<i32>(counts + q * 4) + (found as i32));
    unsure |= u64(v128.any_true(i32x4.lt_u(least, band))) << q;
  }
  for (; unsure !== 0; unsure &= unsure - 1) countDoubtful(ctz(unsure) as i32, leaf);
}

function countInAnyDims(leaf: i32, cut: u64): void {
  const list = spare;
  let count = 0;
  for (; cut !== 0; cut &= cut - 1) store<i32>(list + count++ * 4, ctz(cut) as i32);
  tabulate(queryLeaf, list, count, leaf);
  for (let row = 0; row < count; row++) {
    const q = load<i32>(list + row * 4);
    const near = bitsBelow(row, storedIn(leaf), outer);
    if (near === 0) continue;
    const inside = bitsBelow(row, storedIn(leaf), inner);
    let found = popcnt(inside) as i32;
    for (let open = near & ~inside; open !== 0; open &= open - 1)
      found += i32(measureOne(q, leaf, ctz(open) as i32) <= radius2);
    store<i32>(intOf + q * 4, load<i32>(intOf + q * 4) + found * copiesIn(leaf));
  }
}

/**
 * Adds to `intOf`, for each query, how many of a leaf's points are within the radius. In 2 or 3 dimensions `theirs` may
 * be the address of an integer for each of those points, rounded up to four, to which the queries near it are added.
 */
export function countSketched(leaf: i32, theirs: i32): void {
  const cut = countWholeBox(leaf);
  if (FIXED_DIMS === 0) {
    countInAnyDims(leaf, cut);
    return;
  }
  countInFewDims(leaf, cut);
  if (theirs === 0) return;
  for (let point = 0, count = storedIn(leaf); point < count; point += 4) {
    v128.store(theirs + point * 4, i32x4.add(v128.load(theirs + point * 4), v128.load16x4_u(table + point * 2)));
  }
}
