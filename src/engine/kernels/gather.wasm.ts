// gather.ts with a bit for each value, so that those beyond the bound cost no branch.
import { total } from './distance';
import { exponential } from './exponential';
import { measured } from './layout';

// @inline
function compare(at: i32, bounds: v128, equal: boolean): v128 {
  return equal ? f64x2.eq(v128.load(at), bounds) : f64x2.le(v128.load(at), bounds);
}

// @inline
function fourBits(at: i32, bounds: v128, equal: boolean): i32 {
  return i32x4.bitmask(i32x4.shuffle(compare(at, bounds, equal), compare(at + 16, bounds, equal), 0, 2, 4, 6));
}

/** A bit for each measured value that is equal to a bound, or else at most that. */
// @inline
function bitsOf(bytes: i32, bound: f64, equal: boolean): u64 {
  const bounds = f64x2.splat(bound);
  const first = measured;
  let bits: u64 = 0;
  for (let at = first + bytes; at !== first;) {
    at -= 64;
    bits = (bits << 8) | ((fourBits(at, bounds, equal) | (fourBits(at + 32, bounds, equal) << 4)) as u64);
  }
  return bits;
}

// @inline
export function onlyPlaceOf(bytes: i32, value: f64): i32 {
  const bits = bitsOf(bytes, value, true);
  return popcnt(bits) === 1 ? (ctz(bits) as i32) : -1;
}

// @inline
export function gatherMeasured(bytes: i32, bound: f64, names: i32, values: i32, theirNames: i32): i32 {
  const first = measured;
  let bits = bitsOf(bytes, bound, false);
  let found = 0;
  for (; bits !== 0; bits &= bits - 1) {
    const i = ctz(bits) as i32;
    store<f64>(values + found * 8, load<f64>(first + i * 8));
    store<i32>(theirNames + found++ * 4, load<i32>(names + i * 4));
  }
  return found;
}

// @inline
export function sumExponentials(bytes: i32, bound: f64, rate: f64): f64 {
  const first = measured;
  const rates = f64x2.splat(rate);
  let bits = bitsOf(bytes, bound, false);
  if (bits === 0) return 0;
  const isOdd = popcnt(bits) & 1;
  const last = exponential(f64x2.mul(v128.load64_splat(first + (63 - (clz(bits) as i32)) * 8), rates));
  let sum = f64x2.splat(0);
  for (let pairs = (popcnt(bits) as i32) >> 1; pairs !== 0; pairs--) {
    const low = v128.load64_zero(first + (ctz(bits) as i32) * 8);
    bits &= bits - 1;
    const values = v128.load64_lane(first + (ctz(bits) as i32) * 8, low, 1);
    bits &= bits - 1;
    sum = f64x2.add(sum, exponential(f64x2.mul(values, rates)));
  }
  return total(sum) + f64x2.extract_lane(v128.and(last, i64x2.splat(-isOdd)), 0);
}
