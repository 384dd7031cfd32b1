/**
 * A *sketch* of a point is its coordinates scaled, rounded, and cut to their last 16 bits. One instruction takes eight
 * of them, against two floats. Differences wrap around, so they are right wherever the points lie, as long as they are
 * within SKETCH_RANGE of each other. Rounding moves a distance by at most √dims units; a question that this leaves open
 * is passed on to the floats, so results do not change.
 *
 * A leaf's sketches lie in blocks of 8 points, with 32 bytes for each two axes: x0 y0 x1 y1 … x7 y7. The last block is
 * padded with the first point.
 */
import {
  BOX,
  boxSketch,
  coordinateAt,
  dims,
  leafAt,
  pointBytes,
  ROOT,
  SKETCH,
  SKETCH_RANGE,
  SKETCH_SCALE,
  storedIn,
  table,
} from './layout';
import { FIXED_DIMS } from './machine';

/** Adding this to a float leaves it, rounded, in the lowest bits. */
const ROUNDER: f64 = 4503599627370496;

// @inline
export function sketchAt(leaf: i32, point: i32): i32 {
  return load<i32>(leaf + SKETCH) + (point >> 3) * pointBytes * 2 + (point & 7) * 4;
}

/** Two coordinates, of the axes at byte `k` of a point, as the two halves of an integer. */
// @inline
function sketchOf(values: v128, k: i32): i32 {
  const fromCorner = f64x2.sub(values, v128.load(load<i32>(ROOT) + BOX + k));
  const rounded = f64x2.add(f64x2.mul(fromCorner, v128.load64_splat(SKETCH_SCALE)), f64x2.splat(ROUNDER));
  return (i32x4.extract_lane(rounded, 0) & 0xffff) | (i32x4.extract_lane(rounded, 2) << 16);
}

export function sketchLeaf(index: i32): void {
  const leaf = leafAt(index);
  const stored = storedIn(leaf);
  for (let k = 0; k < pointBytes; k += 16) {
    for (let point = 0; point < stored; point++) {
      const at = coordinateAt(leaf, point, k >> 3);
      const values = f64x2.replace_lane(v128.load64_zero(at), 1, k + 8 < dims * 8 ? load<f64>(at + 64) : 0);
      store<i32>(sketchAt(leaf, point) + k * 2, sketchOf(values, k));
    }
    const padding = load<i32>(sketchAt(leaf, 0) + k * 2);
    for (let point = stored; (point & 7) !== 0; point++) store<i32>(sketchAt(leaf, point) + k * 2, padding);
  }
}

/**
 * A bound for squared distances between sketches. With `direction` −1, points below it are surely within the radius;
 * with 1, points not below it surely are not.
 */
// @inline
export function boundOf(radius2: f64, direction: f64): i32 {
  const units = sqrt(radius2) * load<f64>(SKETCH_SCALE) + direction * (sqrt(dims as f64) + 0.01);
  if (units < 0) return 0;
  return 1 + (units > SKETCH_RANGE ? i32(SKETCH_RANGE * SKETCH_RANGE) : i32(units * units));
}

/** Adds to four sums the squares of four points' differences on two axes. */
// @inline
export function addSquares(sums: v128, steps: v128): v128 {
  return i32x4.add(sums, i32x4.dot_i16x8_s(steps, steps));
}

export function sketchBox(node: i32): void {
  for (let k = 0; k < pointBytes; k += 16) {
    store<i32>(boxSketch + (k >> 1), sketchOf(v128.load(node + BOX + k), k));
    store<i32>(boxSketch + (k >> 1) + 4, sketchOf(v128.load(node + BOX + pointBytes + k), k));
  }
}

// @inline
function stepsToBox(points: i32, box: i32, greatest: boolean): v128 {
  const under = i16x8.sub(v128.load32_splat(box), v128.load(points));
  const over = i16x8.sub(v128.load(points), v128.load32_splat(box, 4));
  return greatest ? i16x8.min_s(under, over) : i16x8.max_s(i16x8.max_s(under, over), i16x8.splat(0));
}

