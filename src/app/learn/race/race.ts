/** Times the ways to find parents on ever more of some points. */
import { sampleOf } from '../../../engine/even-sample';
import { PARENT_SEARCHES, SEARCH_IDS, type SearchId } from '../../../engine/parent-searches/catalogue';
import { RankedPoints } from '../../../engine/parent-searches/search';
import type { DependentTree } from '../../../engine/peaks/dependent-tree';
import { pointCount, type Points, subsetOf } from '../../../engine/points';
import type { Engine } from '../../../workers/engine';
import { findPeaks } from '../../../analysis/find-peaks';

/** A readable search, or the kernels that the engine really runs. */
export type Racer = SearchId | 'kernels';

/** One racer's result for one number of points. */
export interface Lap {
  racer: Racer;
  count: number;
  /** Wall milliseconds from ρ to parents, building included: the least of a few runs. */
  time: number;
  /** The kernels keep no tally. */
  distances?: number;
  boxes?: number;
  /** Whether every parent is the one that the kernels found. */
  agrees: boolean;
}

const FEWEST = 100;
/** A short run is repeated for this many milliseconds, since the first is slowed by compiling. */
const REPEAT_FOR = 25;

/** Halvings of a number of points, rising. */
export function lapSizes(count: number): number[] {
  const sizes = [count];
  while (sizes[0] >= 2 * FEWEST || (sizes.length < 3 && sizes[0] >= 4)) sizes.unshift(sizes[0] >> 1);
  return sizes;
}

function runSearch(racer: SearchId, points: Points, { rho, parent }: DependentTree): Lap {
  let time = Infinity;
  for (const first = performance.now(); ;) {
    const began = performance.now();
    const ranked = new RankedPoints(points, rho);
    const found = ranked.toRows(PARENT_SEARCHES[racer].run(ranked));
    time = Math.min(time, performance.now() - began);
    if (performance.now() - first < REPEAT_FOR) continue;
    const { count, distances, boxes } = ranked;
    return { racer, count, time, distances, boxes, agrees: found.every((each, i) => each === parent[i]) };
  }
}

/**
 * Each round takes a seeded sample of the points. ρ is the count within the default d_cut.
 * A search that has taken more than `limit` milliseconds sits out the later rounds.
 */
export async function* race(engine: Engine, all: Points, limit: number): AsyncGenerator<Lap> {
  const running = new Set(SEARCH_IDS);
  for (const count of lapSizes(pointCount(all))) {
    const points = subsetOf(all, sampleOf(pointCount(all), count));
    // A new object each time, or the engine would keep its index.
    const compute = () => findPeaks(engine, { ...points }, { density: 'cutoff', delta: 'direct' });
    const runs = [await compute(), await compute()];
    const time = Math.min(...runs.map(({ timings }) => timings.index + timings.dependent));
    yield { racer: 'kernels', count, time, agrees: true };
    for (const racer of running) {
      const lap = runSearch(racer, points, runs[0].tree);
      if (lap.time > limit) running.delete(racer);
      yield lap;
    }
  }
}
