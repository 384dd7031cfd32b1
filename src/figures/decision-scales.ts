/** The scales, log or linear, on which a decision graph opens: those on which its centers stand apart. */
import type { DependentTree } from '../engine/peaks/dependent-tree';
import type { Extent } from './axis';

export interface LogAxes {
  rho: boolean;
  delta: boolean;
}

export const LINEAR: LogAxes = { rho: false, delta: false };

/** On a linear axis, a value below this share of the largest cannot be told from the points at the axis's foot. */
const FOOT = 0.1;

/** Linear is the classic graph, so an axis is logarithmic only if linear would put centers at its foot. */
export function scalesFor(tree: DependentTree, extents: Record<keyof LogAxes, Extent>, centers: Int32Array): LogAxes {
  const isAtFoot = (axis: keyof LogAxes, share: number): boolean => {
    const ofCenters = Float64Array.from(centers, (center) => tree[axis][center]).sort();
    return ofCenters[Math.floor(share * centers.length)] < FOOT * extents[axis].max;
  };
  // δ decides, so every center must be clear of the foot; across, a few may crowd the edge.
  return { rho: isAtFoot('rho', 0.25), delta: isAtFoot('delta', 0) };
}
