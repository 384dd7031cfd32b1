import { deltaMinFor } from '../../figures/region';
import type { Clusters } from '../state/clusters';
import type { Result } from '../state/store';

const known = new WeakMap<Clusters, number | undefined>();

/** `deltaMinFor`, once for each selection. */
export function deltaMinOf({ analysis: { tree, extents }, clusters }: Result): number | undefined {
  if (!known.has(clusters)) known.set(clusters, deltaMinFor(tree, clusters.selection, extents.delta.max));
  return known.get(clusters);
}
