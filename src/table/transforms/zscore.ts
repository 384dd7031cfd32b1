import { minmax } from './minmax';
import { rescale, type Transform } from './transform';

/** Mean 0, and the population's standard deviation 1, as in scikit-learn. */
export const zscore: Transform = {
  title: 'Z-score',
  fit(points, axis, range) {
    // Values that lie from 0 to 1 cannot overflow when they are squared.
    const first = minmax.fit(points, axis, range);
    const { data, dims } = points;
    const count = data.length / dims;
    let sum = 0;
    for (let at = axis; at < data.length; at += dims) sum += data[at];
    const mean = sum / count;
    let squares = 0;
    for (let at = axis; at < data.length; at += dims) squares += (data[at] - mean) ** 2;
    return [...first, rescale(points, { axis, origin: mean, unit: Math.sqrt(squares / count) })];
  },
};
