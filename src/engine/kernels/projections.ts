/**
 * A point's *projection* is its coordinates on some orthonormal axes, with the length of what they leave out as one
 * more, in 16-bit integers. Two projections are never farther apart than their points, but for rounding, so they rule
 * out far pairs. Each point has a short one, its *head*, and perhaps a longer one, its *body*.
 */
import { codeBytes, productOf, squaredLengthOf } from './codes';
import { dotOfCodes } from './dot-of-codes';
import { spare } from './layout';
import { clear, floorToInt, loadFloat, loadInt, root, storeFloat, storeInt } from './machine';

export const HEAD_SIZE: i32 = 32;
/** No projection is longer, so squared distances between them fit 32 bits. */
export const PROJECTION_RANGE: f64 = 16000;

// The fields of a point's projections: the two squared lengths, and then the integers.
export const HEAD_LENGTH: i32 = 0;
export const BODY_LENGTH: i32 = 4;
export const HEAD: i32 = 64;
export const BODY: i32 = 128;

/** Writes the first `size` − 1 coordinates in `spare` and the remainder, times `scale`. Returns the squared length. */
function writeProjection(out: i32, size: i32, squaredLength: f64, scale: f64): i32 {
  clear(out, size * 2);
  let left = squaredLength;
  for (let axis = 0; axis < size; axis++) {
    const x = axis < size - 1 ? loadFloat(spare + axis * 8) : root(left > 0 ? left : 0);
    left -= x * x;
    const word = out + (axis >> 1) * 4;
    storeInt(word, loadInt(word) | ((floorToInt(x * scale + 0.5) & 0xffff) << ((axis & 1) * 16)));
  }
  return dotOfCodes(out, out, size * 2);
}

/**
 * Projects coded points on coded axes. `shrink` makes up for the axes' rounding, and `scale` gives the units. A point
 * beyond the range is drawn in to it, which brings no two points farther apart. `bodySize` may be 0.
 */
export function projectCodes(
  from: i32,
  to: i32,
  codes: i32,
  axes: i32,
  bodySize: i32,
  shrink: f64,
  scale: f64,
  out: i32,
): void {
  const used = (bodySize > 0 ? bodySize : HEAD_SIZE) - 1;
  for (let position = from; position < to; position++) {
    const code = codes + position * codeBytes();
    for (let axis = 0; axis < used; axis++)
      storeFloat(spare + axis * 8, shrink * productOf(code, axes + axis * codeBytes()));
    const squaredLength = squaredLengthOf(code);
    const own = root(squaredLength) * scale > PROJECTION_RANGE ? PROJECTION_RANGE / root(squaredLength) : scale;
    const at = out + position * (BODY + 2 * bodySize);
    storeInt(at + HEAD_LENGTH, writeProjection(at + HEAD, HEAD_SIZE, squaredLength, own));
    if (bodySize > 0) storeInt(at + BODY_LENGTH, writeProjection(at + BODY, bodySize, squaredLength, own));
  }
}

/** The dot product of each of some rows of 16-bit integers with each of `count` others, as floats. */
export function multiplyRows(from: i32, to: i32, rows: i32, others: i32, count: i32, bytes: i32, out: i32): void {
  for (let i = from; i < to; i++) {
    for (let j = 0; j < count; j++) {
      storeFloat(out + (i * count + j) * 8, dotOfCodes(rows + i * bytes, others + j * bytes, bytes) as f64);
    }
  }
}
