/**
 * ρ as 1 / (the sum of the distances to the k nearest other points), from "A Density Peaks Clustering Algorithm with
 * Sparse Search and K-d Tree". It is infinite here for a point with k equals; the caller makes it finite.
 */
import { loadQueries, setRho } from './distance';
import { floatOf, leafAt, sizeOf, spare, START, storedIn } from './layout';
import { loadFloat, loadInt, storeFloat } from './machine';
import { resetNeighbours, sumOfDistances } from './neighbours';
import { NEIGHBOURS, search } from './search';

/** Returns the number of queries. */
function searchNeighbours(leaf: i32, k: i32): i32 {
  const list = resetNeighbours(spare, storedIn(leaf), k + 1);
  const count = loadQueries(leaf, list);
  search(NEIGHBOURS, leaf, list, count);
  return count;
}

export function knnDensity(from: i32, to: i32, k: i32): void {
  for (let index = from; index < to; index++) {
    const leaf = leafAt(index);
    const count = searchNeighbours(leaf, k);
    for (let q = 0; q < count; q++) setRho(leaf, q, 1 / sumOfDistances(q));
  }
}

/** Writes each point's squared gap to its k-th nearest other point, by position. */
export function findReaches(from: i32, to: i32, k: i32, out: i32): void {
  for (let index = from; index < to; index++) {
    const leaf = leafAt(index);
    const count = searchNeighbours(leaf, k);
    for (let i = 0; i < sizeOf(leaf); i++) {
      storeFloat(out + (loadInt(leaf + START) + i) * 8, loadFloat(floatOf + (i < count ? i : 0) * 8));
    }
  }
}
