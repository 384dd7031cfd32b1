/** Measures the constants of src/engine/deltas/valley/chance.ts, on clouds that have no clusters. */
import { surpriseLimit, TAIL, usualErrors } from '../../src/engine/deltas/valley/chance';
import { evidenceOf } from '../../src/engine/deltas/valley/valley';
import type { Valley } from '../../src/engine/deltas/valley/scales';
import { surprisesOf } from '../../src/engine/deltas/valley/voids';
import { checkedPoints } from '../../src/engine/points';
import { searchOf } from '../../src/engine/spatial/search';
import { runPaced } from '../../src/engine/steps';
import { drawShape } from '../../src/testing/shapes';
import { withEngine } from '../../src/workers/engine';
import type { Options } from '../measure';
import { mean, median, quantile, table } from '../report';

const CLOUDS = ['gaussian2', 'square', 'cube3', 'ring', 'interval'];
/** Each size is drawn until `--runs` times this many points have been. */
const POINTS_PER_RUN = 5000;
const BREADTHS = [0.5, 1, 2, 4, 8, 16, 64];

const fixed = (value: number | undefined): string =>
  value === undefined || Number.isNaN(value) ? '' : value.toFixed(2);

/** The mean overshoot of the highest tenth, which is the scale of an exponential tail. */
function tailOf(peaks: Valley[]): number {
  const excesses = peaks.map((peak) => peak.errors - usualErrors(peak));
  const start = quantile(excesses, 0.9);
  return mean(excesses.filter((excess) => excess > start).map((excess) => excess - start));
}

/** `--only` names shapes of src/testing/shapes.ts, and `--rows` their size. */
export const chance = ({ workers, runs, rows, only = CLOUDS }: Options): Promise<void> =>
  withEngine({ workers }, async (engine) => {
    const row = table(
      'Chance peaks: median prominence by breadth, and tail, in errors. Chance gaps: surprise, in nats',
      [
        'cloud, rows',
        ...BREADTHS.map((breadth) => `≈ ${breadth}`),
        'tail',
        'emptiest gap, 95%',
        'its limit',
        'draws split',
      ],
    );
    for (const dimension of [1, 2, 3]) {
      const usual = BREADTHS.map((breadth) => fixed(usualErrors({ breadth, dimension })));
      row(`the model in ${dimension}-D`, ...usual, fixed(TAIL), '', '', '');
    }
    for (const name of only) {
      for (const count of rows ? [rows] : [200, 2000, 20_000]) {
        const draws = [];
        while (draws.length < runs || draws.length * count < runs * POINTS_PER_RUN) {
          const points = checkedPoints(drawShape(name, count, 7919 * (draws.length + 1)).rows);
          const weights = new Float64Array(count).fill(1);
          const { terrain, linkage, dimension, roughness, gaps, basins } = await engine.withIndex(points, (index) =>
            runPaced(evidenceOf(searchOf(index), weights), index.pause),
          );
          const peaks = basins.flatMap(({ valleys }) => valleys);
          const emptiest = Math.max(0, ...surprisesOf(terrain.graph, linkage, dimension)) / roughness;
          draws.push({ peaks, emptiest, isSplit: [...gaps, ...peaks].some(({ level }) => level > 1) });
        }
        const peaks = draws.flatMap((draw) => draw.peaks);
        const errorsNear = (near: number): number[] =>
          peaks.filter(({ breadth }) => Math.abs(Math.log2(breadth / near)) < 0.5).map(({ errors }) => errors);
        row(
          `${name}, ${count}`,
          ...BREADTHS.map((breadth) => fixed(median(errorsNear(breadth)))),
          fixed(tailOf(peaks)),
          fixed(
            quantile(
              draws.map((draw) => draw.emptiest),
              0.95,
            ),
          ),
          fixed(surpriseLimit(count)),
          `${draws.filter((draw) => draw.isSplit).length} of ${draws.length}`,
        );
      }
    }
  });
