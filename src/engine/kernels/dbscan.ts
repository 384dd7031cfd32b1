/** Kernels of the DBSCAN family. */
import { distanceOf, loadSample } from './distance';
import { floatOf, leafHolding, spare, storedIn } from './layout';
import { loadFloat, loadInt, storeFloat, storeInt } from './machine';
import { resetNeighbours } from './neighbours';
import { NEIGHBOURS, search } from './search';

export { askBalls } from './dbscan-balls';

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
