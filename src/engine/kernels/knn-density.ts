/**
 * ρ as 1 / (the sum of the distances to the k nearest other points), from "A Density Peaks Clustering Algorithm with
 * Sparse Search and K-d Tree". It is infinite here for a point with k equals; the caller makes it finite.
 */
import { distanceOf, loadQueries, loadSample, setRho } from './distance';
import { floatOf, leafAt, leafHolding, sizeOf, spare, START, storedIn } from './layout';
import { loadFloat, loadInt, storeFloat, storeInt } from './machine';
import { resetNeighbours, sumOfDistances } from './neighbours';
import { NEIGHBOURS, search } from './search';

function searchNeighbours(leaf: i32, k: i32): void {
  const list = resetNeighbours(spare, storedIn(leaf), k + 1);
  search(NEIGHBOURS, leaf, list, loadQueries(leaf, list));
}

/** Writes the squared gap from each of a leaf's points to its k-th nearest other point, by position. */
function storeReaches(leaf: i32, out: i32): void {
  for (let i = 0; i < sizeOf(leaf); i++) {
    storeFloat(out + (loadInt(leaf + START) + i) * 8, loadFloat(floatOf + (i < storedIn(leaf) ? i : 0) * 8));
  }
}

/** Unless `reaches` is 0, it does the work of `findReaches` too. */
export function knnDensity(from: i32, to: i32, k: i32, reaches: i32): void {
  for (let index = from; index < to; index++) {
    const leaf = leafAt(index);
    searchNeighbours(leaf, k);
    for (let q = 0; q < storedIn(leaf); q++) setRho(leaf, q, 1 / sumOfDistances(q));
    if (reaches !== 0) storeReaches(leaf, reaches);
  }
}

export function findReaches(from: i32, to: i32, k: i32, out: i32): void {
  for (let index = from; index < to; index++) {
    searchNeighbours(leafAt(index), k);
    storeReaches(leafAt(index), out);
  }
}

/** Writes the distance to the k-th nearest other point for samples `from` to `to`, whose positions are at `samples`. */
export function findSampleReaches(from: i32, to: i32, samples: i32, k: i32, out: i32): void {
  for (let s = from; s < to; s++) {
    const position = loadInt(samples + s * 4);
    const leaf = leafHolding(position);
    const list = resetNeighbours(spare, storedIn(leaf), k + 1);
    const q = loadSample(leaf, position);
    storeInt(list, q);
    search(NEIGHBOURS, leaf, list, 1);
    storeFloat(out + s * 8, distanceOf(loadFloat(floatOf + q * 8)));
  }
}
