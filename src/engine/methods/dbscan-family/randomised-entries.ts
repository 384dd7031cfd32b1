/** The relatives of DBSCAN that sample or hash. */
import { countIn, lower, type Method, seed } from '../method';
import { LIMITS } from './limits';
import { assignOrAll, assignOrNot, dimsIn, eps, linkFactor, minPts } from './parameters';

export const plusPlus: Method = {
  name: 'dbscan++',
  title: 'DBSCAN++',
  use: "When thin bridges join DBSCAN's clusters and small clusters do not matter: only a sample can be core.",
  citation: 'Jang and Jiang, "DBSCAN++: Towards fast and scalable density clustering"',
  needs: 'distances',
  parameters: {
    minPts,
    samples: {
      label: 'sampled points',
      about: 'Only these can be core. Default: 0.3 n^(d/(d+4)) for d columns, but from 1,000 to 2,000.',
      kind: 'integer',
      min: 1,
      default(context) {
        const [count, dims] = [countIn(context), dimsIn(context)];
        return Math.min(count, 2000, Math.max(1000, Math.floor(0.3 * count ** (dims / (dims + 4)))));
      },
    },
    sampler: {
      label: 'how to sample',
      about: 'uniform draws the sample at random; k-center spreads it evenly, which is slower and favours outliers.',
      kind: ['uniform', 'k-center'],
      default: 'uniform',
    },
    eps: {
      ...eps,
      about:
        'Points this near are neighbours. Default: as for dbscan, or more where the sample needs it to hold together.',
      default: async (context, values) => (await import('./plus-plus')).defaultSampleEps(context, values),
    },
    linkFactor: { ...linkFactor(1), advanced: true },
    assign: assignOrAll,
    seed,
  },
  toSplit: () => lower('eps'),
  limit: LIMITS.plusPlus,
  load: async () => (await import('./plus-plus')).dbscanPlusPlus,
};

export const sng: Method = {
  name: 'sng-dbscan',
  title: 'SNG-DBSCAN',
  use: 'A few large, dense clusters among very many wide rows: it measures only a share of the pairs.',
  citation: 'Jiang, Jang and Łącki, "Faster DBSCAN via subsampled similarity queries"',
  needs: 'distances',
  parameters: {
    minPts,
    rate: {
      label: 'share of pairs',
      about: 'The share of all pairs that is measured; 1 is exact DBSCAN. Default: 20 ln(n) / n.',
      kind: 'number',
      min: 1e-6,
      max: 1,
      default: ({ index: { count } }) => Math.min(1, (20 * Math.log(Math.max(count, 2))) / count),
    },
    minDegree: {
      label: 'sampled neighbours for a core',
      about:
        'A point is core with this many neighbours among its sampled pairs. Default: rate × (minPts − 1), but at least 2.',
      kind: 'integer',
      min: 0,
      advanced: true,
      default(_, values) {
        const others = Number(values.minPts) - 1;
        return Math.max(Math.min(2, others), Math.ceil(Number(values.rate) * others - 1e-9));
      },
    },
    eps: {
      ...eps,
      about: 'Points this near are neighbours. Default: the knee of the sorted k-distances, for k = minDegree / rate.',
      default: async (context, values) => (await import('./sng')).defaultSparseEps(context, values),
    },
    sampler: {
      label: 'how to sample',
      about: 'With pairs, each pair is taken by chance; with per-point, each point draws a fixed number of others.',
      kind: ['pairs', 'per-point'],
      advanced: true,
      default: 'pairs',
    },
    seed,
  },
  toSplit: () => lower('eps'),
  limit: LIMITS.sng,
  load: async () => (await import('./sng')).sngDbscan,
};

export const lsh: Method = {
  name: 'lsh-dbscan',
  title: 'LSH-DBSCAN',
  use: 'A coarse look at very many points whose clusters are well apart: it measures no distances.',
  citation: 'Esfandiari, Mirrokni and Zhong, "Almost Linear Time Density Level Set Estimation via DBSCAN"',
  needs: 'straight',
  parameters: {
    minPts: { ...minPts, about: 'A point is core if its cell holds this many. Default: as for dbscan.' },
    origin: {
      label: 'corner of the grid',
      about: "The grid starts at each column's minimum, or at zero.",
      kind: ['minimum', 'zero'],
      advanced: true,
      default: 'minimum',
    },
    eps: {
      ...eps,
      label: 'half the cell size',
      about: 'The cells have sides of twice this. Default: large enough that two points in three are core.',
      default: async (context, values) => (await import('./lsh')).defaultHalfSide(context, values),
    },
    rounds: {
      label: 'shifted grids',
      about: 'More of them link more cores. Default: 2 ln n.',
      kind: 'integer',
      min: 1,
      advanced: true,
      default: ({ index }) => Math.max(1, Math.floor(2 * Math.log(index.count))),
    },
    assign: assignOrAll,
    seed,
  },
  toSplit: () => lower('eps'),
  limit: LIMITS.lsh,
  load: async () => (await import('./lsh')).lshDbscan,
};

export const srr: Method = {
  name: 'srr-dbscan',
  title: 'SRR-DBSCAN',
  use: 'Nearly exact DBSCAN by hashing, for many small, tight clusters in many dimensions.',
  citation:
    'Okkels, Aumüller, Thomsen and Zimek, "High-Dimensional Density-Based Clustering Using Locality-Sensitive Hashing"',
  needs: 'straight',
  parameters: {
    minPts,
    eps,
    failure: {
      label: 'chance of a miss',
      about: 'The chance that hashing misses a pair of neighbours.',
      kind: 'number',
      min: 1e-9,
      max: 0.99,
      default: 0.1,
    },
    repetitions: {
      label: 'hash tables',
      about:
        'With guaranteed, that chance holds for all pairs together; with fast, for each pair alone, from far fewer tables.',
      kind: ['guaranteed', 'fast'],
      default: 'guaranteed',
    },
    slack: {
      label: 'slack',
      about: 'Points up to (1 + slack) eps away may count towards a core.',
      kind: 'number',
      min: 0,
      max: 1,
      advanced: true,
      default: 0,
    },
    memory: {
      label: 'megabytes for tables',
      about: 'The most memory that the hash tables take, in megabytes.',
      kind: 'integer',
      min: 1,
      max: 2000,
      advanced: true,
      default: 256,
    },
    assign: assignOrNot,
    seed,
  },
  toSplit: () => lower('eps'),
  limit: LIMITS.srr,
  load: async () => (await import('./srr')).srrDbscan,
};
