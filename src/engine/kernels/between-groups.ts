/** The two searches of groups.ts, over ranges of leaves. The nodes must have been marked. */
import { loadQueries, loadQuery } from './distance';
import { bridgeRadius, mayMeetOthers, setGroups } from './groups';
import { NO_PARTNER, floatOf, intOf, leafAt, ROOT, spare, START, storedIn } from './layout';
import { loadFloat, loadInt, storeFloat, storeInt } from './machine';
import { BORDERS, BRIDGES, search } from './search';

/**
 * One round of Borůvka's algorithm. By position, `floors` holds a squared weight below which no edge leaves the point's
 * group from it, and `partners` the other end of an edge of just that weight, if one is known. Both are brought up to
 * date for the points that could beat their group's best.
 */
export function findBridges(
  from: i32,
  to: i32,
  groups: i32,
  values: i32,
  bests: i32,
  floors: i32,
  partners: i32,
): void {
  setGroups(groups, values, bests);
  for (let index = from; index < to; index++) {
    const leaf = leafAt(index);
    const start = loadInt(leaf + START);
    const stored = storedIn(leaf);
    let count = 0;
    for (let q = 0; q < stored; q++) {
      storeFloat(floatOf + q * 8, Infinity);
      storeInt(intOf + q * 4, NO_PARTNER);
      if (loadFloat(floors + (start + q) * 8) < bridgeRadius(q, start + q)) storeInt(spare + count++ * 4, q);
    }
    if (count === 0) continue;
    if (mayMeetOthers(leaf, loadInt(ROOT), loadFloat(floatOf))) {
      for (let q = 0; q < stored; q++) loadQuery(leaf, q);
      search(BRIDGES, leaf, spare, count);
    }
    for (let q = 0; q < stored; q++) {
      const radius = loadFloat(floatOf + q * 8);
      if (radius <= loadFloat(floors + (start + q) * 8) && loadInt(intOf + q * 4) === NO_PARTNER) continue;
      storeFloat(floors + (start + q) * 8, radius);
      storeInt(partners + (start + q) * 4, loadInt(intOf + q * 4));
    }
  }
}

/** Raises each position's best to the greatest value of another group within its squared radius. */
export function findBorders(from: i32, to: i32, groups: i32, values: i32, bests: i32, radii: i32): void {
  setGroups(groups, values, bests);
  for (let index = from; index < to; index++) {
    const leaf = leafAt(index);
    const count = loadQueries(leaf, spare);
    for (let q = 0; q < count; q++) storeFloat(floatOf + q * 8, loadFloat(radii + (loadInt(leaf + START) + q) * 8));
    search(BORDERS, leaf, spare, count);
  }
}
