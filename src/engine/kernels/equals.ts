/** Finds the points with the same coordinates, which always share a leaf. O(n). */
import { coordinateAt, copiesIn, dims, leafAt, rows, sizeOf, START, storedIn } from './layout';
import {
  atMost,
  bit,
  both,
  loadFloat,
  loadInt,
  loadPair,
  loadTwice,
  type Pair,
  storeInt,
  tallied,
  tally,
  twice,
} from './machine';

// @inline
function equal(a: Pair, b: Pair): Pair {
  return both(atMost(a, b), atMost(b, a));
}

/** Whether two points of a leaf have the same first coordinate. */
function mayHoldEquals(leaf: i32): boolean {
  const count = storedIn(leaf);
  let matches = twice(0);
  for (let i = 0; i < count; i++) {
    const x = loadTwice(coordinateAt(leaf, i, 0));
    for (let block = i & ~7; block < count; block += 8) {
      const at = coordinateAt(leaf, block, 0);
      matches = tally(tally(matches, equal(loadPair(at), x)), equal(loadPair(at + 16), x));
      matches = tally(tally(matches, equal(loadPair(at + 32), x)), equal(loadPair(at + 48), x));
    }
  }
  return tallied(matches) > count;
}

function areEqual(leaf: i32, a: i32, b: i32): boolean {
  for (let k = 0; k < dims; k++) {
    if (loadFloat(coordinateAt(leaf, a, k)) !== loadFloat(coordinateAt(leaf, b, k))) return false;
  }
  return true;
}

/** Writes the lowest row among each point's equals, and returns 1 if any has one, else 0. */
function markEquals(leaf: i32, firsts: i32): i32 {
  const order = rows + loadInt(leaf + START) * 4;
  const out = firsts + loadInt(leaf + START) * 4;
  const isStack = copiesIn(leaf) > 1;
  let found = bit(isStack);
  for (let i = 0; i < sizeOf(leaf); i++) storeInt(out + i * 4, loadInt(order + (isStack ? 0 : i) * 4));
  for (let i = 1; i < storedIn(leaf); i++) {
    for (let j = 0; j < i; j++) {
      if (!areEqual(leaf, i, j)) continue;
      found = 1;
      if (loadInt(order + j * 4) < loadInt(out + i * 4)) storeInt(out + i * 4, loadInt(order + j * 4));
      if (loadInt(order + i * 4) < loadInt(out + j * 4)) storeInt(out + j * 4, loadInt(order + i * 4));
    }
  }
  return found;
}

/** Writes 1 or 0 to `found` for each leaf: whether it holds equal points. If so, `firsts` has their lowest rows by position. */
export function findEquals(from: i32, to: i32, firsts: i32, found: i32): void {
  for (let index = from; index < to; index++) {
    const leaf = leafAt(index);
    storeInt(found + index * 4, copiesIn(leaf) > 1 || mayHoldEquals(leaf) ? markEquals(leaf, firsts) : 0);
  }
}
