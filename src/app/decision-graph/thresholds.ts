/** Between pixels of the decision graph and the thresholds that they stand for. */
import type { Scale } from '../../figures/axis';
import { clamp } from '../../figures/region';
import type { Frame } from '../plot/use-zoom';

/** The width of the strip of cluster counts beside the graph. */
export const STRIP_WIDTH = 26;

/** The value at a pixel with no more digits than a pixel can tell apart, so that the number fields show all of it. */
function valueAt(scale: Scale, pixel: number): number {
  const value = scale.invert(pixel);
  if (value <= 0) return 0;
  const digits = Math.floor(Math.log10(value)) - Math.floor(Math.log10(Math.abs(scale.invert(pixel + 1) - value))) + 1;
  return Number(value.toPrecision(clamp(digits, 1, 15)));
}

/** A log axis has no 0, so its foot stands for it. */
export function rhoAt({ x, axes, width }: Frame, pixel: number): number {
  const inside = clamp(pixel, 0, width);
  return Math.abs(inside - x(axes[0].domain[0])) < 1 ? 0 : valueAt(x, inside);
}

/** It stops a pixel short of 0, where every point would be a center: a drag that overshoots never means that. */
export const deltaAt = ({ y, height }: Frame, pixel: number): number =>
  valueAt(y, clamp(pixel, 0, y.domain()[0] > 0 ? height : Math.max(0, y(0) - 1)));
