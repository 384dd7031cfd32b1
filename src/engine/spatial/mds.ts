/**
 * Places points known by their distances in the plane, for drawing: classical multidimensional scaling of up to 200
 * landmarks, with the other points placed by their distances to those (de Silva and Tenenbaum's landmark MDS).
 */
import { EigenvalueDecomposition } from 'ml-matrix';
import { middleSample } from '../even-sample';
import type { Distances } from '../points';

const LANDMARKS = 200;

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export function scaleToPlane({ count, matrix }: Distances): Float64Array[] {
  const size = Math.min(count, LANDMARKS);
  const landmarks = [...middleSample(count, size)];
  // The solver's tolerances are absolute, so it gets distances of about 1.
  const unit = matrix.subarray(0, count).reduce((a, b) => Math.max(a, b)) || 1;
  const squaresFrom = (point: number): number[] =>
    landmarks.map((other) => (matrix[point * count + other] / unit) ** 2);
  const squares = landmarks.map(squaresFrom);
  const means = squares.map(mean);
  const overall = mean(means);
  const products = squares.map((row, i) => row.map((square, j) => (means[i] + means[j] - overall - square) / 2));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(products, { assumeSymmetric: true });

  // The eigenvalues rise. An axis without a clearly positive one has no extent.
  return [size - 1, size - 2].map((axis) => {
    const coordinates = new Float64Array(count);
    if (!(realEigenvalues[axis] > 1e-12)) return coordinates;
    const vector = eigenvectorMatrix.getColumn(axis);
    const factor = unit / (2 * Math.sqrt(realEigenvalues[axis]));
    return coordinates.map(
      (_, point) => factor * squaresFrom(point).reduce((sum, square, l) => sum + vector[l] * (means[l] - square), 0),
    );
  });
}
