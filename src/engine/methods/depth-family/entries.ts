/** The methods that judge gaps against local density, by statistical depth, or by blocks of similarity. */
import type { Metric } from '../../metric';
import { type Method, type Parameter, raise, searchSlowdown, seed, type Values } from '../method';

/** Up to this many dimensions, directions from the origin say too little. */
const FEW_DIMS = 20;

const clusters: Parameter = {
  label: 'clusters',
  about: 'How many clusters to find. Default: the number of density peaks that stand well apart along the data.',
  kind: 'integer',
  min: 1,
  max: 1000,
  default: async ({ index }) => (await import('./mse/peaks')).suggestedClusters(index),
};

const rounded = (count: number): number => Number(count.toPrecision(2));

/** The most points whose neighbours are found in `time` seconds even if they have no structure. */
function searchedIn(time: number, dims: number, metric?: Metric): number {
  const seconds = time / searchSlowdown(dims, metric);
  const byScan = Math.sqrt((seconds * 5e8) / (1 + dims / 24));
  return dims > 10 ? byScan : Math.max(byScan, (seconds * 1.5e5) / dims ** 1.5);
}

function mseLimit(dims: number, { variant = 'exact', clusters = 10 }: Values, metric?: Metric): number {
  if (variant === 'exact') return dims === 0 ? 10_000 : rounded(Math.min(200_000, searchedIn(8, dims, metric)));
  const trees = Math.max(3, Number(clusters)) * (variant === 'auto' ? 400 : 20);
  const byScan = Math.min(dims === 0 ? 4000 : 2500, Math.sqrt(1.6e10 / trees));
  return rounded(dims === 0 || variant === 'auto' ? byScan : Math.max(byScan, searchedIn(40 / trees, dims, metric)));
}

const similarityFor = (dims: number): string => (dims > FEW_DIMS ? 'subspace' : 'neighbours');

