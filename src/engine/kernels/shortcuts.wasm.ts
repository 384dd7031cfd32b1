/** What the kernels can settle from sketches (sketch.wasm.ts), without measuring most distances in full. */
import { farthest, isEuclidean, measure, queryAt } from './distance';
import {
  BOX,
  coordinateAt,
  copiesIn,
  dims,
  floatOf,
  intOf,
  measured,
  pointBytes,
  POINTS,
  START,
  queryLeaf,
  sizeOf,
  SKETCH_DIMS,
  SKETCH_RANGE,
  SKETCH_SCALE,
  storedIn,
} from './layout';
import { FIXED_DIMS } from './machine';
import { addSquares, bitsBelow, boundOf, distancesToBox, sketchAt, sketchBox, sketchLeaf, tabulate } from './sketch';

/** Up to this many queries, testing them one by one is quicker than testing their whole leaf. */
const FEW_QUERIES: i32 = 8;

// @inline
function searchesSketches(): boolean {
  return dims >= SKETCH_DIMS && isEuclidean();
}

export function sketchLeaves(from: i32, to: i32): void {
  for (let index = from; index < to; index++) sketchLeaf(index);
}

/** The squared distance from a query to one point of a leaf, in full. */
function measureOne(q: i32, leaf: i32, point: i32): f64 {
  let sum: f64 = 0;
  const end = queryAt(q) + dims * 8;
  // In a block a point is strewn over a cache line an axis, so the row-major copy is read where there is one.
  const stride = dims < SKETCH_DIMS ? 64 : 8;
  let at =
    dims < SKETCH_DIMS
      ? coordinateAt(leaf, point, 0)
      : load<i32>(POINTS) + (load<i32>(leaf + START) + point) * dims * 8;
  for (let query = queryAt(q); query !== end; query += 8, at += stride) {
    const step = load<f64>(at) - load<f64>(query);
    sum += step * step;
  }
  return sum;
}

/** Counts a leaf for the queries whose ball holds its box. Returns a bit for each query whose ball cuts the box. */
// @inline
function countWholeBox(leaf: i32, inner: i32, outer: i32): u64 {
  const count = storedIn(queryLeaf);
  const size = i32x4.splat(sizeOf(leaf));
  let cut: u64 = 0;
  sketchBox(leaf);
  for (let q = 0; q < count; q += 4) {
    const four = sketchAt(queryLeaf, q);
    const holds = i32x4.lt_s(distancesToBox(four, true), i32x4.splat(inner));
    const reaches = i32x4.lt_s(distancesToBox(four, false), i32x4.splat(outer));
    v128.store(intOf + q * 4, i32x4.add(v128.load(intOf + q * 4), v128.and(holds, size)));
    cut |= (i32x4.bitmask(v128.andnot(reaches, holds)) as u64) << q;
  }
  return cut & ((-1 as u64) >> (64 - count));
}

/** In 2 or 3 dimensions a query fits two registers. Returns how many queries it lists at `unsure`. */
function countInFewDims(leaf: i32, cut: u64, innerBound: i32, outerBound: i32, unsure: i32): i32 {
  const inner = i32x4.splat(innerBound);
  const outer = i32x4.splat(outerBound);
  const lastPoint = storedIn(leaf) - 1;
  const firstBlock = sketchAt(leaf, 0);
  const lastBlock = sketchAt(leaf, lastPoint & ~7);
  // The last block comes first, with a head start that puts its padding out of reach.
  const lowStart = v128.and(i32x4.gt_s(i32x4(0, 1, 2, 3), i32x4.splat(lastPoint & 7)), i32x4.splat(1 << 30));
  const highStart = v128.and(i32x4.gt_s(i32x4(4, 5, 6, 7), i32x4.splat(lastPoint & 7)), i32x4.splat(1 << 30));
  const sketches = sketchAt(queryLeaf, 0);
  const copies = copiesIn(leaf);
  const counts = intOf;
  let listed = 0;
  for (; cut !== 0; cut &= cut - 1) {
    const q = ctz(cut) as i32;
    const query = sketches + (q >> 3) * pointBytes * 2 + (q & 7) * 4;
    const xy = v128.load32_splat(query);
    const z = FIXED_DIMS === 3 ? v128.load32_splat(query, 32) : xy;
    let inside = i32x4.splat(0);
    let near = i32x4.splat(0);
    for (let at = lastBlock, low = lowStart, high = highStart; ; at -= pointBytes * 2) {
      low = addSquares(low, i16x8.sub(v128.load(at), xy));
      high = addSquares(high, i16x8.sub(v128.load(at, 16), xy));
      if (FIXED_DIMS === 3) {
        low = addSquares(low, i16x8.sub(v128.load(at, 32), z));
        high = addSquares(high, i16x8.sub(v128.load(at, 48), z));
      }
      inside = i32x4.sub(inside, i32x4.add(i32x4.lt_s(low, inner), i32x4.lt_s(high, inner)));
      near = i32x4.sub(near, i32x4.add(i32x4.lt_s(low, outer), i32x4.lt_s(high, outer)));
      if (at === firstBlock) break;
      low = high = i32x4.splat(0);
    }
    // Both counts in one sum over the lanes: the doubtful points above bit 8.
    let both = i32x4.add(inside, i32x4.shl(i32x4.sub(near, inside), 8));
    both = i32x4.add(both, i32x4.shuffle(both, both, 2, 3, 0, 1));
    const found = i32x4.extract_lane(both, 0) + i32x4.extract_lane(both, 1);
    store<i32>(counts + q * 4, load<i32>(counts + q * 4) + (found < 256 ? found * copies : 0));
    store<i32>(unsure + listed * 4, q);
    listed += i32(found >= 256);
  }
  return listed;
}

