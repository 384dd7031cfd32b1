/** What a selection makes of an analysis. This is all the work that a drag causes, besides drawing. */
import { coloursByPoint, type Looks } from '../../analysis/clustering';
import { applyEdits, hasEdits } from '../../engine/peaks/edits';
import { blockLabelsFor, labelPlaces } from '../../engine/peaks/preorder';
import { chooseCenters, type Selection, largestDrop } from '../../engine/peaks/selection';
import { withFixedColours } from '../../figures/colours';
import type { Analysis } from '../session/session';

export interface Clusters {
  /** The user's, or else the suggested one. */
  selection: Selection;
  /** The points at which the selection cuts the tree. Without edits, they are the centers. */
  peaks: Int32Array;
  centers: Int32Array;
  sizes: Int32Array;
  noise: number;
  /** Labels by place in the preorder. The array is reused by the next selection on the same analysis. */
  labelAt: Int32Array;
  /** By point: the place in the palette of a cluster that has it as its center. */
  colourOf: Uint8Array;
  /** Its labels are not those of the table, so they are not shown. */
  unnumbered?: boolean;
}

const labelArrays = new WeakMap<Analysis, Int32Array>();
/** By array of labels, unless edits have changed it since. */
const knownBlocks = new WeakMap<Int32Array, Int32Array>();
const recoloured = new WeakMap<Analysis, { colours: Looks['colours']; colourOf: Uint8Array }>();

function labelArrayOf(analysis: Analysis): Int32Array {
  if (!labelArrays.has(analysis)) labelArrays.set(analysis, new Int32Array(analysis.tree.rho.length));
  return labelArrays.get(analysis)!;
}

function coloursOf(analysis: Analysis, colours: Looks['colours']): Uint8Array {
  if (!colours) return analysis.colourOf;
  if (recoloured.get(analysis)?.colours !== colours) {
    const colourOf = withFixedColours(analysis.colourOf, coloursByPoint(colours, analysis.rows));
    recoloured.set(analysis, { colours, colourOf });
  }
  return recoloured.get(analysis)!.colourOf;
}

export const selectionIn = ({ suggestion, tree }: Analysis, chosen: Selection | null): Selection =>
  chosen ?? suggestion?.selection ?? { rhoMin: 0, rule: { clusters: largestDrop(tree) } };

export function clustersOf(
  analysis: Analysis,
  chosen: Selection | null,
  colours?: Looks['colours'],
  labelAt = labelArrayOf(analysis),
): Clusters {
  const { tree, preorder } = analysis;
  const selection = selectionIn(analysis, chosen);
  const peaks = chooseCenters(tree, selection);
  const blockLabels = knownBlocks.get(labelAt) ?? blockLabelsFor(preorder);
  const plain = { centers: peaks, sizes: labelPlaces(preorder, peaks, selection.rhoMin, labelAt, blockLabels) };
  if (hasEdits(selection)) knownBlocks.delete(labelAt);
  else knownBlocks.set(labelAt, blockLabels);
  const { centers, sizes } = hasEdits(selection)
    ? applyEdits(tree, selection, peaks, { labels: labelAt, placeOf: preorder.placeOf, sizes: plain.sizes })
    : plain;
  let noise = labelAt.length;
  for (let cluster = 0; cluster < sizes.length; cluster++) noise -= sizes[cluster];
  return { selection, peaks, centers, sizes, noise, labelAt, colourOf: coloursOf(analysis, colours) };
}

/** The same, leaving the clusters on the screen as they are. */
export const trialClusters = (analysis: Analysis, selection: Selection | null, colours?: Looks['colours']): Clusters =>
  clustersOf(analysis, selection, colours, new Int32Array(analysis.tree.rho.length));

/** The labels by point, in a new array. */
export function labelsOf({ preorder: { placeOf } }: Analysis, { labelAt }: Clusters): Int32Array {
  const labels = new Int32Array(placeOf.length);
  for (let point = 0; point < labels.length; point++) labels[point] = labelAt[placeOf[point]];
  return labels;
}

export const labelOf = ({ preorder }: Analysis, { labelAt }: Clusters, point: number): number =>
  labelAt[preorder.placeOf[point]];

export const rowOf = ({ rows }: Analysis, point: number): number => (rows ? rows[point] : point);

/** The user's name for a cluster, if it has one. */
export const nameOf = (
  { analysis, clusters, step }: { analysis: Analysis; clusters: Clusters; step: Looks },
  label: number,
): string | undefined => step.names[rowOf(analysis, clusters.centers[label])];

/**
 * A point, its parent, and so on up to its center. For noise, the point alone. In an edited cluster, the chain ends
 * where it would leave the cluster, which may be short of the center.
 */
export function chainOf(analysis: Analysis, clusters: Clusters, point: number): number[] {
  const label = labelOf(analysis, clusters, point);
  const chain = [point];
  while (label >= 0 && point !== clusters.centers[label]) {
    point = analysis.tree.parent[point];
    if (point < 0 || labelOf(analysis, clusters, point) !== label) break;
    chain.push(point);
  }
  return chain;
}
