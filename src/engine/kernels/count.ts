/** Counting the points of one leaf that lie within a radius: the innermost loop of the cutoff density. */
import { measurePair, queryAt } from './distance';
import { BLOCKS, copiesIn, dims, intOf, measured, storedIn } from './layout';
import { atMost, FIXED_DIMS, loadInt, loadPair, loadTwice, type Pair, storeInt, tallied, tally, twice } from './machine';
import { measureWithin } from './sketch';

// @inline
function countFixed(query: i32, from: i32, to: i32, limit: Pair): Pair {
  const x = loadTwice(query);
  const y = loadTwice(query + 8);
  const z = loadTwice(query + 16);
  let count = twice(0);
  let at = from;
  do {
    count = tally(count, atMost(measurePair(at, x, y, z), limit));
    count = tally(count, atMost(measurePair(at + 16, x, y, z), limit));
    count = tally(count, atMost(measurePair(at + 32, x, y, z), limit));
    count = tally(count, atMost(measurePair(at + 48, x, y, z), limit));
    at += FIXED_DIMS * 64;
  } while (at !== to);
  return count;
}

// @inline
function countMeasured(bytes: i32, limit: Pair): Pair {
  let count = twice(0);
  for (let at = measured; at !== measured + bytes; at += 64) {
    count = tally(count, atMost(loadPair(at), limit));
    count = tally(count, atMost(loadPair(at + 16), limit));
    count = tally(count, atMost(loadPair(at + 32), limit));
    count = tally(count, atMost(loadPair(at + 48), limit));
  }
  return count;
}

/** For each listed query, adds to `intOf` how many of a leaf's points lie within a squared radius. */
export function countWithin(leaf: i32, list: i32, count: i32, radius2: f64): void {
  const from = loadInt(leaf + BLOCKS);
  const to = from + ((storedIn(leaf) + 7) >> 3) * dims * 64;
  const copies = copiesIn(leaf);
  const limit = twice(radius2);
  const counts = intOf;
  for (let i = 0; i < count; i++) {
    const q = loadInt(list + i * 4);
    const within =
      FIXED_DIMS !== 0
        ? countFixed(queryAt(q), from, to, limit)
        : countMeasured(measureWithin(q, leaf, radius2), limit);
    storeInt(counts + q * 4, loadInt(counts + q * 4) + tallied(within) * copies);
  }
}
