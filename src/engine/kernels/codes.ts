/**
 * A vector's *code* is its direction from an origin in 16-bit integers, with the scale that restores it and a bound on
 * what rounding lost. One instruction multiplies eight such integers, so codes serve to project points on random
 * directions and to rule out far candidates. Unlike a sketch, a code has a scale of its own, so an outlier costs the
 * other points no precision.
 */
import { dims, POINTS } from './layout';
import { clear, floorToInt, loadFloat, loadInt, root, storeFloat, storeInt } from './machine';
import { dotOfCodes } from './dot-of-codes';

// A code's fields.
const SCALE: i32 = 0;
const SQUARED_LENGTH: i32 = 8;
const ERROR: i32 = 16;
export const DIGITS: i32 = 64;

/** The length of the vector of integers. Products of two stay below 2³¹. */
const UNITS: f64 = 32000;

// @inline
export function codeBytes(): i32 {
  return DIGITS + ((dims + 31) >> 5) * 64;
}

/** Only with SKETCH_DIMS or more. */
// @inline
export function pointAt(position: i32): i32 {
  return loadInt(POINTS) + position * dims * 8;
}

export function encode(vector: i32, origin: i32, code: i32): void {
  clear(code, codeBytes());
  let squares: f64 = 0;
  for (let k = 0; k < dims * 8; k += 8) {
    const offset = loadFloat(vector + k) - loadFloat(origin + k);
    squares += offset * offset;
  }
  if (squares === 0) return;
  const scale = root(squares) / UNITS;
  let lost: f64 = 0;
  for (let k = 0; k < dims; k++) {
    const units = (loadFloat(vector + k * 8) - loadFloat(origin + k * 8)) / scale;
    const digit = floorToInt(units + 0.5);
    lost += (units - digit) * (units - digit);
    const word = code + DIGITS + (k >> 1) * 4;
    storeInt(word, loadInt(word) | ((digit & 0xffff) << ((k & 1) * 16)));
  }
  storeFloat(code + SCALE, scale);
  storeFloat(code + SQUARED_LENGTH, productOf(code, code));
  // The margin is for the cancellation in `codedDistance`.
  storeFloat(code + ERROR, (root(lost) + 0.01) * scale);
}

/** Encodes row-major vectors. */
export function encodeVectors(from: i32, to: i32, vectors: i32, origin: i32, codes: i32): void {
  for (let i = from; i < to; i++) encode(vectors + i * dims * 8, origin, codes + i * codeBytes());
}

/** The cosine between two codes, times UNITS². */
// @inline
export function alignmentOf(a: i32, b: i32): f64 {
  return dotOfCodes(a + DIGITS, b + DIGITS, codeBytes() - DIGITS) as f64;
}

// @inline
export function squaredLengthOf(code: i32): f64 {
  return loadFloat(code + SQUARED_LENGTH);
}

/** What an integer of the code stands for. */
// @inline
export function scaleOf(code: i32): f64 {
  return loadFloat(code + SCALE);
}

/** No code's error is a larger share of its vector's length. */
export function relativeError(): f64 {
  return (0.5 * root(dims as f64) + 0.01) / UNITS;
}

/** The dot product of the vectors that two codes stand for. */
// @inline
export function productOf(a: i32, b: i32): f64 {
  return alignmentOf(a, b) * loadFloat(a + SCALE) * loadFloat(b + SCALE);
}

/** The square of `codedDistance`, given the dot product of the two codes' integers. Rounding may make it negative. */
// @inline
export function squaredDistanceBy(dot: i32, a: i32, b: i32): f64 {
  return squaredLengthOf(a) + squaredLengthOf(b) - 2 * (dot as f64) * scaleOf(a) * scaleOf(b);
}

/** Within `errorBetween` of the straight distance between the two vectors. */
// @inline
export function codedDistance(a: i32, b: i32): f64 {
  const squared = loadFloat(a + SQUARED_LENGTH) + loadFloat(b + SQUARED_LENGTH) - 2 * productOf(a, b);
  return squared > 0 ? root(squared) : 0;
}

// @inline
export function errorBetween(a: i32, b: i32): f64 {
  return loadFloat(a + ERROR) + loadFloat(b + ERROR);
}
