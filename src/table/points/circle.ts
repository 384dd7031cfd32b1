/** A circular column, such as an angle or an hour, as points on a circle whose circumference is its period. */
import type { Numbers } from '../table';

/** Values that are whole turns apart get the very same angle. */
const angleOf = (value: number, period: number): number =>
  (2 * Math.PI * (value - period * Math.floor(value / period))) / period;

/** Two coordinates, in the column's unit. Their distance is the chord, which for near values is their difference. */
export function circleAxes(values: Numbers, period: number): Float64Array[] {
  const radius = period / (2 * Math.PI);
  const angles = new Float64Array(values).map((value) => angleOf(value, period));
  return [angles.map((angle) => radius * Math.cos(angle)), angles.map((angle) => radius * Math.sin(angle))];
}

/** The direction of the values' mean on the circle: around 0 if any of them is negative, and else from 0 up. */
export function circularMean(values: Iterable<number>, period: number, weights?: number[]): number {
  let [across, up, count, signed, at] = [0, 0, 0, false, 0];
  for (const value of values) {
    const weight = weights?.[at++] ?? 1;
    if (Number.isNaN(value)) continue;
    across += weight * Math.cos(angleOf(value, period));
    up += weight * Math.sin(angleOf(value, period));
    signed ||= value < 0;
    count++;
  }
  const mean = count > 0 ? (Math.atan2(up, across) * period) / (2 * Math.PI) : NaN;
  return mean < 0 && !signed ? mean + period : mean;
}
