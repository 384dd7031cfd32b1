/**
 * Squared Euclidean distances between points, leaves and boxes.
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
  pointBytes,
  queries,
  rho,
  START,
  storedIn,
} from './layout';
import {
  add,
  atMost,
  first,
  greater,
  lesser,
  loadFloat,
  loadInt,
  loadPair,
  loadTwice,
  mul,
  type Pair,
  second,
  storeFloat,
  storeInt,
  storePair,
  sub,
  tallied,
  tally,
  twice,
} from './machine';

export const SLACK: f64 = 1e-10;

// @inline
export function square(a: Pair): Pair {
  return mul(a, a);
}

// @inline
export function total(a: Pair): f64 {
  return first(a) + second(a);
}

/** The least squared distance between the box from `low` to `high` (for a point, the same address) and a node's. */
// @inline
export function nearest(low: i32, high: i32, node: i32): f64 {
  const bytes = pointBytes;
  let sum = twice(0);
  let k = 0;
  do {
    const under = sub(loadPair(node + BOX + k), loadPair(high + k));
    const over = sub(loadPair(low + k), loadPair(node + BOX + bytes + k));
    sum = add(sum, square(greater(greater(under, over), twice(0))));
    k += 16;
  } while (k < bytes);
  return total(sum);
}

/** Like `nearest`, the greatest. */
// @inline
export function farthest(low: i32, high: i32, node: i32): f64 {
  const bytes = pointBytes;
  let sum = twice(0);
  let k = 0;
  do {
    const under = sub(loadPair(node + BOX + k), loadPair(high + k));
    const over = sub(loadPair(low + k), loadPair(node + BOX + bytes + k));
    sum = add(sum, square(lesser(under, over)));
    k += 16;
  } while (k < bytes);
  return total(sum);
}

export function nearestBoxes(a: i32, b: i32): f64 {
  return nearest(a + BOX, a + BOX + pointBytes, b);
}

// @inline
export function queryAt(q: i32): i32 {
  return queries + q * pointBytes;
}

export function loadQuery(leaf: i32, q: i32): void {
  storeFloat(queryAt(q) + pointBytes - 8, 0);
  for (let k = 0; k < dims; k++) storeFloat(queryAt(q) + k * 8, loadFloat(coordinateAt(leaf, q, k)));
}

/** Makes a leaf's points the queries, lists them all at `list`, and returns how many there are. */
export function loadQueries(leaf: i32, list: i32): i32 {
  const count = storedIn(leaf);
  for (let q = 0; q < count; q++) {
    loadQuery(leaf, q);
    storeInt(list + q * 4, q);
  }
  return count;
}

/** Fills `measured` for one query and one leaf, and returns its length in bytes: whole blocks, padded with Infinity. */
// @inline
export function measure(query: i32, leaf: i32): i32 {
  const bytes = ((storedIn(leaf) + 7) >> 3) * 64;
  const axes = dims * 8;
  const out = measured;
  let at = loadInt(leaf + BLOCKS);
  for (let done = 0; done < bytes; done += 64) {
    let x = loadTwice(query);
    let a = square(sub(loadPair(at), x));
    let b = square(sub(loadPair(at + 16), x));
    let c = square(sub(loadPair(at + 32), x));
    let d = square(sub(loadPair(at + 48), x));
    at += 64;
    for (let k = 8; k < axes; k += 8) {
      x = loadTwice(query + k);
      a = add(a, square(sub(loadPair(at), x)));
      b = add(b, square(sub(loadPair(at + 16), x)));
      c = add(c, square(sub(loadPair(at + 32), x)));
      d = add(d, square(sub(loadPair(at + 48), x)));
      at += 64;
    }
    storePair(out + done, a);
    storePair(out + done + 16, b);
    storePair(out + done + 32, c);
    storePair(out + done + 48, d);
  }
  return bytes;
}

/** How many of a leaf's points lie within a squared radius of a query. */
// @inline
export function countWithin(query: i32, leaf: i32, radius2: f64): i32 {
  const bytes = measure(query, leaf);
  const at = measured;
  const limit = twice(radius2);
  let count = twice(0);
  for (let i = 0; i < bytes; i += 64) {
    count = tally(count, atMost(loadPair(at + i), limit));
    count = tally(count, atMost(loadPair(at + i + 16), limit));
    count = tally(count, atMost(loadPair(at + i + 32), limit));
    count = tally(count, atMost(loadPair(at + i + 48), limit));
  }
  return tallied(count) * copiesIn(leaf);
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
