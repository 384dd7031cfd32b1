/** The dependent tree cut down to its centers and the best peaks after them, in the order of a dendrogram. */
import { topRanked } from '../../engine/peaks/selection';
import { tidySum } from '../../engine/weights';
import { labelOf } from '../state/clusters';
import { sizesOf } from '../state/sizes';
import type { Result } from '../state/store';

export interface Branch {
  point: number;
  label: number;
  isCenter: boolean;
  /** The place in the list of the branch that it joins; −1 for the densest. */
  joins: number;
  /** The largest δ of it and of the branches that join it. */
  reach: number;
  /** Of a center, its cluster's size. Of another peak, that of the points of its cluster that lead to it. */
  size: number;
}

/** The tree grows in a few steps, so that it does not slide about while centers come and go. */
const LENGTHS = [10, 20, 40, 80];
export const MOST_BRANCHES = LENGTHS.at(-1)!;

function peaksToShow({ analysis: { tree }, clusters }: Result): number[] {
  const { selection, centers } = clusters;
  if (clusters.peaks.length === 0) return [];
  const length = LENGTHS.find((each) => each >= centers.length + 2) ?? MOST_BRANCHES;
  const best = topRanked(tree, selection.rhoMin, length).filter((point) => tree.delta[point] > 0);
  return [...new Set([tree.ranked[0], ...centers.subarray(0, length), ...best])].slice(0, length);
}

/** The number or the weight of the points that lead to a peak and have its label. */
function sizeBelow({ analysis, clusters }: Result, peak: number): number {
  const {
    weights,
    preorder: { placeOf, endAt },
  } = analysis;
  const { labelAt } = clusters;
  const [from, to] = [placeOf[peak], endAt[placeOf[peak]]];
  let size = 0;
  if (!weights) for (let place = from; place < to; place++) size += +(labelAt[place] === labelAt[from]);
  else {
    for (let point = 0; point < weights.length; point++) {
      const place = placeOf[point];
      if (place >= from && place < to && labelAt[place] === labelAt[from]) size += weights[point];
    }
  }
  return weights ? tidySum(size) : size;
}

export function branchesOf(result: Result): Branch[] {
  const { analysis, clusters } = result;
  const { placeOf, endAt } = analysis.preorder;
  const points = peaksToShow(result).sort((a, b) => placeOf[a] - placeOf[b]);
  const children = new Map(points.map((point) => [point, [] as number[]]));
  const reach = new Map(points.map((point) => [point, analysis.tree.delta[point]]));
  for (let i = points.length - 1; i > 0; i--) {
    const above = points.findLast((other, j) => j < i && endAt[placeOf[other]] > placeOf[points[i]])!;
    children.get(above)!.push(points[i]);
    reach.set(above, Math.max(reach.get(above)!, analysis.tree.delta[points[i]]));
  }

  const branches: Branch[] = [];
  function list(point: number, joins: number): void {
    const label = labelOf(analysis, clusters, point);
    const isCenter = clusters.centers[label] === point;
    const size = isCenter ? sizesOf(result).sizes[label] : sizeBelow(result, point);
    const at = branches.push({ point, label, isCenter, joins, reach: reach.get(point)!, size }) - 1;
    // The lowest joins are the nearest, so that no lines cross.
    for (const child of children.get(point)!.sort((a, b) => reach.get(a)! - reach.get(b)!)) list(child, at);
  }
  if (points.length > 0) list(points[0], -1);
  return branches;
}
