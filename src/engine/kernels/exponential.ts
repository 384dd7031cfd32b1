import { add, mul, type Pair, powerOfTwo, sub, twice } from './machine';

/** Adding this to a float rounds it to an integer, and leaves that integer + 1023 in the lowest bits. */
const ROUNDER: f64 = 4503599627371519;

/** e^x for |x| ≤ 700, to a relative 3e-10. Ours, because Math.exp differs between engines and takes one at a time. */
// @inline
export function exponential(x: Pair): Pair {
  const biased = add(mul(x, twice(1.4426950408889634)), twice(ROUNDER));
  const r = sub(x, mul(sub(biased, twice(ROUNDER)), twice(0.6931471805599453)));
  // Taylor's series in |r| ≤ ln(2)/2, grouped so that its parts do not wait for each other.
  const r2 = mul(r, r);
  const r4 = mul(r2, r2);
  const low = add(add(twice(1), r), mul(r2, add(twice(0.5), mul(r, twice(1.0 / 6)))));
  const middle = add(twice(1.0 / 24), mul(r, twice(1.0 / 120)));
  const high = add(add(twice(1.0 / 720), mul(r, twice(1.0 / 5040))), mul(r2, twice(1.0 / 40320)));
  return mul(add(low, mul(r4, add(middle, mul(r2, high)))), powerOfTwo(biased));
}
