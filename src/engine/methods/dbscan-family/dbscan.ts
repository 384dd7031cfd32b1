/**
 * Exact DBSCAN: "A Density-Based Algorithm for Discovering Clusters in Large Spatial Databases with Noise". Balls are
 * closed, a point counts itself, and a border point joins its nearest core. O(n) memory for any eps.
 */
import { paceOf, type Run } from '../method';
import { exactSearch } from './exact/choose';
import { clusterBy } from './exact/search';

export const dbscan: Run = async (context, values) => {
  const { eps, minPts } = values as { eps: number; minPts: number };
  return clusterBy(exactSearch(context.index, eps), minPts, paceOf(context));
};
