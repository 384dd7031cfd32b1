/**
 * Algorithms 1 and 2 of "Depth-Based Local Center Clustering": enough of the most frequent local centers to cover the
 * points, gathered around the most stable of them into groups whose neighbourhoods all overlap well.
 */
import { bestOf } from '../../../best-of';
import { bestOverlap, type Center, leastOverlap, overlap } from './centers';

const LOOSEST = 0.4;
const TIGHTEST = 0.7;
const COVERAGE = 0.75;
/** From here on the coverage is "close" to its aim, which the paper does not define. */
const NEAR_COVERAGE = 0.65;

/** The least overlap within a group. */
export const cohesionOf = (group: Center[]): number => Math.min(...group.map((center) => leastOverlap(center, group)));

function coveredBy(centers: Center[]): Set<number> {
  const covered = new Set<number>();
  for (const { neighbourhood } of centers) for (const point of neighbourhood) covered.add(point);
  return covered;
}

const newIn = ({ neighbourhood }: Center, covered: Set<number>): number =>
  neighbourhood.reduce((sum, point) => sum + +!covered.has(point), 0);

/** Adds the spare centers that bring most, until `needed` points are covered. */
function widened(chosen: Center[], spare: Center[], needed: number): Center[] {
  const wider = [...chosen];
  for (const covered = coveredBy(chosen); covered.size < needed;) {
    const best = bestOf(spare, (center) => newIn(center, covered) * center.stability);
    if (!best || newIn(best, covered) === 0) break;
    wider.push(best);
    for (const point of best.neighbourhood) covered.add(point);
  }
  return wider.sort((a, b) => a.rank - b.rank);
}

const isClose = ({ neighbourhood }: Center, { point }: Center): boolean =>
  neighbourhood.subarray(0, neighbourhood.length >> 1).includes(point);

const mutualsOf = (center: Center, among: Center[]): Center[] =>
  among.filter((other) => other !== center && isClose(center, other) && isClose(other, center));

const stableAmong = (centers: Center[]): Center[] =>
  centers.filter((center) => mutualsOf(center, centers).every(({ stability }) => stability <= center.stability));

function retained(all: Center[], count: number): { centers: Center[]; stable: Center[] } {
  const candidates = all.filter(({ candidate }) => candidate);
  const needed = Math.min(COVERAGE * count, 0.9 * coveredBy(all).size);
  if (coveredBy(candidates).size < needed) {
    const centers = widened(candidates, all, needed);
    return { centers, stable: stableAmong(centers) };
  }
  const stable = stableAmong(candidates);
  let end = candidates.indexOf(stable.at(-1)!) + 1;
  const coverage = (): number => coveredBy(candidates.slice(0, end)).size / count;
  if (coverage() >= NEAR_COVERAGE)
    return { centers: widened(candidates.slice(0, end), candidates, COVERAGE * count), stable };
  while (end < candidates.length && coverage() < COVERAGE) end++;
  return { centers: candidates.slice(0, end), stable };
}

/** Equation 11. */
function gatheredBy(center: Center, centers: Center[]): Center[] {
  const mutuals = mutualsOf(center, centers);
  const stranger = bestOverlap(
    center,
    centers.filter((other) => !mutuals.includes(other)),
  );
  const threshold = Math.max(
    LOOSEST,
    leastOverlap(
      center,
      mutuals.filter((other) => overlap(center, other) > stranger),
    ),
  );
  return centers.filter((other) => overlap(center, other) >= threshold);
}

/** Shares out the centers that two groups have in common, and merges the two if they are alike (equations 13 and 14). */
function disentangled(a: Center[], b: Center[]): [Center[], Center[]] {
  const [coreA, coreB] = [a.filter((center) => !b.includes(center)), b.filter((center) => !a.includes(center))];
  if (coreA.length === 0 || coreB.length === 0) return [coreA.length > 0 ? a : b, []];
  const [first, second] = [[...coreA], [...coreB]];
  for (const center of a.filter((each) => b.includes(each))) {
    const [toA, toB] = [leastOverlap(center, coreA), leastOverlap(center, coreB)];
    if (Math.max(toA, toB) >= LOOSEST) (toA >= toB ? first : second).push(center);
  }
  const across = Math.max(...first.map((center) => bestOverlap(center, second)));
  const within = Math.max(LOOSEST, Math.min(TIGHTEST, cohesionOf(first), cohesionOf(second)));
  const both = [...first, ...second];
  return across >= within && cohesionOf(both) >= LOOSEST ? [both, []] : [first, second];
}

/** Disjoint groups, before their number is adjusted and they are trimmed. */
export function stableGroups(all: Center[], count: number): Center[][] {
  const { centers, stable } = retained(all, count);
  let groups = stable.map((center) => gatheredBy(center, centers));
  const ungrouped = (): Center[] => centers.filter((center) => !groups.some((group) => group.includes(center)));

  const left = ungrouped();
  const coversAlone = (center: Center): boolean =>
    newIn(center, coveredBy(centers.filter((other) => other !== center))) > center.neighbourhood.length / 3;
  for (const center of stableAmong(left)) {
    if (mutualsOf(center, left).length > 0 || coversAlone(center)) groups.push(gatheredBy(center, centers));
  }

  const leftovers = ungrouped();
  const nextTangle = (): number[] | undefined =>
    groups
      .map((group, a) => [a, groups.findIndex((other, b) => b > a && other.some((center) => group.includes(center)))])
      .find(([, b]) => b >= 0);
  for (let pair = nextTangle(); pair; pair = nextTangle()) {
    const [a, b] = pair;
    [groups[a], groups[b]] = disentangled(groups[a], groups[b]);
  }
  groups = groups.filter((group) => group.length > 0);

  for (const center of leftovers) {
    const fitting = groups.filter((group) => leastOverlap(center, group) >= Math.min(cohesionOf(group), TIGHTEST));
    bestOf(fitting, (group) => leastOverlap(center, group))?.push(center);
  }
  return groups;
}
