/** The methods that work on the graph of each point's k nearest neighbours. */
import type { Metric } from '../../metric';
import { lower, type Method, type Parameter, raise, searchSlowdown, seed } from '../method';

const PROPAGATION = 'Pham, Zheng and Phibbs, "Scalable Varied-Density Clustering via Graph Propagation"';
const REVERSE_NEIGHBOURS =
  'Chowdhury, Helian and Cordeiro de Amorim, "Feature weighting in DBSCAN using reverse nearest neighbours" (2023)';

/** A default for k: √n, but no more than `most` gives. */
function neighbours(mostInWords: string, most: (count: number) => number): Parameter {
  return {
    label: 'neighbours',
    about: `How many nearest neighbours each point is linked to; more give fewer clusters. Default: √n, at most ${mostInWords}.`,
    kind: 'integer',
    min: 1,
    default: ({ index: { count } }) => Math.max(1, Math.ceil(Math.min(count - 1, Math.sqrt(count), most(count)))),
  };
}

const propagationK = neighbours('20', () => 20);
/** With fewer, chance gaps between the cores cut pieces off a large cluster. */
const reverseK = neighbours('3 log₂ n', (count) => 3 * Math.log2(count));

const clusters: Parameter = {
  label: 'most clusters',
  about: 'Stops after this many clusters, densest first, and gives the other points to the nearest. 0 sets no limit.',
  kind: 'integer',
  min: 0,
  advanced: true,
  default: 0,
};

const fewerNeighbours: Method['toSplit'] = (values) => (values.clusters === 1 ? raise('clusters') : lower('k'));

const graph: Parameter = {
  label: 'neighbour search',
  about: 'With ceos the neighbours are approximate, which is far quicker for many points in many dimensions.',
  kind: ['exact', 'ceos'],
  advanced: true,
  default: 'exact',
};

/** The most points without any structure whose 20 nearest neighbours are found in time. */
function searchLimit(dims: number, approximate: boolean, metric?: Metric): number {
  if (dims === 0) return 15_000;
  if (approximate && dims > 3) return Math.min(5e5, 1e8 / (dims + 150));
  const straight = dims <= 5 ? Infinity : dims <= 10 ? 3e6 / dims : Math.sqrt(5e10 / (1 + dims / 24));
  return straight / Math.sqrt(searchSlowdown(dims, metric));
}

/** For a method that has time and memory for so many edges, and whose default k goes up to `usualK`. */
function limitFor(edges: number, usualK: number): Method['limit'] {
  return (dims, given, metric) => {
    const k = Math.max(Number(given.k ?? usualK), 20);
    const most = Math.min(edges / k, searchLimit(dims, given.graph === 'ceos', metric) * Math.sqrt(20 / k));
    return Number(most.toPrecision(2));
  };
}

export const GRAPH_FAMILY: Method[] = [
  {
    name: 'ping',
    title: 'PING',
    use: 'For embeddings and other data in many dimensions, with clusters of unequal density that may touch.',
    citation: PROPAGATION,
    needs: 'distances',
    parameters: {
      k: propagationK,
      resolution: {
        label: 'resolution',
        about:
          'Higher gives more and smaller clusters; plain modularity is 1. Default: low enough that a round blob stays whole.',
        kind: 'number',
        min: 1e-9,
        default: async ({ index }, values) => (await import('./resolution')).defaultResolution(index, Number(values.k)),
      },
      weights: {
        label: 'link weights',
        about: 'Whether all links count the same, or each by the inverse of its length.',
        kind: ['equal', 'inverse'],
        advanced: true,
        default: 'equal',
      },
      graph,
      seed,
    },
    toSplit: () => raise('resolution'),
    limit: limitFor(2e7, 20),
    load: async () => (await import('./ping')).ping,
  },
  {
    name: 'dnp',
    title: 'DNP',
    use: 'For clusters of unequal density that do not touch; quicker than PING on much data.',
    citation: PROPAGATION,
    needs: 'distances',
    parameters: {
      k: propagationK,
      c: {
        label: 'density divisor',
        about: 'Density is measured at neighbour number k / c, so that it stays local when k is large.',
        kind: 'number',
        min: 1,
        advanced: true,
        default: 1,
      },
      edges: {
        label: 'links followed',
        about:
          'Labels spread along links in both directions, or as in the paper only to the nearest, which fragments more.',
        kind: ['symmetric', 'nearest'],
        advanced: true,
        default: 'symmetric',
      },
      graph,
      seed,
    },
    toSplit: () => lower('k'),
    limit: limitFor(3e7, 20),
    load: async () => (await import('./dnp')).dnp,
  },
  {
    name: 'dbscanr',
    title: 'DBSCANR',
    use: 'Like DBSCAN without a radius, for clusters of unequal density when every point should get a label.',
    citation: REVERSE_NEIGHBOURS,
    needs: 'distances',
    parameters: { k: reverseK, clusters },
    toSplit: fewerNeighbours,
    limit: limitFor(4e7, 60),
    load: async () => (await import('./dbscanr')).dbscanr,
  },
  {
    name: 'w-dbscanr',
    title: 'W-DBSCANR',
    use: 'DBSCANR for tables in which some columns may be pure noise, which it finds and mutes.',
    citation: REVERSE_NEIGHBOURS,
    experimental: true,
    needs: 'euclidean',
    parameters: {
      k: reverseK,
      clusters,
      beta: {
        label: 'weight exponent β',
        about: 'Nearer to 1, columns that look like noise are muted more.',
        kind: 'number',
        min: 1.1,
        max: 10,
        advanced: true,
        default: 2,
      },
    },
    toSplit: fewerNeighbours,
    // Every two columns are compared.
    limit: (dims, given) => (dims > 3000 ? 300 : limitFor(4e7, 60)(dims, given)),
    load: async () => (await import('./w-dbscanr')).weightedDbscanr,
  },
];
