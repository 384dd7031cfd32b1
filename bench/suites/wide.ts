/** Many columns, from points to labels. Run one case at a time, with --only, for its own peak memory. */
import { findPeaks } from '../../src/analysis/find-peaks';
import { AUTOMATIC } from '../../src/analysis/settings/defaults';
import type { PeakSettings } from '../../src/analysis/settings/schema';
import { assign } from '../../src/engine/peaks/selection';
import type { Points } from '../../src/engine/points';
import { adjustedRandIndex } from '../../src/engine/scores/agreement';
import { withEngine } from '../../src/workers/engine';
import { embeddingsOf } from '../embeddings';
import { fashionMnist } from '../fashion';
import { type Options, timeCommand, timed } from '../measure';
import { ms, ratio, table } from '../report';

function embeddings(name: string, rows = 100_000, dims?: number): { points: Points; classes: Int32Array } {
  const { points, topics } = embeddingsOf(name, rows, dims);
  return { points, classes: topics };
}

const CASES: Record<string, [(rows?: number) => ReturnType<typeof embeddings>, PeakSettings]> = {
  fashion: [fashionMnist, AUTOMATIC],
  'fashion-knn': [fashionMnist, { density: 'knn' }],
  topics: [(rows) => embeddings('topics', rows), AUTOMATIC],
  topics128: [(rows) => embeddings('topics', rows, 128), AUTOMATIC],
  overlapping: [(rows) => embeddings('overlapping', rows), AUTOMATIC],
  isotropic: [(rows) => embeddings('isotropic', rows), AUTOMATIC],
};

/** One run of each case. An outside command is timed after each, and must fetch the same data itself. */
export async function wide({ workers, rows, against, only = Object.keys(CASES) }: Options): Promise<void> {
  const headings = ['case', 'wall', 'all threads', 'peak MB', 'δ', 'recall', 'clusters', 'ARI'];
  const row = table('Many columns, one run', [...headings, ...(against ? ['outside', 'ours over that'] : [])]);
  for (const name of only) {
    const [load, asked] = CASES[name];
    const { points, classes } = load(rows);
    const { wall, cpu, result } = await timed(async () => {
      const found = await withEngine({ workers }, (engine) => findPeaks(engine, points, asked, { suggest: true }));
      return { ...found, ...assign(found.ranked(), found.select()) };
    });
    const { settings, recall, centers, labels } = result;
    const megabytes = Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);
    const ari = adjustedRandIndex(classes, labels).toFixed(3);
    const outside = against && timeCommand(against);
    const beside = outside ? [ms(outside), ratio(wall, outside)] : [];
    row(
      name,
      ms(wall),
      ms(cpu),
      megabytes,
      settings.delta,
      recall?.toFixed(3) ?? 'exact',
      centers.length,
      ari,
      ...beside,
    );
  }
}
