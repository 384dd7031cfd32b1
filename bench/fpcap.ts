/**
 * FPCAP, from "Fast Density Estimation for Density-based Clustering Methods": the points are sorted by a key from their
 * two leading principal coordinates, and a walk along that order drops those that the leading axes already put too far.
 * Still quadratic, but most pairs of correlated points cost a few terms instead of all. It lives here because the
 * k-d tree beats it: see the suite `dbscanSearches`.
 */
import { evenSample } from '../src/engine/even-sample';
import { straightRadius } from '../src/engine/metric';
import { risingOrder } from '../src/engine/order';
import { type Pace, repeat } from '../src/engine/pace';
import { pointCount, type Points, subsetOf } from '../src/engine/points';
import { principalAxes, type PrincipalAxes } from '../src/engine/spatial/pca';
import { type Cells, singleCells } from '../src/engine/methods/dbscan-family/exact/cells';

const VARIANCE_SHARE = 0.9;
const MOST_AXES = 16;
const KEY_AXES = 2;
/** Exactness needs only that the axes are at right angles, so a small sample does. */
const SAMPLE_SIZE = 1000;
const SLACK = 1e-9;

/** The fewest axes that hold most of the variance. */
export function leadingAxes(points: Points): PrincipalAxes {
  const { mean, axes, shares } = principalAxes(
    subsetOf(points, evenSample(pointCount(points), SAMPLE_SIZE)),
    MOST_AXES,
  );
  let kept = 0;
  for (let held = 0; kept < axes.length && (held < VARIANCE_SHARE || kept < KEY_AXES);) held += shares[kept++];
  return { mean, axes: axes.slice(0, kept), shares: shares.slice(0, kept) };
}

/** For each point its principal coordinates, and then the length of what they leave out. */
async function project(points: Points, { mean, axes }: PrincipalAxes, pace: Pace): Promise<Points> {
  const { data, dims } = points;
  const width = axes.length + 1;
  const projected = new Float64Array(pointCount(points) * width);
  const rest = new Float64Array(dims);
  await repeat(pointCount(points), pace, (point) => {
    for (let k = 0; k < dims; k++) rest[k] = data[point * dims + k] - mean[k];
    axes.forEach((axis, a) => {
      let along = 0;
      for (let k = 0; k < dims; k++) along += rest[k] * axis[k];
      for (let k = 0; k < dims; k++) rest[k] -= along * axis[k];
      projected[point * width + a] = along;
    });
    projected[point * width + axes.length] = Math.sqrt(rest.reduce((sum, x) => sum + x * x, 0));
  });
  return { data: projected, dims: width };
}

/** The metric must be one that `followsStraightLines`. */
export async function projectionCells(points: Points, eps: number, basis: PrincipalAxes, pace: Pace): Promise<Cells> {
  const count = pointCount(points);
  const projected = await project(points, basis, pace);
  const width = projected.dims;
  const largest = projected.data.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const keyAxes = Math.min(KEY_AXES, basis.axes.length);
  const corner = projected.data.reduce((least, x, at) => (at % width < keyAxes ? Math.min(least, x) : least), 0);
  const unsorted = new Float64Array(count).map((_, point) =>
    Math.hypot(...projected.data.slice(point * width, point * width + keyAxes).map((x) => x - corner)),
  );
  const items = risingOrder(unsorted);
  const keys = Float64Array.from(items, (point) => unsorted[point]);
  const { data } = subsetOf(projected, items);
  const radius = straightRadius(points, eps) * (1 + SLACK) + largest * SLACK;

  function mayBeNear(i: number, j: number): boolean {
    let room = radius * radius;
    for (let k = 0; k < width && room >= 0; k++) {
      const step = data[i * width + k] - data[j * width + k];
      room -= step * step;
    }
    return room >= 0;
  }
  const cells = singleCells(count, (i, visit, half) => {
    for (let j = i + 1; j < count && keys[j] - keys[i] <= radius; j++) if (mayBeNear(i, j) && !visit(j)) return;
    if (half) return;
    for (let j = i - 1; j >= 0 && keys[i] - keys[j] <= radius; j--) if (mayBeNear(i, j) && !visit(j)) return;
  });
  return { ...cells, items };
}
