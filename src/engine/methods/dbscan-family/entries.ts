/** DBSCAN and its relatives. */
import { lower, type Method, seed } from '../method';
import { LIMITS } from './limits';
import { assignOrNot, defaultMinPts, dimsIn, eps, kDistances, linkFactor, minPts } from './parameters';
import { lsh, plusPlus, sng, srr } from './randomised-entries';

const dbscan: Method = {
  name: 'dbscan',
  title: 'DBSCAN',
  use: 'Clusters of any shape and similar density, with noise between them.',
  citation:
    'Ester, Kriegel, Sander and Xu, "A Density-Based Algorithm for Discovering Clusters in Large Spatial Databases with Noise"',
  needs: 'distances',
  parameters: { minPts, eps },
  toSplit: () => lower('eps'),
  limit: LIMITS.exact,
  load: async () => (await import('./dbscan')).dbscan,
};

const robust: Method = {
  name: 'robust-dbscan',
  title: 'Robust DBSCAN',
  use: 'When DBSCAN finds the right dense regions but cuts them into pieces.',
  citation: 'Jiang, Jang and Nachum, "Robustness Guarantees for Density Clustering"',
  needs: 'distances',
  parameters: {
    minPts,
    eps,
    linkFactor: linkFactor(1.2),
    linkThrough: {
      label: 'points that link',
      about:
        'With wide-cores, a point that is core only at the link radius can bridge two clusters; with cores-only it cannot.',
      kind: ['wide-cores', 'cores-only'],
      advanced: true,
      default: 'wide-cores',
    },
    assign: assignOrNot,
  },
  toSplit: () => lower('eps'),
  limit: LIMITS.robust,
  load: async () => (await import('./robust')).robustDbscan,
};

const knn: Method = {
  name: 'knn-dbscan',
  title: 'kNN-DBSCAN',
  use: 'Many dimensions or very uneven density: cores are linked only to their nearest neighbours.',
  citation: 'Chen, Ruys and Biros, "KNN-DBSCAN: a DBSCAN in high dimensions"',
  needs: 'distances',
  parameters: {
    minPts: {
      ...minPts,
      about:
        'A point is core if this many lie within eps, and it is linked to just those. Default: as for dbscan, but at least 10.',
      min: 2,
      default: (context) => Math.max(2, defaultMinPts(context, 10)),
    },
    eps,
    graph: {
      label: 'neighbour graph',
      about: 'An approximate graph is quicker for many points in many dimensions, and may miss a few cores.',
      kind: ['exact', 'approximate'],
      advanced: true,
      default: 'exact',
    },
    seed,
  },
  toSplit: () => lower('eps'),
  limit: LIMITS.knn,
  load: async () => (await import('./knn')).knnDbscan,
};

const metric: Method = {
  name: 'metric-dbscan',
  title: 'Metric DBSCAN',
  use: 'DBSCAN on a text column under edit distance, or on wide rows that lie near a simple shape.',
  citation: 'Mo, Song and Ding, "Towards Metric DBSCAN: Exact, Approximate, and Streaming Algorithms"',
  needs: 'distances',
  takesText: true,
  parameters: {
    minPts,
    eps,
    variant: {
      label: 'variant',
      about:
        'approximate links only a summary of the cores; streaming finds that summary in three passes over the rows.',
      kind: ['exact', 'approximate', 'streaming'],
      advanced: true,
      default: 'exact',
    },
    slack: {
      label: 'slack',
      about: 'Unless exact, cores up to (1 + slack) eps apart may be linked.',
      kind: 'number',
      min: 0,
      max: 2,
      advanced: true,
      default: 0.5,
    },
  },
  toSplit: () => lower('eps'),
  limit: LIMITS.metric,
  load: async () => (await import('./metric')).metricDbscan,
};

const gtclu: Method = {
  name: 'gtclu',
  title: 'GTCLU',
  use: 'A coarse look at millions of points in few dimensions: it clusters the cells of a grid.',
  citation: 'Fan and Feng, "GTCLU: A Fast Tree-Based Clustering Framework for Big Data"',
  needs: 'straight',
  parameters: {
    minPts: {
      ...minPts,
      about: "A cell is core if its points and a share of its neighbours' come to this many. Default: as for dbscan.",
    },
    variant: {
      label: 'variant',
      about:
        'Cells are neighbours if their centroids are within eps (gtclu; gtclu-one-layer finds most such pairs), if they touch (gmclu), or both (gmclu-within-eps).',
      kind: ['gtclu', 'gtclu-one-layer', 'gmclu', 'gmclu-within-eps'],
      advanced: true,
      default: 'gtclu',
    },
    eps: {
      ...eps,
      about:
        "The cells' diagonal is at most this. Default: the knee of the sorted k-distances for twice minPts, and more for gmclu in many dimensions.",
      async default(context, values) {
        const knee = await (await kDistances()).defaultEps(context, 2 * Number(values.minPts) - 1);
        return String(values.variant).startsWith('gmclu') ? knee * Math.max(1, Math.sqrt(dimsIn(context)) / 2) : knee;
      },
    },
    seed,
  },
  toSplit: () => lower('eps'),
  limit: LIMITS.gtclu,
  load: async () => (await import('./gtclu')).gtclu,
};

export const DBSCAN_FAMILY: Method[] = [dbscan, plusPlus, sng, robust, knn, lsh, srr, metric, gtclu];
