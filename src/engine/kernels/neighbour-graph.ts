/** Each point's k nearest other points. O(n k log n) expected in few dimensions. */
import { distanceOf, loadQueries } from './distance';
import { leafAt, rows, sizeOf, spare, START, storedIn } from './layout';
import { bit, loadFloat, loadInt, storeFloat, storeInt } from './machine';
import { resetNamed, sortedRow, sortNamed } from './named-neighbours';
import { NAMED_NEIGHBOURS, search } from './search';

/** Writes k rows and k distances for each position, counting leaves and positions from those of the leaf `first`. */
export function listNeighbours(from: i32, to: i32, first: i32, k: i32, points: i32, distances: i32): void {
  const origin = loadInt(leafAt(first) + START);
  for (let index = from; index < to; index++) {
    const leaf = leafAt(first + index);
    const list = resetNamed(spare, storedIn(leaf), k + 1);
    const count = loadQueries(leaf, list);
    search(NAMED_NEIGHBOURS, leaf, list, count);
    let sorted = 0;
    for (let i = 0; i < sizeOf(leaf); i++) {
      if (i < count) sorted = sortNamed(i);
      const position = loadInt(leaf + START) + i;
      const own = loadInt(rows + position * 4);
      const start = (position - origin) * k;
      for (let j = 0, skipped = 0; j < k; j++) {
        skipped |= bit(sortedRow(j) === own);
        storeInt(points + (start + j) * 4, sortedRow(j + skipped));
        storeFloat(distances + (start + j) * 8, distanceOf(loadFloat(sorted + (j + skipped) * 8)));
      }
    }
  }
}
