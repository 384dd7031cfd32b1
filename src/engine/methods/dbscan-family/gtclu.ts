/**
 * GTCLU and GMCLU, from "GTCLU: A Fast Tree-Based Clustering Framework for Big Data": the cells of a grid are clustered
 * by their counts and centroids, and points take their cell's label. O(n·d) to bin, then two passes over the pairs of
 * neighbouring cells.
 */
import { straightRadius } from '../../metric';
import { during, type Pace } from '../../pace';
import type { Points } from '../../points';
import type { TreeIndex } from '../../spatial/spatial-index';
import { UnionFind } from '../../union-find';
import { type Context, paceOf, type Run, type Value } from '../method';
import { type Bins, binner } from './binning';
import { boxOf } from './box';
import { attach, labelsOf } from './exact/search';
import { allPairs, type CellModel, type ForPairs, oneLayerPairs, touchingPairs } from './gtclu-pairs';

/** Keeps a sum that is whole but for rounding on the right side of a whole number. */
const ROUNDING = 1e-9;

/** The paper's cells for points in [0, 1]. Here the longest side of the box takes the place of 1. */
export async function cellModel(points: Points, radius: number, pace: Pace): Promise<CellModel & Bins> {
  const { data, dims } = points;
  const { low, width } = boxOf(points);
  const resolution = Math.max(1, Math.ceil((Math.sqrt(dims) * width) / radius - ROUNDING));
  const bins = await binner(points)({ origin: low, side: (width || 1) / resolution, last: resolution - 1 }, pace);
  const sums = new Float64Array(bins.sizes.length * dims);
  bins.cellOf.forEach((cell, point) => {
    for (let k = 0; k < dims; k++) sums[cell * dims + k] += data[point * dims + k] - low[k];
  });
  return { ...bins, radius, centroids: { data: sums.map((sum, at) => sum / bins.sizes[Math.floor(at / dims)]), dims } };
}

function pairsFor(variant: Value, model: CellModel, { index, random }: Context): ForPairs | Promise<ForPairs> {
  if (variant === 'gtclu') return allPairs(index, model);
  if (variant === 'gtclu-one-layer') return oneLayerPairs(model, random);
  return touchingPairs(index, model, variant === 'gmclu' ? Number.MAX_VALUE : model.radius);
}

export const gtclu: Run = async (context, values) => {
  const { eps, minPts } = values as Record<string, number>;
  const { space } = context.index as TreeIndex;
  const pace = paceOf(context);
  const model = await cellModel(space, straightRadius(space, eps), during(pace, 0, 0.3));
  const { cellOf, sizes, ids, radius } = model;
  const forPairs = await pairsFor(values.variant, model, context);

  const density = Float64Array.from(sizes);
  await forPairs(during(pace, 0.3, 0.65), (a, b, distance) => {
    const weight = Math.min(1, radius / (2 * distance));
    density[a] += sizes[b] * weight;
    density[b] += sizes[a] * weight;
  });
  const core = Uint8Array.from(density, (sum) => +(sum >= minPts * (1 - ROUNDING)));

  /** By count, and then by place in the grid, so that the order of the rows does not matter. */
  function outweighs(a: number, b: number): boolean {
    let lead = sizes[a] - sizes[b];
    for (let k = 0; k < ids.dims && lead === 0; k++) lead = ids.data[b * ids.dims + k] - ids.data[a * ids.dims + k];
    return lead > 0;
  }
  const sets = new UnionFind(sizes.length);
  const anchors = new Int32Array(sizes.length).fill(-1);
  await forPairs(during(pace, 0.65, 1), (a, b) => {
    const [inner, outer] = core[a] ? [a, b] : [b, a];
    if (core[outer]) sets.union(a, b);
    else if (core[inner] && (anchors[outer] < 0 || outweighs(inner, anchors[outer]))) anchors[outer] = inner;
  });
  const labels = attach(labelsOf(sets, core), anchors);
  return {
    labels: cellOf.map((cell) => labels[cell]),
    core: new Uint8Array(cellOf.length).map((_, point) => core[cellOf[point]]),
    notes: [`The points fill ${sizes.length.toLocaleString('en')} ${sizes.length === 1 ? 'cell' : 'cells'}.`],
  };
};
