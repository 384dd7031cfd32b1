/**
 * If any of a point's k nearest neighbours is denser, the first of those is its parent: nothing outside the list is
 * nearer. Only local peaks need more. O(k log n) a point in few dimensions.
 */
import { buildBoxTree, descend } from './box-tree';
import { Query, type RankedPoints } from './search';

export const SHORTCUT_NEIGHBOURS = 6;

/** Keeps the k nearest in order. `best` and `gap` are those of the last, which a newcomer has to beat. */
class NeighbourQuery extends Query {
  readonly list: { other: number; gap: number }[] = [];

  override take(other: number, gap: number): void {
    const { list } = this;
    const place = list.findLastIndex((each) => each.gap < gap || (each.gap === gap && each.other < other)) + 1;
    list.splice(place, 0, { other, gap });
    if (list.length > SHORTCUT_NEIGHBOURS) list.pop();
    if (list.length === SHORTCUT_NEIGHBOURS) super.take(list.at(-1)!.other, list.at(-1)!.gap);
  }
}

/** Returns a function that settles a query from its neighbours if it can, and says whether it did. */
export function neighbourShortcut(points: RankedPoints): (query: Query) => boolean {
  const root = buildBoxTree(points);
  return (query) => {
    const neighbours = new NeighbourQuery(points, query.point);
    descend(neighbours, root, undefined, (other) => other !== query.point);
    const denser = neighbours.list.find(({ other }) => other < query.point);
    if (denser) query.take(denser.other, denser.gap);
    return denser !== undefined;
  };
}
