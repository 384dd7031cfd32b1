/** Sets how far an approximate search looks, from where the true neighbours of a sample lie. */
import type { GapLists } from './gap-lists';
import type { Group, Horizon } from './neighbours';
import type { Projected } from './projected';

/** The share of the misses that is left to the test on the two cells' means, which saves less than the other. */
const HOME_SHARE = 0.25;

/** Each point's cell. */
function cellsByPoint({ order, starts }: Projected): Int32Array {
  const cellOf = new Int32Array(order.length);
  for (let cell = 0; cell + 1 < starts.length; cell++) {
    for (let position = starts[cell]; position < starts[cell + 1]; position++) cellOf[order[position]] = cell;
  }
  return cellOf;
}

/** For any share of the sample's neighbours, the horizon that takes it in. `lists` has the sample's exact lists. */
export function horizonsFor(projected: Projected, lists: GapLists, sample: Group[]): (recall: number) => Horizon {
  const { order, codes, middles } = projected;
  const { k, points, gaps } = lists;
  const { codeBytes, codedDistance } = projected.local();
  const cellOf = cellsByPoint(projected);
  const middle = (cell: number): number => middles[0] + cell * codeBytes();
  const needed = sample.flatMap(([home, position]) => {
    const list = order[position] * k;
    const [own, reach] = [codes[0] + position * codeBytes(), gaps[list + k - 1]];
    const span = Math.max(reach, codedDistance(own, middle(home)) ** 2);
    return Array.from(points.subarray(list, list + k), (other): Horizon => ({
      fromPoint: codedDistance(own, middle(cellOf[other])) ** 2 / reach || 0,
      fromHome: codedDistance(middle(home), middle(cellOf[other])) ** 2 / span || 0,
    }));
  });
  const ranked = (values: number[], rank: number): number => new Float64Array(values).sort()[Math.ceil(rank) - 1];
  return (recall) => {
    const fromHome = ranked(
      needed.map((each) => each.fromHome),
      needed.length * (1 - HOME_SHARE * (1 - recall)),
    );
    const within = needed.filter((each) => each.fromHome <= fromHome).map((each) => each.fromPoint);
    return { fromHome, fromPoint: ranked(within, needed.length * recall) };
  };
}
