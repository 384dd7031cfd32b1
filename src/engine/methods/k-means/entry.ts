import { sampleOf } from '../../even-sample';
import { dimsOf } from '../../points';
import { indexAmong } from '../../spatial/spatial-index';
import { type Method, raise, seed } from '../method';

/** The number of clusters is suggested from a sample of up to this many points. */
const SAMPLE_SIZE = 5000;
/** The points × columns × clusters × starts that take about a minute, if a start settles in some dozens of rounds. */
const MOST_WORK = 1.5e9;

const workPerPoint = (dims: number, clusters: number): number => (dims + 4) * (clusters + 2);

export const K_MEANS: Method = {
  name: 'kmeans',
  title: 'k-means',
  use: 'For a known number of round clusters of like size, when every point should get a label.',
  citation:
    'Lloyd, "Least Squares Quantization in PCM"; Arthur and Vassilvitskii, "k-means++: The Advantages of Careful Seeding"',
  needs: 'straight',
  takesWeights: true,
  parameters: {
    clusters: {
      label: 'clusters',
      about:
        'How many clusters to find. Default: the number of density peaks that stand well apart in a sample, but at least 2.',
      kind: 'integer',
      min: 1,
      max: 1000,
      async default({ index }) {
        const { suggestedClusters } = await import('../depth-family/mse/peaks');
        const sample = await indexAmong(index, sampleOf(index.count, SAMPLE_SIZE));
        return Math.max(Math.min(2, index.count), await suggestedClusters(sample));
      },
    },
    starts: {
      label: 'starts',
      about: 'The best of this many runs is kept. Default: 10, and down to 1 for large tables.',
      kind: 'integer',
      min: 1,
      max: 1000,
      advanced: true,
      default({ index }, { clusters }) {
        const work = index.count * workPerPoint(dimsOf(index.space), Number(clusters));
        return Math.max(1, Math.min(10, Math.floor(MOST_WORK / 5 / work)));
      },
    },
    seed,
  },
  toSplit: () => raise('clusters'),
  limit: (dims, { clusters = 10, starts = 1 }) =>
    Number(Math.min(1e7, MOST_WORK / Number(starts) / workPerPoint(dims, Number(clusters))).toPrecision(2)),
  load: async () => (await import('./k-means')).kMeans,
};
