/** Each point's k nearest other points. O(n k log n) expected in few dimensions. */
import { distanceOf, loadQueries } from './distance';
import { ENTRY_BYTES, leafAt, rows, sizeOf, spare, START, storedIn } from './layout';
import { loadFloat, loadInt, storeFloat, storeInt } from './machine';
import { namedListOf, resetNamed } from './named-neighbours';
import { NAMED_NEIGHBOURS, search } from './search';

/** Writes k rows and k distances for each position, counting leaves and positions from those of the leaf `first`. */
export function listNeighbours(from: i32, to: i32, first: i32, k: i32, points: i32, distances: i32): void {
  const origin = loadInt(leafAt(first) + START);
  for (let index = from; index < to; index++) {
    const leaf = leafAt(first + index);
    const list = resetNamed(spare, storedIn(leaf), k + 1);
    const count = loadQueries(leaf, list);
    search(NAMED_NEIGHBOURS, leaf, list, count);
    for (let i = 0; i < sizeOf(leaf); i++) {
      const position = loadInt(leaf + START) + i;
      let entry = namedListOf(i < count ? i : 0);
      const start = (position - origin) * k;
      for (let at = start; at < start + k; at++, entry += ENTRY_BYTES) {
        if (loadInt(entry + 8) === loadInt(rows + position * 4)) entry += ENTRY_BYTES;
        storeInt(points + at * 4, loadInt(entry + 8));
        storeFloat(distances + at * 8, distanceOf(loadFloat(entry)));
      }
    }
  }
}
