/**
 * HDBSCAN*: Campello, Moulavi and Sander, "Density-Based Clustering Based on Hierarchical Density Estimates". The
 * spanning tree of path δ holds every DBSCAN* clustering at once; of the clusters in it, the most stable are taken.
 * O(n) after the tree.
 */
import { InputError } from '../../input-error';
import { during } from '../../pace';
import { paceOf, type Run } from '../method';
import { condenseAsR } from './as-in-r';
import { condense, type CondensedTree } from './condensed-tree';

/** For each cluster, the sum over its points of the range of density in which it holds them. */
function stabilitiesOf({ clusters, clusterOf, exits }: CondensedTree): Float64Array {
  const stabilities = new Float64Array(clusters.length);
  for (let point = 0; point < exits.length; point++)
    stabilities[clusterOf[point]] += exits[point] - clusters[clusterOf[point]].birth;
  for (const { parent, birth, size } of clusters.slice(0, -1))
    stabilities[parent] += size * (birth - clusters[parent].birth);
  return stabilities;
}

/**
 * For each cluster, the selected one that holds it, or −1. By excess of mass, a cluster is selected if it is at least as
 * stable as the best selection below it. The root never is.
 */
function selectedAbove(tree: CondensedTree): Int32Array {
  const [{ clusters }, stabilities] = [tree, stabilitiesOf(tree)];
  const below = new Float64Array(clusters.length);
  for (let cluster = 0; cluster < clusters.length - 1; cluster++) {
    below[clusters[cluster].parent] += Math.max(stabilities[cluster], below[cluster]);
  }
  const selected = new Int32Array(clusters.length).fill(-1);
  for (let cluster = clusters.length - 2; cluster >= 0; cluster--) {
    const above = selected[clusters[cluster].parent];
    selected[cluster] = above < 0 && stabilities[cluster] >= below[cluster] ? cluster : above;
  }
  return selected;
}

export const hdbscan: Run = async (context, values) => {
  const [{ index }, minPts, asR] = [context, Number(values.minPts), values.variant === 'r'];
  if (minPts > index.count) throw new InputError(`minPts is ${minPts}, but there are only ${index.count} points.`);
  const spanning = await index.spanningTree(minPts - 1, during(context, 0, asR ? 0.2 : 0.9).onProgress);
  await index.pause();
  const tree = asR
    ? await condenseAsR(index.distance, spanning.reach, minPts, during(paceOf(context), 0.2, 1))
    : condense(spanning, minPts);
  const selected = selectedAbove(tree);
  const labels = tree.clusterOf.map((cluster) => selected[cluster]);
  if (tree.clusters.length > 1) return { labels };
  const remedy = minPts > 2 ? ' For smaller clusters, lower minPts.' : '';
  return { labels, notes: [`The points never part into two groups of ${minPts} or more, so all are noise.${remedy}`] };
};
