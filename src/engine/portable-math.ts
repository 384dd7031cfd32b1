/**
 * Functions that give the same bits in every browser and version of Node, since they only add, multiply, divide and take
 * roots. Those of `Math` differ in the last place, which is enough to break a tie the other way. Each is within a few
 * units of the last place.
 */

const bits = new DataView(new ArrayBuffer(8));
const LEAST_NORMAL = 2.2250738585072014e-308;
const TWO_TO_THE_64 = 18446744073709551616;

/** ln((1 + s) / (1 − s)), for |s| up to 0.18. */
function logRatio(s: number): number {
  let sum = 0;
  for (let odd = 23; odd >= 3; odd -= 2) sum = s * s * (1 / odd + sum);
  return 2 * s + 2 * s * sum;
}

/** The natural logarithm of a finite number above 0. */
export function ln(x: number): number {
  if (x < LEAST_NORMAL) return ln(x * TWO_TO_THE_64) - 64 * Math.LN2;
  bits.setFloat64(0, x);
  const top = bits.getUint16(0);
  bits.setUint16(0, (top & 15) | (1023 << 4));
  const halves = bits.getFloat64(0) > Math.SQRT2;
  const mantissa = bits.getFloat64(0) / (halves ? 2 : 1);
  return ((top >> 4) - 1023 + Number(halves)) * Math.LN2 + logRatio((mantissa - 1) / (mantissa + 1));
}

export function asinh(x: number): number {
  const size = Math.abs(x);
  if (size > 1e9) return size === Infinity ? x : Math.sign(x) * (ln(size) + Math.LN2);
  const excess = size + (size * size) / (1 + Math.sqrt(1 + size * size));
  return Math.sign(x) * (excess < 0.4 ? logRatio(excess / (2 + excess)) : ln(1 + excess));
}

/** The cosine of a share of a full turn, from −1 to 1. That of a quarter less is the sine. */
export function cosineOfTurn(turn: number): number {
  const quarters = Math.round(4 * turn);
  const angle = 2 * Math.PI * (turn - quarters / 4);
  // The Taylor series of the cosine around an even number of quarters, and of the sine around an odd one.
  const odd = quarters & 1;
  let sum = 1;
  for (let power = 18 + odd; power >= 2; power -= 2) sum = 1 - (sum * angle * angle) / (power * (power - 1));
  return ((quarters + 1) & 2 ? -1 : 1) * (odd ? angle * sum : sum);
}
