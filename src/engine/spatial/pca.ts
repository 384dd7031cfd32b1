/**
 * The leading principal axes, by the method of Lanczos, "An iteration method for the solution of the eigenvalue problem
 * of linear differential and integral operators". The covariance matrix is never formed: it takes a few dozen passes
 * over at most 4 million values. More points than that are sampled.
 */
import { EigenvalueDecomposition } from 'ml-matrix';
import { evenSample } from '../even-sample';
import { pointCount, type Points, subsetOf } from '../points';
import { seededRandom } from '../random';
import { addMultiple, dot } from '../vectors';

const SAMPLE_VALUES = 4e6;
const LEAST_SAMPLE = 1000;
const SPARE_STEPS = 36;

export interface PrincipalAxes {
  mean: Float64Array;
  /** Unit vectors at right angles, by falling variance. The largest entry of each is positive. */
  axes: Float64Array[];
  /** Each axis's share of the whole variance; 0 if all points are equal. */
  shares: number[];
}

/** Centers the points in place and scales them to a sum of squares of 1. Returns the mean. */
function normalise({ data, dims }: Points): Float64Array {
  const count = data.length / dims;
  // Summing offsets from the first point keeps a constant column exactly constant.
  const first = data.slice(0, dims);
  const shift = new Float64Array(dims);
  for (let at = 0; at < data.length; at += dims) {
    for (let k = 0; k < dims; k++) shift[k] += (data[at + k] -= first[k]) / count;
  }
  let largest = 0;
  for (let at = 0; at < data.length; at += dims) {
    for (let k = 0; k < dims; k++) largest = Math.max(largest, Math.abs((data[at + k] -= shift[k])));
  }
  if (largest > 0) {
    for (let i = 0; i < data.length; i++) data[i] /= largest;
    const length = Math.sqrt(dot(data, data));
    for (let i = 0; i < data.length; i++) data[i] /= length;
  }
  return first.map((origin, k) => origin + shift[k]);
}

/** XᵀX times a vector. */
function timesScatter({ data, dims }: Points, vector: Float64Array): Float64Array {
  const product = new Float64Array(dims);
  for (let at = 0; at < data.length; at += dims) {
    let along = 0;
    for (let k = 0; k < dims; k++) along += data[at + k] * vector[k];
    for (let k = 0; k < dims; k++) product[k] += along * data[at + k];
  }
  return product;
}

/** The unit vector along what the basis leaves of a vector, or undefined if that is only rounding. */
function beyond(basis: Float64Array[], vector: Float64Array): Float64Array | undefined {
  const rest = vector.slice();
  for (let pass = 0; pass < 2; pass++) for (const known of basis) addMultiple(rest, -dot(known, rest), known);
  const length = Math.sqrt(dot(rest, rest));
  return length > 1e-12 ? rest.map((value) => value / length) : undefined;
}

/** The first `wanted` axes, or as many as there are dimensions. The points are left unchanged. */
export function principalAxes(points: Points, wanted: number): PrincipalAxes {
  const { dims } = points;
  const rows = Math.max(LEAST_SAMPLE, Math.floor(SAMPLE_VALUES / dims));
  const sample = subsetOf(points, evenSample(pointCount(points), rows));
  const mean = normalise(sample);

  const { normal } = seededRandom(1);
  const [basis, images]: Float64Array[][] = [[], []];
  while (basis.length < Math.min(dims, 2 * wanted + SPARE_STEPS)) {
    let next = images.length > 0 ? beyond(basis, images[images.length - 1]) : undefined;
    while (!next) next = beyond(basis, mean.map(normal));
    basis.push(next);
    images.push(timesScatter(sample, next));
  }

  const small = basis.map((_, i) => basis.map((_, j) => dot(basis[Math.max(i, j)], images[Math.min(i, j)])));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(small, { assumeSymmetric: true });
  // The eigenvalues rise.
  const leading = Array.from({ length: Math.min(wanted, dims) }, (_, i) => basis.length - 1 - i);
  const axes = leading.map((column) => {
    const axis = new Float64Array(dims);
    basis.forEach((vector, i) => addMultiple(axis, eigenvectorMatrix.get(i, column), vector));
    const sign = Math.sign(axis.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
    return axis.map((value) => sign * value);
  });
  return { mean, axes, shares: leading.map((column) => Math.max(0, realEigenvalues[column])) };
}

/** Each point's coordinate along an axis through `mean`. */
export function projectOnto({ data, dims }: Points, mean: Float64Array, axis: Float64Array): Float64Array {
  const along = new Float64Array(data.length / dims);
  for (let point = 0, at = 0; point < along.length; point++, at += dims) {
    let sum = 0;
    for (let k = 0; k < dims; k++) sum += (data[at + k] - mean[k]) * axis[k];
    along[point] = sum;
  }
  return along;
}
