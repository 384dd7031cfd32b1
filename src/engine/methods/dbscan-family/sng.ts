/**
 * SNG-DBSCAN, from "Faster DBSCAN via subsampled similarity queries": DBSCAN on a random share of the pairs. The sample
 * is drawn twice from one seed instead of being stored: O(rate · n²) time and O(n · minDegree) memory.
 */
import { evenSample } from '../../even-sample';
import { during, type Pace, repeat } from '../../pace';
import { drawer, type Random, replayable } from '../../random';
import { UnionFind } from '../../union-find';
import { defaultEpsAmong } from '../k-distances';
import { type Context, paceOf, type Run, type Values } from '../method';
import { attach, labelsOf } from './exact/search';

type Visit = (a: number, b: number) => void;

/** Each returns a function that visits one point's sampled pairs. */
export const SAMPLERS: Record<
  string,
  (count: number, rate: number, random: Random, visit: Visit) => (a: number) => void
> = {
  pairs(count, rate, { uniform }, visit) {
    const stride = 1 / Math.log1p(-rate);
    const jump = (): number => (rate < 1 ? 1 + Math.floor(Math.log(uniform()) * stride) : 1);
    return (a) => {
      for (let b = a + jump(); b < count; b += jump()) visit(a, b);
    };
  },
  'per-point'(count, rate, random, visit) {
    const draw = drawer(count - 1, random);
    return (a) => draw(Math.min(Math.ceil(rate * count), count - 1), (b) => visit(a, b < a ? b : b + 1));
  },
};

/** The knee for k = minDegree / rate. That k may be thousands, so the points are thinned until it is small. */
export function defaultSparseEps(context: Context, values: Values): Promise<number> {
  const { minPts, minDegree, rate } = values as Record<string, number>;
  const { count } = context.index;
  const k = Math.max(minPts - 1, minDegree, 1);
  return defaultEpsAmong(context, evenSample(count, Math.ceil((count * rate * k) / Math.max(minDegree, 1))), k + 1);
}

export const sngDbscan: Run = async (context, values) => {
  const { eps, rate } = values as Record<string, number>;
  const { count, distance } = context.index;
  const minDegree = Math.min(Number(values.minDegree), count);
  const again = replayable(context.random);
  const forPairs = (pace: Pace, visit: Visit): Promise<void> =>
    repeat(count, pace, SAMPLERS[values.sampler](count, rate, again(), visit));

  // Both ends may draw a pair, so each point lists its neighbours until it has enough.
  const listed = new Int32Array(values.sampler === 'pairs' ? 0 : count * minDegree);
  const degree = new Int32Array(count);
  function meet(point: number, other: number): void {
    if (degree[point] === minDegree) return;
    if (listed.length > 0) {
      const start = point * minDegree;
      for (let at = start; at < start + degree[point]; at++) if (listed[at] === other) return;
      listed[start + degree[point]] = other;
    }
    degree[point]++;
  }
  await forPairs(during(paceOf(context), 0, 0.5), (a, b) => {
    if ((degree[a] === minDegree && degree[b] === minDegree) || distance(a, b) > eps) return;
    meet(a, b);
    meet(b, a);
  });
  const core = Uint8Array.from(degree, (found) => +(found === minDegree));

  const sets = new UnionFind(count);
  const [anchors, least] = [new Int32Array(count).fill(-1), new Float64Array(count).fill(Infinity)];
  function offer(point: number, anchor: number): void {
    const d = distance(point, anchor);
    if (d > eps || d > least[point] || (d === least[point] && anchors[point] < anchor)) return;
    least[point] = d;
    anchors[point] = anchor;
  }
  await forPairs(during(paceOf(context), 0.5, 1), (a, b) => {
    if (core[a] !== core[b]) offer(core[a] ? b : a, core[a] ? a : b);
    else if (core[a] && sets.find(a) !== sets.find(b) && distance(a, b) <= eps) sets.union(a, b);
  });
  const labels = attach(labelsOf(sets, core), anchors);
  const needed = Math.round(minDegree / rate + 1).toLocaleString('en');
  return { labels, core, notes: rate < 1 ? [`At this rate a core needs about ${needed} points within eps.`] : [] };
};
