/** Putting the columns on one scale, and writing them side by side as points. */
import type { Points } from '../../engine/points';
import type { Numbers } from '../table';
import type { Scaling } from './settings';
import type { Range } from './survey';

/** A value becomes (value − origin) / unit, or 0 if the unit is 0. */
export interface Rescaling {
  origin: number;
  unit: number;
}

const rescaled = (value: number, { origin, unit }: Rescaling): number => (unit > 0 ? (value - origin) / unit : 0);

/** Ranges within this factor are taken to share a unit, so that scaling would only distort the geometry. */
const ALIKE = 4;

export function differWidely(ranges: number[]): boolean {
  const varying = ranges.filter((range) => range > 0).sort((a, b) => a - b);
  return varying[varying.length - 1] > ALIKE * varying[0];
}

/** The rescalings of one column, in order. `axes` are its coordinates: one, or the two of a circle. */
export function fitScaling(
  scaling: Scaling,
  axes: Numbers[],
  { min, max }: Range,
  weights?: Float64Array,
): Rescaling[] {
  if (scaling === 'none') return [];
  const first = { origin: min, unit: max - min };
  if (scaling !== 'zscore') return [first];
  // The population's standard deviation, as in scikit-learn. Values that lie from 0 to 1 cannot overflow when squared.
  const count = axes[0].length;
  const total = weights?.reduce((sum, weight) => sum + weight) ?? count;
  let squares = 0;
  const [origin] = axes.map((values) => {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += (weights ? weights[i] : 1) * rescaled(values[i], first);
    const mean = sum / total;
    for (let i = 0; i < count; i++) squares += (weights ? weights[i] : 1) * (rescaled(values[i], first) - mean) ** 2;
    return mean;
  });
  // Equal points on a circle differ from their mean by rounding alone.
  const deviation = Math.sqrt(squares / total);
  return [first, { origin, unit: deviation < 1e-9 ? 0 : deviation }];
}

/** Values written at a time, so that the rows being filled stay in the cache. */
const BLOCK_VALUES = 1 << 16;
const MOST_BLOCK_ROWS = 2048;

interface Axis {
  values: Numbers;
  rescalings: Rescaling[];
}

function copyBlock({ values, rescalings }: Axis, from: number, to: number, data: Float64Array, dims: number): void {
  const first = rescalings[0];
  if (!first) for (let i = from; i < to; i++) data[i * dims] = values[i];
  else if (first.unit > 0) for (let i = from; i < to; i++) data[i * dims] = (values[i] - first.origin) / first.unit;
  for (let k = 1; k < rescalings.length; k++) {
    for (let i = from; i < to; i++) data[i * dims] = rescaled(data[i * dims], rescalings[k]);
  }
}

/** Row-major points from their coordinates, each by point. */
export function gather(axes: Axis[]): Points {
  const dims = axes.length;
  const count = axes[0].values.length;
  const data = new Float64Array(count * dims);
  const block = Math.min(MOST_BLOCK_ROWS, Math.max(16, Math.floor(BLOCK_VALUES / dims)));
  for (let from = 0; from < count; from += block) {
    const to = Math.min(count, from + block);
    for (let d = 0; d < dims; d++) copyBlock(axes[d], from, to, data.subarray(d), dims);
  }
  return { data, dims };
}
