/** A circular column, such as an angle or an hour, as points on a circle whose circumference is its period. */
import { cosineOfTurn } from '../../engine/portable-math';
import type { Numbers } from '../table';

/** From 0 to 1. Values that are whole turns apart get the very same share. */
const turnOf = (value: number, period: number): number => (value - period * Math.floor(value / period)) / period;

/** Two coordinates, in the column's unit. Their distance is the chord, which for near values is their difference. */
export function circleAxes(values: Numbers, period: number): Float64Array[] {
  const radius = period / (2 * Math.PI);
  const turns = new Float64Array(values).map((value) => turnOf(value, period));
  return [0, 0.25].map((lag) => turns.map((turn) => radius * cosineOfTurn(turn - lag)));
}

/** The direction of the values' mean on the circle: around 0 if any of them is negative, and else from 0 up. */
export function circularMean(values: Iterable<number>, period: number, weights?: number[]): number {
  let [across, up, count, signed, at] = [0, 0, 0, false, 0];
  for (const value of values) {
    const weight = weights?.[at++] ?? 1;
    if (Number.isNaN(value)) continue;
    across += weight * cosineOfTurn(turnOf(value, period));
    up += weight * cosineOfTurn(turnOf(value, period) - 0.25);
    signed ||= value < 0;
    count++;
  }
  const mean = count > 0 ? (Math.atan2(up, across) * period) / (2 * Math.PI) : NaN;
  // The last digits of atan2 depend on the browser.
  return Number((mean < 0 && !signed ? mean + period : mean).toPrecision(10));
}
