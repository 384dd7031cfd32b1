// gather.ts with a bit for each value, so that those beyond the bound cost no branch.
import { measured } from './layout';

/** Four comparisons, one in each 32-bit lane. */
// @inline
function fourAtMost(at: i32, bounds: v128): v128 {
  return i32x4.shuffle(f64x2.le(v128.load(at), bounds), f64x2.le(v128.load(at, 16), bounds), 0, 2, 4, 6);
}

// @inline
export function gatherMeasured(bytes: i32, bound: f64, names: i32, values: i32, theirNames: i32): i32 {
  const bounds = f64x2.splat(bound);
  const first = measured;
  let bits: u64 = 0;
  for (let at = first + bytes; at !== first;) {
    at -= 64;
    const low = i32x4.bitmask(fourAtMost(at, bounds));
    bits = (bits << 8) | ((low | (i32x4.bitmask(fourAtMost(at + 32, bounds)) << 4)) as u64);
  }
  let found = 0;
  for (; bits !== 0; bits &= bits - 1) {
    const i = ctz(bits) as i32;
    store<f64>(values + found * 8, load<f64>(first + i * 8));
    store<i32>(theirNames + found++ * 4, load<i32>(names + i * 4));
  }
  return found;
}
