import { rescale, type Transform } from './transform';

/** From 0 at the least value to 1 at the largest. */
export const minmax: Transform = {
  title: 'Min–max',
  fit: (points, axis, { min, width }) => [rescale(points, { axis, origin: min, unit: width })],
};
