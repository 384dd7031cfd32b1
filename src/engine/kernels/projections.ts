/** Kernels of the approximate neighbour graph and of the dependent tree built on it. */
import { distanceOf, loadQuery } from './distance';
import { floatOf, intOf, leafAt, rows, spare, START, storedIn } from './layout';
import { loadFloat, loadInt, storeFloat, storeInt } from './machine';
import { confineParents } from './parents';
import { PARENTS, search } from './search';

export { codeBytes, encodeVectors } from './projections-codes';
export { improveLists, listDirections } from './projections-lists';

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
