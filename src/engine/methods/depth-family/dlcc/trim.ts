/**
 * Algorithm 3 of "Depth-Based Local Center Clustering": brings the min strategy's groups to the wanted number, and drops
 * centers until each overlaps its own group more than any other, both at worst (7) and at best (8).
 */
import { bestOf } from '../../../best-of';
import { bestOverlap, type Center, leastOverlap, overlap } from './centers';
import { cohesionOf } from './min-strategy';

const firstRank = (group: Center[]): number => Math.min(...group.map(({ rank }) => rank));

function halvesOf(group: Center[]): Center[][] {
  const first = bestOf(group, ({ stability }) => stability)!;
  const splits = group
    .filter((second) => second !== first)
    .map((second) => {
      const follows = (center: Center): boolean =>
        center === second || overlap(center, second) > overlap(center, first);
      return [group.filter((center) => !follows(center)), group.filter(follows)];
    });
  return bestOf(splits, (halves) => Math.min(...halves.map(cohesionOf)))!;
}

function resized(given: Center[][], wanted: number): Center[][] {
  const groups = given.toSorted((a, b) => firstRank(a) - firstRank(b)).slice(0, wanted);
  while (groups.length < wanted) {
    const weakest = bestOf(
      groups.filter(({ length }) => length > 1),
      (group) => -cohesionOf(group),
    );
    if (!weakest) break;
    groups.splice(groups.indexOf(weakest), 1, ...halvesOf(weakest));
  }
  return groups;
}

export function trimmed(given: Center[][], wanted: number): Center[][] {
  const groups = resized(given, wanted);
  /** Goes through the groups in turn, so that two that fail on each other's account do not both vanish. */
  function dropFromEach(failing: (group: Center[], others: Center[][]) => Center[]): boolean {
    let dropped = false;
    for (let g = 0; g < groups.length; g++) {
      const dropping = failing(groups[g], groups.toSpliced(g, 1));
      dropped ||= dropping.length > 0;
      groups[g] = groups[g].filter((center) => !dropping.includes(center));
      if (groups[g].length === 0) groups.splice(g--, 1);
    }
    return dropped;
  }
  function worstAtWorst(group: Center[], others: Center[][]): Center[] {
    const rival = new Map(
      group.map((center) => [center, Math.max(-1, ...others.map((other) => leastOverlap(center, other)))]),
    );
    const margins = (centers: Center[]): number[] =>
      centers.map((center) => leastOverlap(center, centers) - rival.get(center)!);
    if (margins(group).every((margin) => margin > 0)) return [];
    return [bestOf(group, (center) => margins(group.filter((other) => other !== center)).reduce((a, b) => a + b, 0))!];
  }
  function failingAtBest(group: Center[], others: Center[][]): Center[] {
    if (group.length === 1 || others.length === 0) return [];
    const failing = group.filter((center) => bestOverlap(center, group) <= bestOverlap(center, others.flat()));
    // A center alone cannot fail, so the most frequent stays and its cluster is not lost.
    return failing.length < group.length ? failing : group.filter(({ rank }) => rank !== firstRank(group));
  }
  while (dropFromEach(worstAtWorst) || dropFromEach(failingAtBest));
  return groups;
}
