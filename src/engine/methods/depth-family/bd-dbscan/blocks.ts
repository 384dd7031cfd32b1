/**
 * Algorithm 1 of "Block-Diagonal Guided DBSCAN Clustering": cuts an ordered graph into runs, by splitting the best one
 * and then moving each border to its best place. A run scores the share of its weight that stays inside it, so the sum
 * is the number of runs less the normalised cut. Finding a run's best split takes O(its edges).
 */
import { bestOf } from '../../../best-of';
import { everyoneOf } from '../../../order';
import type { Pause } from '../../../pace';
import type { Graph } from './graph';

/** Smaller gains are rounding, and following them could go round in circles. */
const LEAST_GAIN = 1e-10;

export interface Blocks {
  /** From 0 to the number of points. */
  borders: number[];
  /** The paper's g. */
  score: number;
}

/** Entry i scores the run of the first i + 1 places from `first` towards `last`. */
export function runScores({ starts, targets, weights }: Graph, first: number, last: number): Float64Array {
  const direction = last < first ? -1 : 1;
  let [inside, volume] = [0, 0];
  return new Float64Array(Math.abs(last - first) + 1).map((_, length) => {
    const place = first + direction * length;
    for (let edge = starts[place]; edge < starts[place + 1]; edge++) {
      const along = direction * (targets[edge] - first);
      volume += weights[edge];
      if (along >= 0 && along <= length) inside += (along < length ? 2 : 1) * weights[edge];
    }
    return volume > 0 ? inside / volume : 0;
  });
}

/** Entry k − 1 has k runs. `most` must not exceed the number of points. */
export async function splitAndRefine(graph: Graph, most: number, pause: Pause): Promise<Blocks[]> {
  const count = graph.starts.length - 1;
  const known = new Map<number, { whole: number; at: number; halves: number }>();
  function runOf(start: number, end: number): { whole: number; at: number; halves: number } {
    const key = start * (count + 1) + end;
    if (known.has(key)) return known.get(key)!;
    const [left, right] = [runScores(graph, start, end - 1), runScores(graph, end - 1, start)];
    const run = { whole: left[end - start - 1], at: -1, halves: -Infinity };
    for (let at = start + 1; at < end; at++) {
      const halves = left[at - start - 1] + right[end - at - 1];
      if (halves > run.halves + LEAST_GAIN) Object.assign(run, { at, halves });
    }
    known.set(key, run);
    return run;
  }

  const borders = [0, count];
  const run = (b: number): ReturnType<typeof runOf> => runOf(borders[b], borders[b + 1]);
  const found: Blocks[] = [];
  for (;;) {
    const runs = everyoneOf(borders.length - 1);
    found.push({ borders: [...borders], score: runs.reduce((sum, b) => sum + run(b).whole, 0) });
    if (found.length === most) return found;
    const split = bestOf(runs, (b) => run(b).halves - run(b).whole)!;
    borders.splice(split + 1, 0, run(split).at);
    for (let moved = true; moved; await pause()) {
      moved = false;
      for (let b = 1; b < borders.length - 1; b++) {
        const { at, halves } = runOf(borders[b - 1], borders[b + 1]);
        if (halves <= run(b - 1).whole + run(b).whole + LEAST_GAIN) continue;
        borders[b] = at;
        moved = true;
      }
    }
  }
}

/** The number of runs after which the score's rise slows most; 1 if there are too few to tell. */
export function elbowOf(found: Blocks[]): number {
  const counts = everyoneOf(found.length).subarray(2);
  return bestOf(counts, (k) => 2 * found[k - 1].score - found[k - 2].score - found[k].score) ?? 1;
}
