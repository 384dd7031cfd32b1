/**
 * Section III-B of "Depth-Based Local Center Clustering": the points that clearly belong to one group of centers get
 * its label (Algorithm 5), and the others follow the vote of their most similar labelled points. O(n²).
 */
import { bestOf } from '../../../best-of';
import { everyoneOf } from '../../../order';
import { type Center, mostSimilarTo } from './centers';

const MUTUAL_SHARE = 0.95;

const meanOf = (values: number[]): number => values.reduce((a, b) => a + b, 0) / (values.length || 1);

export const symmetrised = (rows: Float64Array[]): Float64Array[] =>
  rows.map((row, a) => row.map((own, b) => (own + rows[b][a]) / 2));

/** By group and point, from −1 to 1: how much more similar its best center in the group is than its best outside. */
export function scoresOf(similarity: Float64Array[], groups: Center[][]): Float64Array[] {
  const best = groups.map((group) =>
    Float64Array.from(similarity, (row) => Math.max(...group.map(({ point }) => row[point]))),
  );
  return best.map((own, g) =>
    own.map((inside, point) => {
      const outside = best.reduce((most, other, h) => (h === g ? most : Math.max(most, other[point])), 0);
      return (inside - outside) / (Math.max(inside, outside) || 1);
    }),
  );
}

/** The min strategy's bar: above the widest gap in the members' lower half, or low enough to fill half a neighbourhood. */
function barFor(members: number[], pool: number[], size: number): number {
  const lower = members.toSorted((a, b) => b - a).slice(Math.max(0, (members.length >> 1) - 1));
  const gaps = everyoneOf(Math.max(0, lower.length - 1));
  const aboveGap = lower[bestOf(gaps, (i) => lower[i] - lower[i + 1]) ?? 0] ?? 1;
  const lacking = Math.ceil(size / 2 - members.length);
  return lacking > 0 ? Math.min(aboveGap, pool.toSorted((a, b) => b - a)[lacking] ?? 0) : aboveGap;
}

/** The temporary clusters; −1 for the points that they leave open. */
export function confidentLabels(similarity: Float64Array[], groups: Center[][], byMin: boolean): Int32Array {
  const everyone = [...similarity.keys()];
  const size = groups[0][0].neighbourhood.length;
  const scores = scoresOf(similarity, groups);
  const claims = everyone.map(() => new Set<number>());
  groups.forEach((group, g) =>
    group.forEach(({ neighbourhood }) => neighbourhood.forEach((point) => claims[point].add(g))),
  );
  const labels = Int32Array.from(claims, (claimants) => (claimants.size === 1 ? [...claimants][0] : -1));

  const poolOf = (g: number): number[] => everyone.filter((point) => labels[point] < 0 && scores[g][point] > 0);
  const scored = (points: number[], g: number): number[] => points.map((point) => scores[g][point]);
  const pools = groups.map((_, g) => scored(poolOf(g), g));
  const floors = pools.map((pool) => meanOf(pool.length > 0 ? pool : pools.flat()) * (byMin ? 1 : 0.5));
  labels.forEach((g, point) => {
    if (g >= 0 && scores[g][point] < floors[g]) labels[point] = -1;
  });
  for (const g of groups.keys()) {
    const pool = poolOf(g);
    const members = everyone.filter((point) => labels[point] === g);
    const bar = byMin ? barFor(scored(members, g), scored(pool, g), size) : floors[g];
    for (const point of pool) if (scores[g][point] > bar) labels[point] = g;
    // A group that has lost every point keeps its centers.
    if (!labels.includes(g)) for (const { point } of groups[g]) labels[point] = g;
  }
  return labels;
}

/** The least k at which nearly all points have a neighbour among their first k that has them among its own. */
function naturalK(orders: Int32Array[]): number {
  const mutual = new Set<number>();
  const lists = orders.map(() => new Set<number>());
  let k = 0;
  while (mutual.size < MUTUAL_SHARE * orders.length) {
    k++;
    for (const [point, order] of orders.entries()) {
      lists[point].add(order[k]);
      if (lists[order[k]].has(point)) mutual.add(point).add(order[k]);
    }
  }
  return k;
}

/** Fills in the open labels. A tied vote goes to the more similar. There must be two points or more. */
export function voted(similarity: Float64Array[], labels: Int32Array): Int32Array {
  const orders = similarity.map((row, point) => mostSimilarTo(point, row));
  const k = naturalK(orders);
  return labels.map((label, point) => {
    if (label >= 0) return label;
    const votes = new Map<number, number>();
    for (const voter of orders[point].filter((other) => labels[other] >= 0).subarray(0, k)) {
      votes.set(labels[voter], (votes.get(labels[voter]) ?? 0) + 1);
    }
    return bestOf(votes, ([, count]) => count)![0];
  });
}
