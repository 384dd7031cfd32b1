import { afterAll, describe, expect, test } from 'vitest';
import { runMethod } from '../registry';
import { adjustedRandIndex } from '../../scores/agreement';
import { normalisedMutualInformation } from '../../scores/mutual-information';
import { DBSCANR_FIGURES, knnPeaks, scaledSet, SKTDPC_FIGURES, withNoiseColumn } from '../../../testing/graph-figures';
import { PUBLIC_DATA } from '../../../testing/public-data';
import { Engine } from '../../../workers/engine';

const engine = new Engine({});
afterAll(() => engine.close());

const ariOf = async (name, points, k, truth, clusters = 0) =>
  adjustedRandIndex((await engine.withIndex(points, (index) => runMethod(name, index, { k, clusters }))).labels, truth);

describe.skipIf(!PUBLIC_DATA)("the papers' figures (skipped without RHODELTA_DATA)", () => {
  test.each(['flame', 'spiral', 'aggregation', 'r15', 'iris', 'wine'])(
    "knn density gives SKTDPC's on %s",
    async (name) => {
      const [{ points, truth }, { k, ari, nmi }] = [await scaledSet(name), SKTDPC_FIGURES[name]];
      const { labels } = await knnPeaks(engine, points, k, new Set(truth).size);
      expect(adjustedRandIndex(labels, truth)).toBeCloseTo(ari, 3);
      expect(normalisedMutualInformation(labels, truth)).toBeCloseTo(nmi, 3);
    },
  );

  test.each(['flame', 'spiral'])("SKTDPC's rule finds the number of classes of %s", async (name) => {
    const { points, truth } = await scaledSet(name);
    expect((await knnPeaks(engine, points, SKTDPC_FIGURES[name].k, 1)).suggested).toBe(new Set(truth).size);
  });

  test.each(['flame', 'aggregation', 'r15', 'd31', 'pathbased', 'spiral', 'jain', 'iris'])(
    'dbscanr gives its ARI on %s to four places',
    async (name) => {
      const [{ points, truth }, { k, ari }] = [await scaledSet(name), DBSCANR_FIGURES[name]];
      expect(await ariOf('dbscanr', points, k, truth)).toBeCloseTo(ari, 4);
    },
  );

  test.each(['wine', 'seeds', 'banknote', 'ecoli', 'libras'])(
    'and on %s once it is told the number of classes',
    async (name) => {
      const [{ points, truth }, { k, ari }] = [await scaledSet(name), DBSCANR_FIGURES[name]];
      expect(await ariOf('dbscanr', points, k, truth, new Set(truth).size)).toBeCloseTo(ari, 4);
    },
  );

  test('a noise column ruins Flame for dbscanr but not for w-dbscanr', async () => {
    const { points, truth } = await scaledSet('flame');
    const noisy = withNoiseColumn(points, 1);
    expect(await ariOf('dbscanr', noisy, 8, truth)).toBeLessThan(0.1);
    expect(await ariOf('w-dbscanr', noisy, 8, truth)).toBeGreaterThan(0.95);
  });
});
