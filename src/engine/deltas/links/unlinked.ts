/**
 * Joins the groups that have no link between them, by how far apart and how large they are. One point stands for each
 * leaf; these are linked to their nearest with weight 1 / distance², and groups are merged as they are by real links.
 * If several groups remain, one point stands for each of them in the next round.
 */
import type { Search } from '../../spatial/search';
import { type Steps, wait } from '../../steps';
import type { Agglomeration, Links } from './agglomeration';

const NEIGHBOURS = 8;
/** Distances count as no more than this many times the shortest, so that no weight rounds to 0. */
const WIDEST_RATIO = 1e50;

/** Links each of the points, which rise, to its nearest among them. */
function* linksAmong(search: Search, points: number[]): Steps<Links> {
  const among = yield* wait(search.among(points));
  const { k, points: nearest, distances } = yield* wait(among.neighbours(Math.min(NEIGHBOURS, points.length - 1)));
  const ends = new Int32Array(2 * nearest.length);
  nearest.forEach((other, entry) => ends.set([points[Math.floor(entry / k)], points[other]], 2 * entry));
  const shortest = distances.reduce((least, distance) => Math.min(least, distance || least), Infinity);
  return { ends, weights: distances.map((distance) => Math.min(WIDEST_RATIO, Math.max(1, distance / shortest)) ** -2) };
}

/**
 * Merges what is left of `tree` into one group, and returns the levels of those merges. They start at twice `floor` and
 * rise with the logarithm of the merges' costs, so that they fit on one axis with the others. `leaders` has a point of
 * each leaf.
 */
export function* joinUnlinked(
  tree: Agglomeration,
  search: Search,
  { leaders, leafOf }: { leaders: Int32Array; leafOf: Int32Array },
  floor: number,
): Steps<number[]> {
  const levels: number[] = [];
  let points = Array.from(leaders.toSorted());
  while (tree.merges.length < leaders.length - 1) {
    const before = tree.merges.length;
    yield* tree.link(yield* linksAmong(search, points), leafOf);
    yield* tree.mergeAll();
    const costs = tree.merges.slice(before).map((merge) => tree.costOf(merge));
    const base = 2 * (levels.at(-1) ?? floor);
    for (const cost of costs) {
      // Where costs tie, a later merge must still stand above the ones that it contains.
      levels.push(Math.max(base * (1 + Math.log(cost / costs[0])), (levels.at(-1) ?? 0) * (1 + 1e-6)));
    }
    points = [...new Map(points.map((point) => [tree.rootOf(leafOf[point]), point])).values()].sort((a, b) => a - b);
  }
  return levels;
}
