import { loadInt } from './machine';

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
