/**
 * Squared distances (the gaps of metric.ts) between points, leaves and boxes.
 *
 * A distance between points adds its terms in axis order, as a plain loop would. Box bounds add them in another order
 * and may round otherwise, so they are trusted only up to SLACK; anything closer is settled point by point.
 */
import {
  BLOCKS,
  BOX,
  coordinateAt,
  copiesIn,
  dims,
  measured,
  metric,
  pointBytes,
  queries,
  rho,
  setQueryLeaf,
  START,
  storedIn,
} from './layout';
import {
  add,
  first,
  FIXED_DIMS,
  greater,
  lesser,
  loadFloat,
  loadInt,
  loadPair,
  loadTwice,
  mul,
  type Pair,
  pair,
  root,
  second,
  storeFloat,
  storeInt,
  storePair,
  sub,
  twice,
} from './machine';
import { distanceUnder, EUCLIDEAN, MANHATTAN } from './metric';

export const SLACK: f64 = 1e-10;
/** As a bound, it holds every distance but not the infinite ones that pad a leaf. */
export const LARGEST_FLOAT: f64 = 1.7976931348623157e308;

// @inline
export function isEuclidean(): boolean {
  return FIXED_DIMS !== 0 || metric < MANHATTAN;
}

// @inline
export function distanceOf(gap2: f64): f64 {
  return metric === EUCLIDEAN ? root(gap2) : distanceUnder(metric, gap2);
}

// @inline
export function square(a: Pair): Pair {
  return mul(a, a);
}

// @inline
export function total(a: Pair): f64 {
  return first(a) + second(a);
}

// @inline
function gapOn(low: i32, high: i32, box: i32, k: i32): Pair {
  const under = sub(loadPair(box + k), loadPair(high + k));
  const over = sub(loadPair(low + k), loadPair(box + pointBytes + k));
  return greater(greater(under, over), twice(0));
}

/** Negated. */
// @inline
function spanOn(low: i32, high: i32, box: i32, k: i32): Pair {
  const under = sub(loadPair(box + k), loadPair(high + k));
  const over = sub(loadPair(low + k), loadPair(box + pointBytes + k));
  return lesser(under, over);
}

/** Takes two more differences into two Manhattan or Chebyshev distances. */
// @inline
function gather(sofar: Pair, steps: Pair): Pair {
  const lengths = greater(steps, sub(twice(0), steps));
  return metric === MANHATTAN ? add(sofar, lengths) : greater(sofar, lengths);
}

function boundByAxes(low: i32, high: i32, box: i32, greatest: boolean): f64 {
  let sofar = twice(0);
  for (let k = 0; k < pointBytes; k += 16) {
    sofar = gather(sofar, greatest ? spanOn(low, high, box, k) : gapOn(low, high, box, k));
  }
  return first(square(gather(sofar, twice(second(sofar)))));
}

/** The least squared distance between the box from `low` to `high` (for a point, the same address) and a node's. */
// @inline
export function nearest(low: i32, high: i32, node: i32): f64 {
  const box = node + BOX;
  if (!isEuclidean()) return boundByAxes(low, high, box, false);
  let sum = square(gapOn(low, high, box, 0));
  if (FIXED_DIMS === 3) sum = add(sum, square(gapOn(low, high, box, 16)));
  if (FIXED_DIMS === 0) for (let k = 16; k < pointBytes; k += 16) sum = add(sum, square(gapOn(low, high, box, k)));
  return total(sum);
}

/** Like `nearest`, the greatest. */
// @inline
export function farthest(low: i32, high: i32, node: i32): f64 {
  const box = node + BOX;
  if (!isEuclidean()) return boundByAxes(low, high, box, true);
  let sum = square(spanOn(low, high, box, 0));
  if (FIXED_DIMS === 3) sum = add(sum, square(spanOn(low, high, box, 16)));
  if (FIXED_DIMS === 0) for (let k = 16; k < pointBytes; k += 16) sum = add(sum, square(spanOn(low, high, box, k)));
  return total(sum);
}

export function diagonalOf(node: i32): f64 {
  return root(farthest(node + BOX, node + BOX + pointBytes, node));
}

export function nearestBoxes(a: i32, b: i32): f64 {
  return nearest(a + BOX, a + BOX + pointBytes, b);
}

// @inline
export function queryAt(q: i32): i32 {
  return queries + q * pointBytes;
}

export function loadQuery(leaf: i32, q: i32): void {
  setQueryLeaf(leaf);
  storeFloat(queryAt(q) + pointBytes - 8, 0);
  for (let k = 0; k < dims; k++) storeFloat(queryAt(q) + k * 8, loadFloat(coordinateAt(leaf, q, k)));
}

