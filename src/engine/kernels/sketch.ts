/**
 * In many dimensions boxes prune little, and the time goes into distances. A *sketch* of a point, its coordinates
 * rounded down to 16-bit integers, gives them four times faster, and closely enough to rule out nearly all far points.
 * The rest are measured in full, so results do not change.
 *
 * A leaf's sketches lie in blocks of 8 points: 32 bytes for each two axes, up to a multiple of 8 axes.
 */
import { farthest, measure, measureBlock, queryAt } from './distance';
import { BOX, coordinateAt, dims, leafAt, measured, pointBytes, queryLeaf, ROOT, SKETCH, SKETCH_SCALE, storedIn } from './layout';
import { addSquaredSteps, clear, floorToInt, loadFloat, loadInt, noSums, root, storeFloat, storeInt, storePair, storeShort, sumsAtMost, twice } from './machine';

export const SKETCH_DIMS: i32 = 16;
/** The diagonal of the data's box in sketch units, which keeps differences in 16 bits and their squares' sum in 31. */
const DIAGONAL: f64 = 32000;

// @inline
function sketchBlockBytes(): i32 {
  return ((dims + 7) >> 3) * 128;
}

/** Sets the scale, and gives each leaf its part of the memory at `at`. */
export function placeSketches(leafCount: i32, at: i32): void {
  const top = loadInt(ROOT);
  const diagonal = root(farthest(top + BOX, top + BOX + pointBytes, top));
  storeFloat(SKETCH_SCALE, diagonal > 0 ? DIAGONAL / diagonal : 1);
  for (let index = 0; index < leafCount; index++) {
    storeInt(leafAt(index) + SKETCH, at);
    at += ((storedIn(leafAt(index)) + 7) >> 3) * sketchBlockBytes();
  }
}

// @inline
function sketchAt(leaf: i32, point: i32): i32 {
  return loadInt(leaf + SKETCH) + (point >> 3) * sketchBlockBytes() + (point & 7) * 4;
}

export function sketchLeaves(from: i32, to: i32): void {
  const corner = loadInt(ROOT) + BOX;
  const scale = loadFloat(SKETCH_SCALE);
  for (let index = from; index < to; index++) {
    const leaf = leafAt(index);
    clear(sketchAt(leaf, 0), ((storedIn(leaf) + 7) >> 3) * sketchBlockBytes());
    for (let point = 0; point < storedIn(leaf); point++) {
      for (let k = 0; k < dims; k++) {
        const units = (loadFloat(coordinateAt(leaf, point, k)) - loadFloat(corner + k * 8)) * scale;
        storeShort(sketchAt(leaf, point) + (k >> 1) * 32 + (k & 1) * 2, floorToInt(units));
      }
    }
  }
}

/** A bit for each point of a block whose sketch is within `limit`, a squared distance, of the sketch at `query`. */
// @inline
function nearInBlock(block: i32, query: i32, bytes: i32, limit: i32): i32 {
  let low = noSums();
  let high = noSums();
  for (let k = 0; k < bytes; k += 128) {
    low = addSquaredSteps(low, block + k, query + k);
    high = addSquaredSteps(high, block + k + 16, query + k);
    low = addSquaredSteps(low, block + k + 32, query + k + 32);
    high = addSquaredSteps(high, block + k + 48, query + k + 32);
    low = addSquaredSteps(low, block + k + 64, query + k + 64);
    high = addSquaredSteps(high, block + k + 80, query + k + 64);
    low = addSquaredSteps(low, block + k + 96, query + k + 96);
    high = addSquaredSteps(high, block + k + 112, query + k + 96);
  }
  return sumsAtMost(low, limit) | (sumsAtMost(high, limit) << 4);
}

function measureSketched(q: i32, leaf: i32, radius2: f64): i32 {
  // Rounding moves a difference by under one unit on each axis.
  const reach = root(radius2) * loadFloat(SKETCH_SCALE) + root(dims as f64) + 1;
  if (reach >= DIAGONAL) return measure(queryAt(q), leaf);
  const limit = floorToInt(reach * reach);
  const query = sketchAt(queryLeaf, q);
  const bytes = sketchBlockBytes();
  const blocks = (storedIn(leaf) + 7) >> 3;
  for (let block = 0; block < blocks; block++) {
    const out = measured + block * 64;
    if (nearInBlock(sketchAt(leaf, block * 8), query, bytes, limit) !== 0) {
      measureBlock(queryAt(q), coordinateAt(leaf, block * 8, 0), out);
    } else {
      for (let i = 0; i < 64; i += 16) storePair(out + i, twice(Infinity));
    }
  }
  return blocks * 64;
}

/** Like `measure`, but distances beyond a squared radius may be given as Infinity. */
// @inline
export function measureWithin(q: i32, leaf: i32, radius2: f64): i32 {
  return dims < SKETCH_DIMS ? measure(queryAt(q), leaf) : measureSketched(q, leaf, radius2);
}
