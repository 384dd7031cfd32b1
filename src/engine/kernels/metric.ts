/**
 * The kernels compare *squared gaps*: the squared Euclidean, Manhattan or Chebyshev distance between coordinates. Under
 * the cosine and great-circle metrics the points lie on the unit sphere, and the distance rises with their Euclidean gap.
 */
import { root } from './machine';

export const EUCLIDEAN: i32 = 0;
export const COSINE: i32 = 1;
export const GREAT_CIRCLE: i32 = 2;
/** From here on gaps are not Euclidean, so neither sketches nor the modules for fixed dimensions apply. */
export const MANHATTAN: i32 = 3;
export const CHEBYSHEV: i32 = 4;

/** The Earth's mean radius in km. */
export const EARTH_RADIUS: f64 = 6371.0088;

/** The angle under a chord of the unit circle. Not by Math.asin, which need not round alike on every platform. */
function angleOf(chord2: f64): f64 {
  let sine2: f64 = chord2 < 4 ? chord2 / 4 : 1;
  let factor: f64 = 2;
  for (; sine2 > 0.002; factor *= 2) sine2 /= 2 + 2 * root(1 - sine2);
  let series: f64 = 1;
  for (let odd: f64 = 9; odd > 0; odd -= 2) series = 1 + (series * sine2 * odd * odd) / ((odd + 1) * (odd + 2));
  return factor * root(sine2) * series;
}

/** The distance that a squared gap stands for. */
export function distanceUnder(metric: i32, gap2: f64): f64 {
  if (metric === COSINE) return gap2 / 2;
  return metric === GREAT_CIRCLE && gap2 < Infinity ? EARTH_RADIUS * angleOf(gap2) : root(gap2);
}
