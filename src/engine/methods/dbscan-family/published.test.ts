import { afterAll, describe, expect, test } from 'vitest';
import { toPoints } from '../../../table/to-points';
import { idle } from '../../../testing/dbscan-cases';
import { labelledSet, PUBLIC_DATA } from '../../../testing/public-data';
import { Engine } from '../../../workers/engine';
import { adjustedRandIndex } from '../../scores/agreement';
import { adjustedMutualInformation } from '../../scores/mutual-information';
import { runMethod } from '../registry';
import { samplePoints } from './plus-plus';

const engine = new Engine();
afterAll(() => engine.close());

async function on(name, work, scale = 'none') {
  const { table, columns, labels: truth } = await labelledSet(name);
  await engine.withIndex(toPoints(table, { columns, scale }).points, (index) =>
    work(async (method, values) => {
      const outcome = await runMethod(method, index, { minPts: 10, ...values });
      const ami = (normalisation) => adjustedMutualInformation(truth, outcome.labels, normalisation);
      return { ...outcome, ari: adjustedRandIndex(truth, outcome.labels), ami };
    }, index),
  );
}

describe.skipIf(!PUBLIC_DATA)('figures recomputed with other programs (needs RHODELTA_DATA)', () => {
  const kCenter = { sampler: 'k-center', assign: 'all' };

  test('dbscan++ on Iris', () =>
    on('iris', async (run, index) => {
      expect([...(await samplePoints({ index }, 'k-center', 3, idle))]).toEqual([0, 106, 118]);
      const { ari, ami } = await run('dbscan++', { ...kCenter, samples: 3, eps: 2 });
      expect(ari).toBeCloseTo(0.6634, 4);
      expect(ami('max')).toBeCloseTo(0.7277, 4);
      expect((await run('dbscan++', { ...kCenter, samples: 150, eps: 1 })).ari).toBeCloseTo(0.5681, 4);
      expect((await run('dbscan++', { ...kCenter, samples: 150, eps: 0.465 })).ari).toBeCloseTo(0.8331, 4);
    }));

  test('dbscan++ on Wine', () =>
    on('wine', async (run) => {
      expect((await run('dbscan++', { ...kCenter, samples: 5, eps: 60 })).ari).toBeCloseTo(0.3694, 4);
    }));

  test('sng-dbscan on Iris, for most seeds', () =>
    on('iris', async (run) => {
      const scores = [];
      for (let seed = 0; seed < 21; seed++) scores.push((await run('sng-dbscan', { rate: 0.3, eps: 1.36, seed })).ari);
      expect(scores.sort((a, b) => a - b)[10]).toBeCloseTo(0.5681, 4);
    }));

  test('knn-dbscan on Iris', () =>
    on('iris', async (run) => {
      const { labels, core } = await run('knn-dbscan', { eps: 1 });
      expect([0, 1, 2].map((cluster) => labels.filter((label, i) => core[i] && label === cluster).length)).toEqual([
        95, 50, 0,
      ]);
    }));

  test('gtclu on Flame', () =>
    on(
      'flame',
      async (run) => expect((await run('gtclu', { eps: 0.12, minPts: 9 })).ari).toBeCloseTo(0.955, 2),
      'minmax',
    ));
});
