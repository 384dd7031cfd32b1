import type { Method, Parameter } from '../method';

const minPts: Parameter = {
  label: 'points for a core',
  about:
    'A point is core if this many lie within eps, itself included. Default: twice the columns (at most 20) or ln n, whichever is more.',
  kind: 'integer',
  min: 1,
  default({ index, texts }) {
    const [count, dims] = [texts?.length ?? index.count, !texts && 'tree' in index ? index.tree.dims : 2];
    const wanted = Math.max(Math.min(2 * dims, 20), Math.round(Math.log(count)));
    return Math.min(wanted, Math.max(2, Math.floor(count / 4)), count);
  },
};

const eps: Parameter = {
  label: 'radius',
  about: 'Points this near are neighbours. Default: the knee of the sorted k-distances.',
  kind: 'distance',
  default: async (context, values) => (await import('../k-distances')).defaultEps(context, Number(values.minPts)),
};

export const DBSCAN_FAMILY: Method[] = [
  {
    name: 'dbscan',
    title: 'DBSCAN',
    use: 'Clusters of any shape and similar density, with noise between them.',
    citation:
      'Ester, Kriegel, Sander and Xu, "A Density-Based Algorithm for Discovering Clusters in Large Spatial Databases with Noise"',
    needs: 'distances',
    parameters: { minPts, eps },
    limit: (dims) => (dims <= 3 ? 1e7 : 2e5),
    load: async () => (await import('./dbscan')).dbscan,
  },
];
