import { seededRandom } from './random';

/**
 * `size` of the numbers below `count`, rising, or all if there are no more: a random one from each of `size` equal
 * stretches, so that neither sorted nor periodic rows mislead it.
 */
export function evenSample(count: number, size: number, seed = 1): Int32Array {
  const { uniform } = seededRandom(seed);
  const length = Math.min(count, size);
  const sample = new Int32Array(length);
  for (let i = 0, start = 0; i < length; i++) {
    const end = Math.floor(((i + 1) * count) / length);
    sample[i] = start + Math.floor(uniform() * (end - start));
    start = end;
  }
  return sample;
}

/** Like `evenSample`, but the middle of each stretch. */
export function middleSample(count: number, size: number): Int32Array {
  const length = Math.min(count, size);
  return Int32Array.from({ length }, (_, i) => Math.floor(((i + 0.5) * count) / length));
}

/** The sample that stands in when all points are too many. Projects store only its size, so it may never change. */
export const sampleOf = (count: number, size: number): Int32Array => evenSample(count, size, 7420);
