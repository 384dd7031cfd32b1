/** Picks values from `measured`. gather.wasm.ts does the same without a branch for each value. */
import { total } from './distance';
import { exponential } from './exponential';
import { measured } from './layout';
import { add, first, loadFloat, loadInt, loadPair, loadTwice, mul, storeFloat, storeInt, twice } from './machine';

/**
 * Copies the values up to a bound in the first `bytes` of `measured` to `values`, and the integers that stand in the
 * same places at `names` to `theirNames`. Returns how many there are.
 */
export function gatherMeasured(bytes: i32, bound: f64, names: i32, values: i32, theirNames: i32): i32 {
  let found = 0;
  for (let i = 0; i < bytes >> 3; i++) {
    if (loadFloat(measured + i * 8) > bound) continue;
    storeFloat(values + found * 8, loadFloat(measured + i * 8));
    storeInt(theirNames + found++ * 4, loadInt(names + i * 4));
  }
  return found;
}

/** The place of a value in the first `bytes` of `measured`, or −1 unless it stands there just once. */
export function onlyPlaceOf(bytes: i32, value: f64): i32 {
  let place = -1;
  for (let i = 0; i < bytes >> 3; i++) {
    if (loadFloat(measured + i * 8) !== value) continue;
    if (place >= 0) return -1;
    place = i;
  }
  return place;
}

/** Σ exp(rate · value) over the values up to a bound in the first `bytes` of `measured`, taken in pairs. It may change them. */
export function sumExponentials(bytes: i32, bound: f64, rate: f64): f64 {
  const at = measured;
  let kept = 0;
  for (let i = 0; i < bytes; i += 8) {
    const value = loadFloat(at + i);
    if (value > bound) continue;
    storeFloat(at + kept, value);
    kept += 8;
  }
  const rates = twice(rate);
  let sum = twice(0);
  let i = 0;
  for (; i + 16 <= kept; i += 16) sum = add(sum, exponential(mul(loadPair(at + i), rates)));
  return total(sum) + (i < kept ? first(exponential(mul(loadTwice(at + i), rates))) : 0);
}
