/**
 * ρ as 1 / (the sum of the distances to the k nearest other points), from "A Density Peaks Clustering Algorithm with
 * Sparse Search and K-d Tree". It is infinite here for a point with k equals; the caller makes it finite.
 */
import { loadQueries, setRho } from './distance';
import { leafAt, spare, storedIn } from './layout';
import { resetNeighbours, sumOfDistances } from './neighbours';
import { NEIGHBOURS, search } from './search';

export function knnDensity(from: i32, to: i32, k: i32): void {
  for (let index = from; index < to; index++) {
    const leaf = leafAt(index);
    const list = resetNeighbours(spare, storedIn(leaf), k + 1);
    const count = loadQueries(leaf, list);
    search(NEIGHBOURS, leaf, list, count);
    for (let q = 0; q < count; q++) setRho(leaf, q, 1 / sumOfDistances(q));
  }
}
