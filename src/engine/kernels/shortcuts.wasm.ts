/** What the kernels can settle from sketches (sketch.wasm.ts), without measuring most distances in full. */
import { isEuclidean, measure, queryAt } from './distance';
import { coordinateAt, dims, floatOf, measured, POINTS, START, queryLeaf, SKETCH_DIMS, storedIn } from './layout';
import { bitsBelow, boundOf, distancesToBox, sketchAt, sketchBox, sketchLeaf, tabulate } from './sketch';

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
export function measureOne(q: i32, leaf: i32, point: i32): f64 {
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
