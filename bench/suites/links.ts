/** Measures `cloudLevel` in src/engine/deltas/links/levels.ts: the highest δ by links in one featureless cloud. */
import { findPeaks } from '../../src/analysis/find-peaks';
import { cloudLevel } from '../../src/engine/deltas/links/levels';
import { seededRandom } from '../../src/engine/random';
import { withEngine } from '../../src/workers/engine';
import type { Options } from '../measure';
import { quantile, table } from '../report';

const SIZES = [30, 60, 200, 1000, 5000];
const DIMENSIONS = [2, 3, 5, 10, 30, 200];
/** From here on the neighbours are approximate, as a user's would be. */
const LARGE = 20_000;

/** `--runs` draws of each cloud, of `--rows` points. `--only` lists numbers of neighbours to take for the default. */
export const linksChance = ({ workers, runs, rows, only }: Options): Promise<void> =>
  withEngine({ workers }, async (engine) => {
    const row = table('The highest δ in one cloud: median, 95th percentile (draws that are split)', [
      'rows, cloud',
      'k',
      'cloudLevel',
      ...DIMENSIONS.map((dims) => `${dims} dimensions`.padStart(15)),
    ]);
    for (const asked of only?.map(Number) ?? [undefined]) {
      for (const count of rows ? [rows] : SIZES.filter((size) => size > (asked ?? 0))) {
        for (const shape of ['normal', 'uniform'] as const) {
          const cells: string[] = [];
          let k = 0;
          for (const dims of DIMENSIONS) {
            const highest: number[] = [];
            let split = 0;
            for (let run = 0; run < runs; run++) {
              const data = Float64Array.from({ length: count * dims }, seededRandom(1000 * run + dims)[shape]);
              const settings = { delta: 'links', k: asked, approximate: count >= LARGE } as const;
              const { tree, cut, neighbours } = await findPeaks(engine, { data, dims }, settings);
              highest.push(tree.delta.reduce((most, delta) => (delta < Infinity && delta > most ? delta : most), 0));
              if (cut!.clusters > 1) split++;
              k = neighbours;
            }
            cells.push(`${[0.5, 0.95].map((share) => quantile(highest, share).toFixed(2)).join(', ')} (${split})`);
          }
          row(`${count}, ${shape}`, k, cloudLevel(k).toFixed(2), ...cells);
        }
      }
    }
  });