function countInAnyDims(leaf: i32, cut: u64, inner: i32, outer: i32, radius2: f64, list: i32): void {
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
 * Adds to `intOf`, for each query, how many of a leaf's points are within a squared radius. The queries that it leaves
 * to the caller are listed at `unsure`. Returns how many those are, or −1 if the leaf is out of range.
 */
export function countSketched(leaf: i32, radius2: f64, unsure: i32): i32 {
  if (!isEuclidean()) return -1;
  const span = sqrt(farthest(queryLeaf + BOX, queryLeaf + BOX + pointBytes, leaf));
  if (span * load<f64>(SKETCH_SCALE) > SKETCH_RANGE - 256) return -1;
  const inner = boundOf(radius2, -1);
  const outer = boundOf(radius2, 1);
  const cut = countWholeBox(leaf, inner, outer);
  if (FIXED_DIMS !== 0) return countInFewDims(leaf, cut, inner, outer, unsure);
  countInAnyDims(leaf, cut, inner, outer, radius2, unsure);
  return 0;
}

/**
 * Lists at `out` the queries whose radius in `floatOf` may reach a node's box. Returns how many, or −1 if sketches are
 * of no use here.
 */
export function siftSketched(node: i32, list: i32, count: i32, out: i32): i32 {
  if (!searchesSketches() || count <= FEW_QUERIES) return -1;
  sketchBox(node);
  for (let q = 0; q < storedIn(queryLeaf); q += 4)
    v128.store(measured + q * 4, distancesToBox(sketchAt(queryLeaf, q), false));
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const q = load<i32>(list + i * 4);
    store<i32>(out + kept * 4, q);
    kept += i32(load<i32>(measured + q * 4) < boundOf(load<f64>(floatOf + q * 8), 1));
  }
  return kept;
}

/** To be called before `measureWithin`, whose `row` is then a query's place in this list. */
// @inline
export function prepareMeasures(leaf: i32, list: i32, count: i32): void {
  if (searchesSketches()) tabulate(queryLeaf, list, count, leaf);
}

function measureNear(row: i32, q: i32, leaf: i32, radius2: f64): i32 {
  let near = bitsBelow(row, storedIn(leaf), boundOf(radius2, 1));
  if (near === 0) return 0;
  if ((popcnt(near) as i32) * 4 > storedIn(leaf)) return measure(queryAt(q), leaf);
  const bytes = (((63 - (clz(near) as i32)) >> 3) + 1) * 64;
  for (let i = 0; i < bytes; i += 16) v128.store(measured + i, f64x2.splat(Infinity));
  for (; near !== 0; near &= near - 1)
    store<f64>(measured + (ctz(near) as i32) * 8, measureOne(q, leaf, ctz(near) as i32));
  return bytes;
}

/** Like `measure`, but distances beyond a squared radius may be given as Infinity, or left off the end. */
// @inline
export function measureWithin(row: i32, q: i32, leaf: i32, radius2: f64): i32 {
  return searchesSketches() ? measureNear(row, q, leaf, radius2) : measure(queryAt(q), leaf);
}
