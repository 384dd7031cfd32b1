/**
 * Each point's parent and δ: a nearest-neighbour search that skips the nodes without a denser point, as in the max
 * k-d tree of "Theoretically Efficient Parallel Density-Peak Clustering". O(n log n) expected in few dimensions.
 */
import { distanceOf, loadQueries, loadQuery } from './distance';
import {
  END,
  floatOf,
  intOf,
  leafAt,
  nodeBytes,
  rho,
  RIGHT,
  ROOT,
  rows,
  spare,
  START,
  storedIn,
  TOP_RHO,
  TOP_ROW,
} from './layout';
import { loadFloat, loadInt, storeFloat, storeInt } from './machine';
import { confineParents, isDenser } from './parents';
import { PARENTS, search } from './search';

/** Notes the densest point of each leaf. */
export function markLeafTops(from: i32, to: i32): void {
  for (let index = from; index < to; index++) {
    const leaf = leafAt(index);
    const start = loadInt(leaf + START);
    let top = start;
    for (let i = start + 1; i < start + storedIn(leaf); i++) {
      if (isDenser(loadFloat(rho + i * 8), loadInt(rows + i * 4), top)) top = i;
    }
    storeFloat(leaf + TOP_RHO, loadFloat(rho + top * 8));
    storeInt(leaf + TOP_ROW, loadInt(rows + top * 4));
  }
}

/** Gives each inner node the denser of its children's densest points. */
export function markNodeTops(nodeCount: i32): void {
  for (let index = nodeCount - 1; index >= 0; index--) {
    const node = loadInt(ROOT) + index * nodeBytes;
    const right = loadInt(node + RIGHT);
    if (right === 0) continue;
    const left = node + nodeBytes;
    const lead = loadFloat(left + TOP_RHO) - loadFloat(right + TOP_RHO);
    const denser = lead > 0 || (lead === 0 && loadInt(left + TOP_ROW) < loadInt(right + TOP_ROW)) ? left : right;
    storeFloat(node + TOP_RHO, loadFloat(denser + TOP_RHO));
    storeInt(node + TOP_ROW, loadInt(denser + TOP_ROW));
  }
}

/** Writes the parent's row (−1 for none) and the distance to it, by position. For `ranges`, see `confineParents`. */
export function findParents(from: i32, to: i32, delta: i32, parent: i32, ranges: i32): void {
  confineParents(ranges);
  for (let index = from; index < to; index++) {
    const leaf = leafAt(index);
    const start = loadInt(leaf + START);
    const count = loadQueries(leaf, spare);
    for (let q = 0; q < count; q++) storeFloat(floatOf + q * 8, Infinity);
    search(PARENTS, leaf, spare, count);
    for (let q = 0; q < count; q++) {
      const d2 = loadFloat(floatOf + q * 8);
      storeFloat(delta + (start + q) * 8, distanceOf(d2));
      storeInt(parent + (start + q) * 4, d2 === Infinity ? -1 : loadInt(rows + loadInt(intOf + q * 4) * 4));
    }
    for (let copy = start + count; copy < loadInt(leaf + END); copy++) {
      storeFloat(delta + copy * 8, 0);
      storeInt(parent + copy * 4, loadInt(rows + start * 4));
    }
  }
}

/** Like `findParents`, for only the positions whose δ is still infinite. */
export function findMissingParents(from: i32, to: i32, delta: i32, parent: i32): void {
  confineParents(0);
  for (let index = from; index < to; index++) {
    const leaf = leafAt(index);
    const start = loadInt(leaf + START);
    let missing = 0;
    for (let q = 0; q < storedIn(leaf); q++) {
      storeFloat(floatOf + q * 8, Infinity);
      if (loadFloat(delta + (start + q) * 8) < Infinity) continue;
      loadQuery(leaf, q);
      storeInt(spare + missing++ * 4, q);
    }
    if (missing > 0) search(PARENTS, leaf, spare, missing);
    for (let q = 0; q < storedIn(leaf); q++) {
      if (loadFloat(floatOf + q * 8) === Infinity) continue;
      storeFloat(delta + (start + q) * 8, distanceOf(loadFloat(floatOf + q * 8)));
      storeInt(parent + (start + q) * 4, loadInt(rows + loadInt(intOf + q * 4) * 4));
    }
  }
}
