/** What a selection makes of an analysis. This is all the work that a drag causes, besides drawing. */
import { labelPlaces } from '../../engine/peaks/preorder';
import { chooseCenters, type Selection, largestDrop } from '../../engine/peaks/selection';
import type { Analysis } from '../session/session';

export interface Clusters {
  /** The user's, or else the suggested one. */
  selection: Selection;
  centers: Int32Array;
  sizes: Int32Array;
  noise: number;
  /** Labels by place in the preorder. The array is reused by the next selection on the same analysis. */
  labelAt: Int32Array;
}

const labelArrays = new WeakMap<Analysis, Int32Array>();

export function clustersOf(analysis: Analysis, chosen: Selection | null): Clusters {
  const { tree, preorder } = analysis;
  const selection = chosen ?? analysis.suggestion?.selection ?? { rhoMin: 0, rule: { clusters: largestDrop(tree) } };
  const labelAt = labelArrays.get(analysis) ?? new Int32Array(tree.rho.length);
  labelArrays.set(analysis, labelAt);
  const centers = chooseCenters(tree, selection);
  const sizes = labelPlaces(preorder, centers, selection.rhoMin, labelAt);
  let noise = labelAt.length;
  for (let cluster = 0; cluster < sizes.length; cluster++) noise -= sizes[cluster];
  return { selection, centers, sizes, noise, labelAt };
}

export const labelOf = ({ preorder }: Analysis, { labelAt }: Clusters, point: number): number =>
  labelAt[preorder.placeOf[point]];

export const rowOf = ({ rows }: Analysis, point: number): number => (rows ? rows[point] : point);

/** A point, its parent, and so on up to its center. For noise, the point alone. */
export function chainOf(analysis: Analysis, clusters: Clusters, point: number): number[] {
  const label = labelOf(analysis, clusters, point);
  const chain = [point];
  while (label >= 0 && point !== clusters.centers[label]) chain.push((point = analysis.tree.parent[point]));
  return chain;
}
