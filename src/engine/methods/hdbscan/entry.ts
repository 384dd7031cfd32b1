import { dimsOf } from '../../points';
import { LIMITS } from '../dbscan-family/limits';
import { lower, type Method } from '../method';

export const HDBSCAN: Method = {
  name: 'hdbscan',
  title: 'HDBSCAN',
  use: 'Clusters of any shape and unequal density, with noise between them and no radius to choose.',
  citation: 'Campello, Moulavi and Sander, "Density-Based Clustering Based on Hierarchical Density Estimates"',
  needs: 'distances',
  parameters: {
    minPts: {
      label: 'smallest cluster',
      about:
        'The fewest points of a cluster, and the number that density is measured over, the point itself included. Default: √n / 2, from 5 to 20.',
      kind: 'integer',
      min: 2,
      default: ({ index: { count } }) => Math.max(2, Math.min(count, 20, Math.max(5, Math.ceil(Math.sqrt(count) / 2)))),
    },
    variant: {
      label: 'variant',
      about:
        "r gives the labels of R's dbscan package, in quadratic time; paper does not depend on the order of the rows, and at a small minPts gives fewer fragments. Default: r for up to 10,000 points, and for fewer above 10 columns.",
      kind: ['r', 'paper'],
      advanced: true,
      default: ({ index: { count, space } }) => (count ** 2 * Math.max(10, dimsOf(space)) <= 1e9 ? 'r' : 'paper'),
    },
  },
  toSplit: () => lower('minPts'),
  limit: LIMITS.hdbscan,
  load: async () => (await import('./hdbscan')).hdbscan,
};
