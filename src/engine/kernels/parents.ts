/** Each query's nearest denser point so far: its position is in `intOf`, its squared distance in `floatOf`. */
import { onlyPlaceOf } from './gather';
import { floatOf, intOf, measured, rho, rows, START, TOP_RHO, TOP_ROW } from './layout';
import {
  add,
  atMost,
  below,
  bit,
  both,
  either,
  first,
  lesser,
  loadFloat,
  loadInt,
  loadIntPair,
  loadPair,
  loadTwice,
  type Pair,
  second,
  storeFloat,
  storeInt,
  storePair,
  twice,
  where,
} from './machine';
import { measureWithin } from './shortcuts';

/** 1 if the point with this ρ and row is denser than the one at a position, else 0. */
// @inline
export function isDenser(itsRho: f64, itsRow: i32, position: i32): i32 {
  const own = loadFloat(rho + position * 8);
  return bit(itsRho > own) | (bit(itsRho === own) & bit(itsRow < loadInt(rows + position * 4)));
}

// @inline
export function holdsDenser(node: i32, position: i32): i32 {
  return isDenser(loadFloat(node + TOP_RHO), loadInt(node + TOP_ROW), position);
}

/** Takes a denser point that is at most as far as the best so far, if it is nearer or else denser. */
function accept(q: i32, candidate: i32, d2: f64): void {
  if (d2 === loadFloat(floatOf + q * 8)) {
    if (!isDenser(loadFloat(rho + candidate * 8), loadInt(rows + candidate * 4), loadInt(intOf + q * 4))) return;
  }
  storeFloat(floatOf + q * 8, d2);
  storeInt(intOf + q * 4, candidate);
}

/** Makes `measured` infinite for the points not denser than the one at a position, and returns the least left. */
// @inline
function nearestDenser(position: i32, start: i32, bytes: i32): f64 {
  const ownRho = loadTwice(rho + position * 8);
  const ownRow = twice(loadInt(rows + position * 4) as f64);
  const at = measured;
  const rhos = rho + start * 8;
  const order = rows + start * 4;
  let least = twice(Infinity);
  // Past the leaf's end this reads other points' ρ and rows, which cannot matter: the distances there are infinite.
  for (let i = 0; i < bytes; i += 16) {
    const its = loadPair(rhos + i);
    const later = atMost(ownRow, loadIntPair(order + (i >> 1)));
    const sparser = either(below(its, ownRho), both(atMost(its, ownRho), later));
    const d2 = add(loadPair(at + i), where(sparser, twice(Infinity)));
    storePair(at + i, d2);
    least = lesser(least, d2);
  }
  return first(lesser(least, twice(second(least))));
}

// @inline
function unlessSparser(at: i32, rhos: i32, ownRho: Pair): Pair {
  return add(loadPair(at), where(below(loadPair(rhos), ownRho), twice(Infinity)));
}

/** The least of `measured` among the points whose ρ is no lower than that at a position: `nearestDenser`, but for ties. */
// @inline
function nearestAsDense(position: i32, start: i32, bytes: i32): f64 {
  const ownRho = loadTwice(rho + position * 8);
  let least = twice(Infinity);
  for (let at = measured, rhos = rho + start * 8, end = at + bytes; at !== end; at += 64, rhos += 64) {
    const low = lesser(unlessSparser(at, rhos, ownRho), unlessSparser(at + 16, rhos + 16, ownRho));
    const high = lesser(unlessSparser(at + 32, rhos + 32, ownRho), unlessSparser(at + 48, rhos + 48, ownRho));
    least = lesser(least, lesser(low, high));
  }
  return first(lesser(least, twice(second(least))));
}

let ranges: i32 = 0;

/**
 * Unless this is 0, it is the address of three integers for each position: the point's place in some order, and the
 * first and last place that its parent may have.
 */
export function confineParents(at: i32): void {
  ranges = at;
}

// @inline
function mayBeParent(candidate: i32, position: i32): boolean {
  if (ranges === 0) return true;
  const place = loadInt(ranges + candidate * 12);
  return place >= loadInt(ranges + position * 12 + 4) && place <= loadInt(ranges + position * 12 + 8);
}

/** Takes the one point at the least distance, if it can be the parent. Returns whether that settles the leaf. */
// @inline
function offerNearest(q: i32, position: i32, start: i32, bytes: i32, least: f64): boolean {
  if (least > loadFloat(floatOf + q * 8) || least === Infinity) return true;
  const candidate = start + onlyPlaceOf(bytes, least);
  if (candidate < start || !mayBeParent(candidate, position)) return false;
  if (!isDenser(loadFloat(rho + candidate * 8), loadInt(rows + candidate * 4), position)) return false;
  accept(q, candidate, least);
  return true;
}

function offerWithTies(q: i32, position: i32, start: i32, bytes: i32): void {
  if (offerNearest(q, position, start, bytes, nearestDenser(position, start, bytes))) return;
  for (let i = 0; i < bytes >> 3; i++) {
    const d2 = loadFloat(measured + i * 8);
    if (d2 < Infinity && d2 <= loadFloat(floatOf + q * 8) && mayBeParent(start + i, position)) accept(q, start + i, d2);
  }
}

export function offerParents(home: i32, leaf: i32, list: i32, count: i32): void {
  const start = loadInt(leaf + START);
  for (let n = 0; n < count; n++) {
    const q = loadInt(list + n * 4);
    const position = loadInt(home + START) + q;
    const bytes = measureWithin(n, q, leaf, loadFloat(floatOf + q * 8));
    if (leaf === home) storeFloat(measured + q * 8, Infinity);
    if (!offerNearest(q, position, start, bytes, nearestAsDense(position, start, bytes)))
      offerWithTies(q, position, start, bytes);
  }
}
