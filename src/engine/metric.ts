/** The metrics: how points are prepared for each, and between its distances and the kernels' squared gaps. */
import { InputError } from './input-error';
import { CHEBYSHEV, COSINE, distanceUnder, EARTH_RADIUS, EUCLIDEAN, GREAT_CIRCLE, MANHATTAN } from './kernels/metric';
import type { Metric, Points, Space } from './points';

export type { Metric };

export const METRIC_CODES: Record<Metric, number> = {
  euclidean: EUCLIDEAN,
  manhattan: MANHATTAN,
  chebyshev: CHEBYSHEV,
  cosine: COSINE,
  'great-circle': GREAT_CIRCLE,
};
export const METRICS = Object.keys(METRIC_CODES) as Metric[];

/** Whether the distance rises with the straight line between the (prepared) points. */
export const followsStraightLines = (metric: Metric = 'euclidean'): boolean => METRIC_CODES[metric] < MANHATTAN;

export const distanceOfGap = (gap2: number, metric: Metric = 'euclidean'): number =>
  distanceUnder(METRIC_CODES[metric], gap2);

/** The inverse of `distanceOfGap`, but for rounding. */
export function gapOfDistance(distance: number, metric?: Metric): number {
  if (metric === 'cosine') return 2 * distance;
  return metric === 'great-circle'
    ? (2 * Math.sin(Math.min(distance / EARTH_RADIUS, Math.PI) / 2)) ** 2
    : distance ** 2;
}

const probe = new Float64Array(1);
const probeBits = new BigUint64Array(probe.buffer);

/** The largest squared gap whose distance is at most `radius`, so that comparing gaps agrees with comparing distances. */
export function squaredRadius(radius: number, metric?: Metric): number {
  probe[0] = 0;
  for (let bit = 1n << 62n; bit > 0n; bit >>= 1n) {
    probeBits[0] += bit;
    if (!(probe[0] <= 1e305 && distanceOfGap(probe[0], metric) <= radius)) probeBits[0] -= bit;
  }
  return probe[0];
}

/** The distance between the points that start at `a[i]` and `b[j]`. */
export function distanceFor({
  dims,
  metric,
}: Omit<Points, 'data'>): (a: ArrayLike<number>, i: number, b: ArrayLike<number>, j: number) => number {
  const code = METRIC_CODES[metric ?? 'euclidean'];
  return (a, i, b, j) => {
    let sum = 0;
    if (code === MANHATTAN) for (let k = 0; k < dims; k++) sum += Math.abs(a[i + k] - b[j + k]);
    else if (code === CHEBYSHEV) for (let k = 0; k < dims; k++) sum = Math.max(sum, Math.abs(a[i + k] - b[j + k]));
    else for (let k = 0; k < dims; k++) sum += (a[i + k] - b[j + k]) * (a[i + k] - b[j + k]);
    return code < MANHATTAN ? distanceUnder(code, sum) : sum;
  };
}

export function distanceIn(space: Space): (a: number, b: number) => number {
  if ('matrix' in space) return (a, b) => space.matrix[a * space.count + b];
  const { data, dims } = space;
  const distance = distanceFor(space);
  return (a, b) => distance(data, a * dims, data, b * dims);
}

function toDirections({ data, dims }: Points, nameOf: (point: number) => string): Points {
  const directions = new Float64Array(data.length);
  for (let at = 0; at < data.length; at += dims) {
    let largest = 0;
    for (let k = 0; k < dims; k++) largest = Math.max(largest, Math.abs(data[at + k]));
    if (largest === 0) throw new InputError(`${nameOf(at / dims)} is all zeros, so it has no cosine with any other.`);
    let squares = 0;
    for (let k = 0; k < dims; k++) squares += (data[at + k] / largest) ** 2;
    const length = Math.sqrt(squares);
    for (let k = 0; k < dims; k++) directions[at + k] = data[at + k] / largest / length;
  }
  return { data: directions, dims, metric: 'cosine' };
}

function toGlobe({ data, dims }: Points, nameOf: (point: number) => string): Points {
  if (dims !== 2) throw new InputError(`The great-circle metric takes 2 columns, latitude and longitude, not ${dims}.`);
  const globe = new Float64Array(data.length * 1.5);
  for (let point = 0; point < data.length / 2; point++) {
    const [latitude, longitude] = [data[2 * point], data[2 * point + 1]];
    if (Math.abs(latitude) > 90 || Math.abs(longitude) > 360) {
      throw new InputError(
        `${nameOf(point)} has latitude ${latitude} and longitude ${longitude}; they must be degrees within ±90 and ±360.`,
      );
    }
    // One place gets one set of coordinates, also at the poles and on the date line.
    const east = ((longitude < 0 ? longitude + 360 : longitude % 360) * Math.PI) / 180;
    const ring = Math.abs(latitude) === 90 ? 0 : Math.cos((latitude * Math.PI) / 180);
    globe[3 * point] = ring * Math.cos(east);
    globe[3 * point + 1] = ring * Math.sin(east);
    globe[3 * point + 2] = Math.sin((latitude * Math.PI) / 180);
  }
  return { data: globe, dims: 3, metric: 'great-circle' };
}

/** Points as the engine takes them under a metric. For `great-circle` they must be (latitude, longitude) in degrees. */
export function underMetric(
  points: Points,
  metric: Metric = 'euclidean',
  nameOf = (point: number): string => `Point ${point}`,
): Points {
  if (!METRICS.includes(metric)) {
    throw new InputError(`The metric must be one of ${METRICS.join(', ')}, not ${String(metric)}.`);
  }
  if (metric === 'cosine') return { ...points, ...toDirections(points, nameOf) };
  return metric === 'great-circle' ? { ...points, ...toGlobe(points, nameOf) } : { ...points, metric };
}

/** The length of the straight line that spans a distance, under a metric that `followsStraightLines`. */
export const straightRadius = ({ metric = 'euclidean' }: Points, eps: number): number =>
  metric === 'euclidean' ? eps : Math.sqrt(squaredRadius(eps, metric));
