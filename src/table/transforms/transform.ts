/** What a transform of a column must supply. Each is a file beside this one, with a line in registry.ts. */
import type { Points } from '../../engine/points';

/** Coordinate `axis` becomes (value − origin) / unit, or 0 if the unit is 0. */
export interface Rescaling {
  axis: number;
  origin: number;
  unit: number;
}

export interface Transform {
  /** In menus. */
  title: string;
  /** Transforms one axis in place, and returns what it did, so that new rows can be treated alike. */
  fit(points: Points, axis: number, range: { min: number; width: number }): Rescaling[];
}

export function rescale({ data, dims }: Points, rescaling: Rescaling): Rescaling {
  const { axis, origin, unit } = rescaling;
  for (let at = axis; at < data.length; at += dims) data[at] = unit > 0 ? (data[at] - origin) / unit : 0;
  return rescaling;
}
