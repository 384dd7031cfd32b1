/** The χ² distribution, for a whole number of degrees of freedom up to a few hundred. */

/** The lower incomplete gamma function, by its power series. */
export function chiSquareShare(degrees: number, value: number): number {
  const [shape, x] = [degrees / 2, value / 2];
  let logGamma = degrees % 2 ? Math.log(Math.PI) / 2 : 0;
  for (let factor = shape; factor > 0; factor--) logGamma += Math.log(factor);
  let sum = 0;
  for (let term = 1, i = 1; sum + term > sum; term *= x / (shape + i++)) sum += term;
  return sum * Math.exp(shape * Math.log(x) - x - logGamma);
}

export function chiSquareQuantile(degrees: number, share: number): number {
  let [low, high] = [0, 2 * degrees + 60];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (chiSquareShare(degrees, middle) < share) low = middle;
    else high = middle;
  }
  return low;
}
