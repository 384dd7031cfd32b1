import { loadInt, storeInt } from './machine';

/** The dot product of two runs of 16-bit integers. `bytes` is a multiple of 64, and the result must fit 32 bits. */
export function dotOfCodes(a: i32, b: i32, bytes: i32): i32 {
  let sum = 0;
  for (let at = 0; at < bytes; at += 4) {
    const x = loadInt(a + at);
    const y = loadInt(b + at);
    sum += (x >> 16) * (y >> 16) + ((x << 16) >> 16) * ((y << 16) >> 16);
  }
  return sum;
}

/** Writes at `out` the `dotOfCodes` of `a` with each of `count` runs, whose addresses are listed at `list`. */
export function dotsOfCodes(a: i32, list: i32, count: i32, bytes: i32, out: i32): void {
  for (let i = 0; i < count; i++) storeInt(out + i * 4, dotOfCodes(a, loadInt(list + i * 4), bytes));
}
