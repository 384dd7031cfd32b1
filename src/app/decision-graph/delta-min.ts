import { lineFor } from '../../engine/peaks/plateaus';
import { byDelta, chooseCenters } from '../../engine/peaks/selection';
import type { Clusters } from '../state/clusters';
import type { Result } from '../state/store';

const known = new WeakMap<Clusters, number | undefined>();

/** The δmin in force; for a number of clusters, one that selects the same centers, if there is such a δmin. */
export function deltaMinOf(result: Result): number | undefined {
  const { clusters } = result;
  if ('deltaMin' in clusters.selection.rule) return clusters.selection.rule.deltaMin;
  if (!known.has(clusters)) known.set(clusters, equivalentDeltaMin(result));
  return known.get(clusters);
}

function equivalentDeltaMin({ analysis: { tree, extents }, clusters }: Result): number | undefined {
  const { rhoMin, rule } = clusters.selection;
  const centers = chooseCenters(tree, { rhoMin, rule });
  if (centers.length === 0) return undefined;
  if (tree.by === 'delta') return lineFor(tree, centers.length, rhoMin);
  const lowest = centers.reduce((least, point) => Math.min(least, tree.delta[point]), Infinity);
  const countAt = (deltaMin: number): number => byDelta(tree, rhoMin, deltaMin, centers.length).length;
  // Well inside the gap below the centers if it is wide, and a round number if one fits.
  const tries =
    lowest === Infinity ? [1.03 * extents.delta.max || 1] : [0.7, 0.85, 0.95, 0.99].map((share) => lowest * share);
  return tries
    .map((deltaMin) => Number(deltaMin.toPrecision(3)))
    .find((deltaMin) => countAt(deltaMin) === centers.length);
}
