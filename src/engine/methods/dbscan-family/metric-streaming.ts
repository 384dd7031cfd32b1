/**
 * The streaming form of "Towards Metric DBSCAN: Exact, Approximate, and Streaming Algorithms". It reads the points three
 * times in their order and keeps only m centres, with fewer than minPts points beside each. O(n·m·minPts) distances.
 */
import { during, type Pace, repeat } from '../../pace';
import { UnionFind } from '../../union-find';
import type { Outcome } from '../method';
import { linker } from './linker';
import type { Distance } from '../measured';

export interface Problem {
  count: number;
  distance: Distance;
  eps: number;
  minPts: number;
  /** The paper's ρ. */
  slack: number;
  /** What a net's radius is multiplied by, so that rounding cannot take a cell's points too far apart. */
  shrink: number;
}

interface Candidate {
  point: number;
  /** The points seen so far within eps of it. */
  neighbours: number;
}

/** Counts a point for the candidates near it, and moves those that then have enough to `cores`. */
function countFor(open: Candidate[], point: number, cores: number[], { distance, eps, minPts }: Problem): void {
  let kept = 0;
  for (const candidate of open) {
    if (distance(candidate.point, point, eps) <= eps) candidate.neighbours++;
    if (candidate.neighbours < minPts) open[kept++] = candidate;
    else cores.push(candidate.point);
  }
  open.length = kept;
}

/** The centres that are known to be core, and the points held beside each of the others, the centre first. */
export async function firstPass(
  problem: Problem,
  pace: Pace,
): Promise<{ cores: number[]; held: Map<number, number[]> }> {
  const { count, distance, eps, slack, shrink } = problem;
  const radius = ((slack * eps) / 2) * shrink;
  const [centres, cores]: number[][] = [[], []];
  const open: Candidate[] = [];
  const held = new Map<number, number[]>();
  await repeat(count, pace, (point) => {
    const covering = centres.find((centre) => distance(centre, point, radius) <= radius);
    if (covering === undefined) {
      centres.push(point);
      open.push({ point, neighbours: 0 });
      held.set(point, []);
    }
    held.get(covering ?? point)?.push(point);
    const known = cores.length;
    countFor(open, point, cores, problem);
    for (const centre of cores.slice(known)) held.delete(centre);
  });
  return { cores, held };
}

export async function streamingDbscan(problem: Problem, pace: Pace): Promise<Outcome> {
  const { count, distance, eps, slack } = problem;
  const { cores: summary, held } = await firstPass(problem, during(pace, 0, 0.3));
  const open = [...held.values()].flat().map((point) => ({ point, neighbours: 0 }));
  await repeat(count, during(pace, 0.3, 0.6), (point) => countFor(open, point, summary, problem));
  summary.sort((a, b) => a - b);

  const sets = new UnionFind(summary.length);
  const reach = (1 + slack) * eps;
  const add = linker(sets, (a, b) => distance(summary[a], summary[b], reach) <= reach);
  await repeat(summary.length, during(pace, 0.6, 0.7), add);

  const labels = new Int32Array(count).fill(-1);
  await repeat(count, during(pace, 0.7, 1), (point) => {
    let least = (1 + slack / 2) * eps;
    for (let s = summary.length - 1; s >= 0; s--) {
      const d = distance(summary[s], point, least);
      if (d <= least) [least, labels[point]] = [d, sets.find(s)];
    }
  });
  return { labels };
}
