/** HDBSCAN's time on a million points, and its labels beside those of R's dbscan package. */
import { spawnSync } from 'node:child_process';
import { runMethod } from '../../src/engine/methods/registry';
import { cluster } from '../../src/library/cluster';
import { adjustedRandIndex } from '../../src/engine/scores/agreement';
import { labelledPoints } from '../../src/testing/public-data';
import { withEngine } from '../../src/workers/engine';
import { type Options, timed } from '../measure';
import { median, ms, table } from '../report';
import { generate } from '../workloads';

/** From points to labels through the library, with the workers' start. */
export async function hdbscan({ workers, runs, rows, only = ['uniform2', 'walks2', 'wide2'] }: Options): Promise<void> {
  const row = table('HDBSCAN', ['workload', 'minPts', 'clusters', 'wall', 'CPU']);
  for (const name of only) {
    const points = generate(name, rows);
    for (const minPts of [5, undefined]) {
      const trials = [];
      for (let run = 0; run < runs; run++)
        trials.push(await timed(() => cluster(points, { method: 'hdbscan', minPts, workers })));
      const { parameters, clusters } = trials[0].result;
      row(
        name,
        parameters.minPts,
        clusters,
        ms(median(trials.map(({ wall }) => wall))),
        ms(median(trials.map(({ cpu }) => cpu))),
      );
    }
  }
}

const IN_R = `x <- matrix(scan(file('stdin'), quiet = TRUE), ncol = 2, byrow = TRUE)
cat(dbscan::hdbscan(x, minPts = as.integer(commandArgs(TRUE)))$cluster)`;

/** Needs Rscript with the dbscan package, and RHODELTA_DATA. Noise counts as a cluster. */
export const hdbscanBesideR = ({ workers, only = ['compound', 'jain', 'd31', 't4.8k'] }: Options): Promise<void> =>
  withEngine({ workers }, async (engine) => {
    const row = table("ARI with R's hdbscan", ['data set', 'minPts', 'variant r', 'variant paper']);
    for (const name of only) {
      const { points } = await labelledPoints(name, 'none');
      for (const minPts of [5, 10, 15, 20]) {
        const peer = spawnSync('Rscript', ['-e', IN_R, String(minPts)], {
          input: points.data.join('\n'),
          encoding: 'utf8',
        });
        if (peer.status !== 0) throw new Error(`Rscript failed: ${peer.error?.message ?? peer.stderr}`);
        const expected = Int32Array.from(peer.stdout.split(' '), (label) => Number(label) - 1);
        const scores = [];
        for (const variant of ['r', 'paper']) {
          const { labels } = await engine.withIndex(points, (index) =>
            runMethod('hdbscan', index, { minPts, variant }),
          );
          scores.push(adjustedRandIndex(expected, labels).toFixed(4));
        }
        row(name, minPts, ...scores);
      }
    }
  });