/** Makes a leaf's points the queries, lists them all at `list`, and returns how many there are. */
export function loadQueries(leaf: i32, list: i32): i32 {
  const count = storedIn(leaf);
  const blocks = loadInt(leaf + BLOCKS);
  setQueryLeaf(leaf);
  for (let q = 0; q < count; q++) {
    const at = blocks + (q >> 3) * dims * 64 + (q & 7) * 8;
    if (FIXED_DIMS === 0) loadQuery(leaf, q);
    else storePair(queryAt(q), pair(loadFloat(at), loadFloat(at + 64)));
    if (FIXED_DIMS === 3) storePair(queryAt(q) + 16, pair(loadFloat(at + 128), 0));
    storeInt(list + q * 4, q);
  }
  return count;
}

/** With fixed dimensions: the squared distances from (x, y, z) to two points of a block. */
// @inline
function measurePair(at: i32, x: Pair, y: Pair, z: Pair): Pair {
  const inPlane = add(square(sub(loadPair(at), x)), square(sub(loadPair(at + 64), y)));
  return FIXED_DIMS === 3 ? add(inPlane, square(sub(loadPair(at + 128), z))) : inPlane;
}

/** Writes the squared distances from a query to the 8 points of a block. */
// @inline
function measureBlock(query: i32, at: i32, out: i32): void {
  let x = loadTwice(query);
  let a = square(sub(loadPair(at), x));
  let b = square(sub(loadPair(at + 16), x));
  let c = square(sub(loadPair(at + 32), x));
  let d = square(sub(loadPair(at + 48), x));
  const end = query + dims * 8;
  for (let next = query + 8; next !== end; next += 8) {
    at += 64;
    x = loadTwice(next);
    a = add(a, square(sub(loadPair(at), x)));
    b = add(b, square(sub(loadPair(at + 16), x)));
    c = add(c, square(sub(loadPair(at + 32), x)));
    d = add(d, square(sub(loadPair(at + 48), x)));
  }
  storePair(out, a);
  storePair(out + 16, b);
  storePair(out + 32, c);
  storePair(out + 48, d);
}

function measureByAxes(query: i32, blocks: i32, bytes: i32): void {
  for (let done = 0; done < bytes; done += 32) {
    const at = blocks + (done & ~63) * dims + (done & 63);
    let a = twice(0);
    let b = twice(0);
    for (let k = 0; k < dims; k++) {
      const x = loadTwice(query + k * 8);
      a = gather(a, sub(loadPair(at + k * 64), x));
      b = gather(b, sub(loadPair(at + k * 64 + 16), x));
    }
    storePair(measured + done, square(a));
    storePair(measured + done + 16, square(b));
  }
}

/** Fills `measured` for one query and one leaf, and returns its length in bytes: whole blocks, padded with Infinity. */
// @inline
export function measure(query: i32, leaf: i32): i32 {
  const bytes = ((storedIn(leaf) + 7) >> 3) * 64;
  const out = measured;
  let at = loadInt(leaf + BLOCKS);
  if (FIXED_DIMS !== 0) {
    const x = loadTwice(query);
    const y = loadTwice(query + 8);
    const z = loadTwice(query + 16);
    for (let done = 0; done < bytes; done += 64) {
      storePair(out + done, measurePair(at, x, y, z));
      storePair(out + done + 16, measurePair(at + 16, x, y, z));
      storePair(out + done + 32, measurePair(at + 32, x, y, z));
      storePair(out + done + 48, measurePair(at + 48, x, y, z));
      at += FIXED_DIMS * 64;
    }
    return bytes;
  }
  if (!isEuclidean()) measureByAxes(query, at, bytes);
  else for (let done = 0; done < bytes; done += 64) measureBlock(query, at + done * dims, out + done);
  return bytes;
}

/** Sets ρ of the q-th stored point of a leaf, and of its copies. */
export function setRho(leaf: i32, q: i32, value: f64): void {
  const at = rho + (loadInt(leaf + START) + q) * 8;
  for (let copy = copiesIn(leaf) - 1; copy >= 0; copy--) storeFloat(at + copy * 8, value);
}

/** Makes the point at a position a query, and returns which. */
export function loadSample(leaf: i32, position: i32): i32 {
  const q = copiesIn(leaf) > 1 ? 0 : position - loadInt(leaf + START);
  loadQuery(leaf, q);
  return q;
}