export const DEPTH_FAMILY: Method[] = [
  {
    name: 'mse',
    title: 'Minimal seed expansion',
    use: 'For a known number of clusters of any shape and unequal density, when every point should get a label.',
    citation: 'Mazooji and Shomorony, "Guaranteed Recovery of Unambiguous Clusters"',
    needs: 'distances',
    parameters: {
      clusters,
      variant: {
        label: 'variant',
        about:
          'exact is sure to find clusters that stand apart; overlap suits those that touch; auto is overlap with minSize and spread chosen for the most compact clusters.',
        kind: ['exact', 'overlap', 'auto'],
        default: 'exact',
      },
      minSize: {
        label: 'smallest seed',
        about:
          'The fewest points that a cluster may grow from. Default: 1 for exact, or else half the mean cluster size.',
        kind: 'integer',
        min: 1,
        default: ({ index }, values) =>
          values.variant === 'exact' ? 1 : Math.ceil(index.count / (2 * Number(values.clusters))),
      },
      spread: {
        label: 'density spread',
        about:
          'How many times sparser than the first seed another may be, or 0 for no limit. Default: 0 for exact, or else 20.',
        kind: 'number',
        min: 0,
        advanced: true,
        default: (_, values) => (values.variant === 'exact' ? 0 : 20),
      },
      minPts: {
        label: 'points for density',
        about: 'Sparsity is the radius that holds this many points, the point itself included.',
        kind: 'integer',
        min: 2,
        max: 100,
        advanced: true,
        default: 3,
      },
    },
    toSplit: () => raise('clusters'),
    limit: mseLimit,
    load: async () => (await import('./mse/mse')).mse,
  },
  {
    name: 'crad',
    title: 'CRAD',
    use: 'For a few columns in unlike units and clusters of unequal density, with no radius or count to choose.',
    citation: 'Huang and Gel, "CRAD: Clustering with Robust Autocuts and Depth"',
    needs: 'euclidean',
    parameters: {
      minPts: {
        label: 'points for a core',
        about:
          'A core has this many points in its neighbourhood, itself included. 2 is plain CRAD, and more its DBSCAN hybrid.',
        kind: 'integer',
        min: 2,
        max: 100,
        default: 2,
      },
      scatter: {
        label: 'scatter estimate',
        about: 'Distances are scaled by the spread of the tightest half of the points (mcd), or by that of all.',
        kind: ['mcd', 'covariance'],
        advanced: true,
        default: 'mcd',
      },
      links: {
        label: 'links followed',
        about:
          'Clusters spread along links in both directions, or as in the paper only outwards, which depends on the order of the rows.',
        kind: ['symmetric', 'directed'],
        advanced: true,
        default: 'symmetric',
      },
      range: {
        label: 'histogram range',
        about: "The bins cover all depths from 0 to 1, or as in the authors' code each point's own range.",
        kind: ['all', 'own'],
        advanced: true,
        default: 'all',
      },
      step: {
        label: 'valley width',
        about: 'A valley is a bin lower than this many bins on either side.',
        kind: 'integer',
        min: 1,
        max: 10,
        advanced: true,
        default: 1,
      },
      seed,
      bins: {
        label: 'bins',
        about:
          'More bins give smaller neighbourhoods. Default: the number near a fifth of the points that gives the most compact clusters.',
        kind: 'integer',
        min: 3,
        max: 100_000,
        default: async (context, values) => (await import('./crad/crad')).automaticBins(context, values),
      },
    },
    toSplit: () => raise('bins'),
    limit: (dims, { bins }) =>
      rounded(Math.sqrt(bins === undefined ? 4e10 / (150 + 25 * dims) : 4e10 / (40 + 4 * dims))),
    load: async () => (await import('./crad/crad')).crad,
  },
  {
    name: 'dlcc',
    title: 'DLCC',
    use: 'For small tables in any number of dimensions, where clusters have a clear middle but no clear density peak.',
    citation:
      'Wang, Leblanc and McNicholas, "Depth-Based Local Center Clustering: A Framework for Handling Different Clustering Scenarios"',
    needs: 'straight',
    parameters: {
      clusters,
      strategy: {
        label: 'strategy',
        about:
          'min suits clusters of like size that may overlap; max suits curved clusters or those of unlike size. Default: max for up to 3 columns.',
        kind: ['min', 'max'],
        default: ({ index: { space } }) => ('dims' in space && space.dims <= 3 ? 'max' : 'min'),
      },
      size: {
        label: 'neighbourhood size',
        about:
          'How many points each local center stands for. Default: for min, 0.8 of the mean cluster size; for max, half of it, at most 30.',
        kind: 'integer',
        min: 2,
        default({ index }, values) {
          const mean = index.count / Number(values.clusters);
          return Math.max(2, Math.round(values.strategy === 'min' ? 0.8 * mean : Math.min(30, mean / 2)));
        },
      },
    },
    toSplit: () => raise('clusters'),
    limit: (dims) => rounded(Math.cbrt(6e10 / (4 + 2 * dims))),
    load: async () => (await import('./dlcc/dlcc')).dlcc,
  },
  {
    name: 'bd-dbscan',
    title: 'BD-DBSCAN',
    use: 'For images, spectra and other data whose clusters lie near flat subspaces; it draws the similarities as blocks.',
    citation: 'Xing and Zhao, "Block-Diagonal Guided DBSCAN Clustering"',
    needs: 'distances',
    parameters: {
      similarity: {
        label: 'similarity',
        about: `Points are similar if they help to express each other (subspace, as in the paper) or lie near. Default: subspace above ${FEW_DIMS} columns.`,
        kind: ['subspace', 'neighbours'],
        default: ({ index: { space } }) => similarityFor('dims' in space ? space.dims : 0),
      },
      k: {
        label: 'neighbours',
        about: "A point's density is its similarity to the last of this many neighbours: the paper's δ.",
        kind: 'integer',
        min: 1,
        max: 100,
        advanced: true,
        default: 10,
      },
      lambda: {
        label: 'penalty λ',
        about: 'For the subspace similarity; higher suits noisier data.',
        kind: 'number',
        min: 0,
        max: 1000,
        advanced: true,
        default: 1,
      },
      clusters: {
        ...clusters,
        about:
          'How many blocks to cut. Default: for subspace, the count after which cuts gain much less; for neighbours, the number of density peaks that stand well apart.',
        default: async (context, values) => (await import('./bd-dbscan/bd-dbscan')).suggestedBlocks(context, values),
      },
    },
    toSplit: () => raise('clusters'),
    limit(dims, { similarity = similarityFor(dims), k = 10 }, metric) {
      if (similarity === 'subspace') return rounded(Math.sqrt(8e7 / (20 + 0.7 * Math.min(dims, 300))));
      return dims === 0 ? 10_000 : rounded(Math.min(5e6 / Math.max(10, Number(k)), searchedIn(30, dims, metric)));
    },
    load: async () => (await import('./bd-dbscan/bd-dbscan')).bdDbscan,
  },
];
