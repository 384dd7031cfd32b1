// Plain decimal numbers straight from bytes, correctly rounded. A mantissa under 2^53 and a power of ten up to 10^22
// are both exact, so one multiplication or division rounds once (Clinger, "How to read floating point numbers
// accurately"). Longer mantissas, as programs print doubles, go through a sum of two doubles.
import { LOWER_E, MINUS, PLUS, ZERO } from '../ascii';

export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
/** A mantissa below this takes one more digit and stays exact. */
const ROOM_FOR_A_DIGIT = 9e14;

/** The number in `bytes[start..end)`, or NaN if it is spelled any other way or cannot be rounded safely here. */
export function numberFromBytes(bytes: Uint8Array, start: number, end: number, mark: number): number {
  let at = start;
  const negative = bytes[at] === MINUS;
  if (negative) at++;
  const first = at;
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let markAt = -1;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) {
      if (bytes[at] !== mark || markAt >= 0) break;
      markAt = at;
    } else if (head < ROOM_FOR_A_DIGIT) {
      head = head * 10 + digit;
    } else {
      tail = tail * 10 + digit;
      tailDigits++;
    }
  }
  if (at - first <= (markAt < 0 ? 0 : 1)) return NaN;
  let power = markAt < 0 ? 0 : markAt + 1 - at;
  if (at < end) power += exponent(bytes, at, end);
  if (!(power >= -22 && power <= 22)) return NaN;
  let value: number;
  if (tailDigits === 0) value = power < 0 ? head / POWERS_OF_TEN[-power] : head * POWERS_OF_TEN[power];
  else
    value =
      power <= 0 && tailDigits <= 8 ? longQuotient(head, POWERS_OF_TEN[tailDigits], tail, POWERS_OF_TEN[-power]) : NaN;
  return negative ? -value : value;
}

function exponent(bytes: Uint8Array, start: number, end: number): number {
  if ((bytes[start] | 32) !== LOWER_E) return NaN;
  const sign = bytes[start + 1];
  let at = start + (sign === MINUS || sign === PLUS ? 2 : 1);
  if (at >= end) return NaN;
  let value = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) return NaN;
    value = value * 10 + digit;
  }
  return sign === MINUS ? -value : value;
}

/** (head · shift + tail) / divisor, or NaN if it lies too near the middle between two doubles to tell. */
function longQuotient(head: number, shift: number, tail: number, divisor: number): number {
  const high = head * shift;
  const low = productError(head, shift, high) + tail;
  const guess = high / divisor;
  const back = guess * divisor;
  const correction = (high - back - productError(guess, divisor, back) + low) / divisor;
  // The correction is good to about 2^-100 of the result; the margin is far wider.
  const margin = guess * 2 ** -85;
  const value = guess + (correction + margin);
  return value === guess + (correction - margin) ? value : NaN;
}

/** Exactly a · b − product, by Dekker's split of each factor into halves. */
export function productError(a: number, b: number, product: number): number {
  const SPLIT = 2 ** 27 + 1;
  const aHigh = a * SPLIT - (a * SPLIT - a);
  const bHigh = b * SPLIT - (b * SPLIT - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