/** The least (or the greatest) squared distances from four points of a block to the box last sketched. */
// @inline
export function distancesToBox(points: i32, greatest: boolean): v128 {
  const steps = stepsToBox(points, boxSketch, greatest);
  let sums = i32x4.dot_i16x8_s(steps, steps);
  if (FIXED_DIMS === 3) return addSquares(sums, stepsToBox(points + 32, boxSketch + 8, greatest));
  if (FIXED_DIMS === 0) {
    for (let k = 16; k < pointBytes; k += 16)
      sums = addSquares(sums, stepsToBox(points + k * 2, boxSketch + (k >> 1), greatest));
  }
  return sums;
}

/** One block against four queries, whose sketches are at `a` to `d`. Each point is loaded once for all four. */
function tabulateBlock(block: i32, a: i32, b: i32, c: i32, d: i32, out: i32): void {
  const zero = i32x4.splat(0);
  let aLow = zero,
    aHigh = zero,
    bLow = zero,
    bHigh = zero,
    cLow = zero,
    cHigh = zero,
    dLow = zero,
    dHigh = zero;
  let k = pointBytes * 2;
  do {
    k -= 32;
    const low = v128.load(block + k);
    const high = v128.load(block + k, 16);
    let query = v128.load32_splat(a + k);
    aLow = addSquares(aLow, i16x8.sub(low, query));
    aHigh = addSquares(aHigh, i16x8.sub(high, query));
    query = v128.load32_splat(b + k);
    bLow = addSquares(bLow, i16x8.sub(low, query));
    bHigh = addSquares(bHigh, i16x8.sub(high, query));
    query = v128.load32_splat(c + k);
    cLow = addSquares(cLow, i16x8.sub(low, query));
    cHigh = addSquares(cHigh, i16x8.sub(high, query));
    query = v128.load32_splat(d + k);
    dLow = addSquares(dLow, i16x8.sub(low, query));
    dHigh = addSquares(dHigh, i16x8.sub(high, query));
  } while (k !== 0);
  v128.store(out, aLow);
  v128.store(out, aHigh, 16);
  v128.store(out, bLow, 256);
  v128.store(out, bHigh, 272);
  v128.store(out, cLow, 512);
  v128.store(out, cHigh, 528);
  v128.store(out, dLow, 768);
  v128.store(out, dHigh, 784);
}

/** Fills a row of `table`, 64 integers, with the squared distances from each listed point of `home` to a leaf's. */
export function tabulate(home: i32, list: i32, count: i32, leaf: i32): void {
  const last = list + (count - 1) * 4;
  for (let row = 0; row < count; row += 4) {
    const at = list + row * 4;
    const a = sketchAt(home, load<i32>(at));
    const b = sketchAt(home, load<i32>(row + 1 < count ? at + 4 : last));
    const c = sketchAt(home, load<i32>(row + 2 < count ? at + 8 : last));
    const d = sketchAt(home, load<i32>(row + 3 < count ? at + 12 : last));
    for (let point = 0; point < storedIn(leaf); point += 8) {
      tabulateBlock(sketchAt(leaf, point), a, b, c, d, table + row * 256 + point * 4);
    }
  }
}

/** A bit for each of the first `count` entries of a row of `table` that is below a bound. */
// @inline
export function bitsBelow(row: i32, count: i32, bound: i32): u64 {
  const bounds = i32x4.splat(bound);
  let bits: u64 = 0;
  for (let point = 0, at = table + row * 256; point < count; point += 8, at += 32) {
    const below = i16x8.narrow_i32x4_s(i32x4.lt_s(v128.load(at), bounds), i32x4.lt_s(v128.load(at, 16), bounds));
    bits |= (i16x8.bitmask(below) as u64) << point;
  }
  return bits & ((-1 as u64) >> (64 - count));
}
