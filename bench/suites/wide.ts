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
import { type Options, timed } from '../measure';
import { ms, table } from '../report';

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

export async function wide({ workers, rows, only = Object.keys(CASES) }: Options): Promise<void> {
  const row = table('Many columns', ['case', 'wall', 'all threads', 'peak MB', 'δ', 'recall', 'clusters', 'ARI']);
  for (const name of only) {
    const [load, asked] = CASES[name];
    const { points, classes } = load(rows);
    const { wall, cpu, result } = await timed(async () => {
      const found = await withEngine({ workers }, (engine) => findPeaks(engine, points, asked, { suggest: true }));
      return { ...found, ...assign(found.ranked(), found.select()) };
    });
    const { settings, recall, centers, labels } = result;
    const megabytes = Math.round(process.resourceUsage().maxRSS / 1e3);
    const ari = adjustedRandIndex(classes, labels).toFixed(3);
    row(name, ms(wall), ms(cpu), megabytes, settings.delta, recall?.toFixed(3) ?? 'exact', centers.length, ari);
  }
}
