/**
 * The choice for a table of a few categories or flags. Its rows are stacks of equal ones, among which neighbours measure
 * nothing. So ρ is the size of a stack, and a center is one that stands above all that differ from it in one column.
 */
import { distanceIn } from '../engine/metric';
import { chooseCenters } from '../engine/peaks/selection';
import type { Space } from '../engine/points';
import { distinctOf } from '../engine/spatial/distinct';
import type { PeaksWithCut } from './choice-classic';
import { rankPeaks, type TreeComputer } from './compute-tree';
import { suggestionAt } from './suggestion';

/** Rows that differ in one column are 1 apart, up to rounding. */
const ONE_STEP = 1.01;
const MOST_STACKS = 3000;
const ROWS_PER_STACK = 2;
/** A center's lead over the next stack, in standard errors of two counts. */
const CLEAR_LEAD = 3;

/** Whether the coordinates are those of categories: see table/points/categories.ts. */
function isOfCategories(space: Space): boolean {
  if ('matrix' in space || space.dims < 3) return false;
  const leg = { euclidean: Math.SQRT1_2, manhattan: 0.5 }[String(space.metric ?? 'euclidean')];
  return leg !== undefined && space.data.every((x) => x === 0 || x === 1 || x === leg);
}

/** Undefined for other points, and unless two or more centers are clear, as many as were `told`, and a rule selects them. */
export async function chooseByStacks(computer: TreeComputer, told?: number): Promise<PeaksWithCut | undefined> {
  const { space, count } = computer.index;
  if (!isOfCategories(space)) return undefined;
  const stacks = [...distinctOf(space).members];
  if (stacks.length > Math.min(MOST_STACKS, count / ROWS_PER_STACK)) return undefined;

  const peaks = await computer.compute({ density: 'cutoff', cutoff: 0.5, delta: 'direct' });
  const { rho, delta } = peaks.tree;
  const distance = distanceIn(space);
  const centers = stacks.filter((top) => {
    if (delta[top] <= ONE_STEP) return false;
    const beside = stacks.filter((other) => other !== top && distance(top, other) <= ONE_STEP);
    const next = Math.max(0, ...beside.map((other) => rho[other]));
    return delta[top] === Infinity || rho[top] - next >= CLEAR_LEAD * Math.sqrt(rho[top] + next);
  });
  const cut = { clusters: centers.length, weak: false, runnersUp: [] };
  if (cut.clusters < 2 || cut.clusters !== (told ?? cut.clusters)) return undefined;
  const tree = rankPeaks(peaks);
  const rule = { clusters: cut.clusters };
  const selected = chooseCenters(tree, told ? { rhoMin: 0, rule } : suggestionAt(tree, cut).selection);
  return selected.every((center) => centers.includes(center)) ? { ...peaks, cut } : undefined;
}
