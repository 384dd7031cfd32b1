/**
 * The decision graph behind "Guaranteed Recovery of Unambiguous Clusters". With no least seed size, a point founds a
 * seed exactly if its γ, path δ over sparsity, exceeds the stretch A. So one pass over the spanning tree replaces the
 * paper's O(n³ log n) search for A.
 */
import { bestOf } from '../../../best-of';
import { everyoneOf } from '../../../order';
import { pathDeltas } from '../../../deltas/path/path';
import type { SpanningTree } from '../../../spatial/spanning-tree';
import type { SpatialIndex } from '../../../spatial/spatial-index';

const MOST_SUGGESTED = 50;

/** Each point's reach. Stacks of equal points have none, and get half the finest step in the data. */
export function sparsityOf({ reach, weight }: SpanningTree): Float64Array {
  const finest = weight.find((step) => step > 0) ?? 1;
  return reach.map((own) => own || finest / 2);
}

/** Infinite for the densest point. */
export function gammasOf(tree: SpanningTree): Float64Array {
  const sparsity = sparsityOf(tree);
  const { delta } = pathDeltas(tree, (a, b) => (sparsity[a] - sparsity[b] || a - b) < 0);
  return delta.map((own, point) => own / sparsity[point]);
}

/** The number of peaks before the steepest fall in γ, under a density smooth enough that chance peaks stay low. */
export async function suggestedClusters(index: SpatialIndex): Promise<number> {
  if (index.count < 4) return 1;
  const tree = await index.spanningTree(Math.floor(Math.log2(index.count)));
  const gamma = gammasOf(tree).sort().reverse();
  const counts = everyoneOf(Math.min(MOST_SUGGESTED + 1, index.count)).filter((k) => k > 1 && gamma[k - 1] > 1);
  return bestOf(counts, (k) => gamma[k - 1] / Math.max(gamma[k], 1)) ?? 1;
}
