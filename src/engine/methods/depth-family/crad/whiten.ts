/**
 * Coordinates in which the straight line is the Mahalanobis distance, under the covariance or under the reweighted
 * minimum covariance determinant (MCD). The latter follows Rousseeuw and Van Driessen's FAST-MCD, as "CRAD: Clustering
 * with Robust Autocuts and Depth" leaves its details open. Each concentration step takes O(n · dims²).
 */
import { bestOf } from '../../../best-of';
import { everyoneOf, risingOrder } from '../../../order';
import { pointCount, type Points, subsetOf } from '../../../points';
import { drawer } from '../../../random';
import type { Context } from '../../method';
import { chiSquareQuantile, chiSquareShare } from './chi-square';

const STARTS = 250;
const FINALISTS = 10;
/** Starts are tried on a sample of this size. */
const SAMPLE = 600;
const MOST_STEPS = 40;
const KEPT_SHARE = 0.975;
/** A column that keeps less than this share of its spread beside the columns before it adds nothing. */
const FLAT = 1e-7;

export interface Whitened extends Points {
  /** Of the members' covariance, in the directions that were kept. */
  logDeterminant: number;
}

/** Gives the members mean 0 and unit covariance, by Gram-Schmidt. Directions in which they do not vary are dropped. */
export function whiten(points: Points, members: Int32Array): Whitened {
  const count = pointCount(points);
  const axes: Float64Array[] = [];
  const covariance = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let i = 0; i < members.length; i++) sum += a[members[i]] * b[members[i]];
    return sum / (members.length - 1);
  };
  let logDeterminant = 0;
  for (let k = 0; k < points.dims; k++) {
    const column = new Float64Array(count);
    // Measured from a member, a constant column is exactly 0.
    const origin = points.data[members[0] * points.dims + k];
    for (let i = 0; i < count; i++) column[i] = points.data[i * points.dims + k] - origin;
    const mean = members.reduce((sum, point) => sum + column[point], 0) / members.length;
    for (let i = 0; i < count; i++) column[i] -= mean;
    const whole = Math.sqrt(covariance(column, column));
    for (const axis of axes) {
      const along = covariance(column, axis);
      for (let i = 0; i < count; i++) column[i] -= along * axis[i];
    }
    const own = Math.sqrt(covariance(column, column));
    if (!(own > FLAT * whole)) continue;
    for (let i = 0; i < count; i++) column[i] /= own;
    axes.push(column);
    logDeterminant += 2 * Math.log(own);
  }
  const dims = axes.length;
  const data = new Float64Array(count * dims);
  for (let k = 0; k < dims; k++) for (let i = 0; i < count; i++) data[i * dims + k] = axes[k][i];
  return { data, dims, logDeterminant };
}

function squaredLengths({ data, dims }: Points): Float64Array {
  const squares = new Float64Array(data.length / dims);
  for (let i = 0; i < squares.length; i++) for (let k = 0; k < dims; k++) squares[i] += data[i * dims + k] ** 2;
  return squares;
}

/** Half the points, which fits within the larger of two clusters where the usual (n + dims + 1) / 2 may not. */
const supportOf = (count: number, dims: number): number =>
  Math.min(count, Math.max(Math.ceil(count / 2), 2 * dims + 2));

/** How far the covariance of the central share of a normal distribution falls short of the whole one's. */
const consistency = (dims: number, share: number): number =>
  share < 1 ? share / chiSquareShare(dims + 2, chiSquareQuantile(dims, share)) : 1;

interface Fit {
  members: Int32Array;
  logDeterminant: number;
}

/** Moves to the half nearest under the members' covariance, until that settles. Undefined if they come to lie flat. */
function concentrate(points: Points, start: Int32Array, steps: number): Fit | undefined {
  const support = supportOf(pointCount(points), points.dims);
  for (let step = 0, members = start; ; step++) {
    const whitened = whiten(points, members);
    if (whitened.dims < points.dims) return undefined;
    const nearest = step < steps ? risingOrder(squaredLengths(whitened)).slice(0, support).sort() : members;
    if (nearest.length === members.length && nearest.every((point, i) => point === members[i])) {
      return { members, logDeterminant: whitened.logDeterminant };
    }
    members = nearest;
  }
}

/** `points` must vary in every direction. Undefined if half of them lie flat, so that the least determinant is 0. */
export async function whitenRobustly(points: Points, { index, random }: Context): Promise<Points | undefined> {
  const { dims } = points;
  const count = pointCount(points);
  function drawn(size: number, from: number): Int32Array {
    const chosen: number[] = [];
    drawer(from, random)(size, (point) => chosen.push(point));
    return Int32Array.from(chosen).sort();
  }
  const rows = count > SAMPLE ? drawn(SAMPLE, count) : everyoneOf(count);
  const sample = subsetOf(points, rows);

  // Beyond a few dimensions a random start hardly ever lies within one cluster, so some are a point's neighbours.
  function nearOne(): Int32Array {
    const middle = rows[Math.floor(random.uniform() * rows.length)];
    const order = risingOrder(Float64Array.from(rows, (row) => index.distance(middle, row)));
    return order.subarray(0, supportOf(rows.length, dims));
  }

  const starts: Fit[] = [];
  for (let start = 0; start < STARTS; start++) {
    const fit = concentrate(sample, start % 5 ? drawn(dims + 1, rows.length) : nearOne(), 3);
    if (fit) starts.push(fit);
    await index.pause();
  }
  const finalists: Fit[] = [];
  for (const { members } of starts.sort((a, b) => a.logDeterminant - b.logDeterminant).slice(0, FINALISTS)) {
    const fit = concentrate(
      points,
      members.map((i) => rows[i]),
      MOST_STEPS,
    );
    if (!fit) return undefined;
    finalists.push(fit);
    await index.pause();
  }
  const raw = bestOf(finalists, ({ logDeterminant }) => -logDeterminant)?.members;
  if (!raw) return undefined;

  const squares = squaredLengths(whiten(points, raw));
  const farthest = chiSquareQuantile(dims, KEPT_SHARE) * consistency(dims, raw.length / count);
  const reweighted = whiten(
    points,
    everyoneOf(count).filter((point) => squares[point] <= farthest),
  );
  const unit = Math.sqrt(consistency(dims, KEPT_SHARE));
  return reweighted.dims < dims ? undefined : { data: reweighted.data.map((x) => x / unit), dims };
}
