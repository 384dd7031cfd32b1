/**
 * A point's *projection* is its coordinates on some orthonormal axes, with the length of what they leave out as one
 * more, in 16-bit integers. Two projections are never farther apart than their points, but for rounding, so they rule
 * out far pairs. Each point has a short one, its *head*, and perhaps a longer one, its *body*.
 */
import { codeBytes, DIGITS, scaleOf, squaredLengthOf } from './codes';
import { dotOfCodes, dotsOfCodes } from './dot-of-codes';
import { dims, spare } from './layout';
import {
  add,
  clear,
  first,
  FIXED_DIMS,
  floorToInt,
  loadFloat,
  loadInt,
  loadPair,
  mul,
  root,
  second,
  storeFloat,
  storeInt,
  storePair,
  twice,
} from './machine';

export const HEAD_SIZE: i32 = 32;
/** No projection is longer, so squared distances between them fit 32 bits. */
export const PROJECTION_RANGE: f64 = 16000;

// The fields of a point's projections: the two squared lengths, one length, and then the integers.
export const HEAD_LENGTH: i32 = 0;
export const BODY_LENGTH: i32 = 4;
/** At least the length of the body after its neck. */
export const TRUNK_LENGTH: i32 = 8;
export const HEAD: i32 = 64;
export const BODY: i32 = 128;

/** So many points are projected together, so that each axis is read once for them all. */
const BLOCK: i32 = 8;

/** A body is compared in two steps. This many of its integers, its *neck*, rule out most of what the head has let through. */
// @inline
export function neckSizeOf(bodySize: i32): i32 {
  return bodySize > 192 ? 96 : bodySize > 96 ? 64 : 0;
}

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
 * beyond the range is drawn in to it, which brings no two points farther apart. `bodySize` may be 0. Needs 48 bytes of
 * `spare` for each axis.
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
  if (FIXED_DIMS !== 0) return;
  const used = (bodySize > 0 ? bodySize : HEAD_SIZE) - 1;
  const list = spare + used * 8;
  const dots = list + BLOCK * 4;
  for (let position = from; position < to; position++) {
    const place = (position - from) & (BLOCK - 1);
    const code = codes + position * codeBytes();
    if (place === 0) {
      const count = to - position < BLOCK ? to - position : BLOCK;
      for (let i = 0; i < count; i++) storeInt(list + i * 4, code + i * codeBytes() + DIGITS);
      for (let axis = 0; axis < used; axis++) {
        dotsOfCodes(axes + axis * codeBytes() + DIGITS, list, count, codeBytes() - DIGITS, dots + axis * BLOCK * 4);
      }
    }
    for (let axis = 0; axis < used; axis++) {
      const dot = (loadInt(dots + (axis * BLOCK + place) * 4) | 0) as f64;
      storeFloat(spare + axis * 8, shrink * dot * scaleOf(code) * scaleOf(axes + axis * codeBytes()));
    }
    const squaredLength = squaredLengthOf(code);
    const own = root(squaredLength) * scale > PROJECTION_RANGE ? PROJECTION_RANGE / root(squaredLength) : scale;
    const at = out + position * (BODY + 2 * bodySize);
    storeInt(at + HEAD_LENGTH, writeProjection(at + HEAD, HEAD_SIZE, squaredLength, own));
    if (bodySize === 0) continue;
    storeInt(at + BODY_LENGTH, writeProjection(at + BODY, bodySize, squaredLength, own));
    const trunk = at + BODY + 2 * neckSizeOf(bodySize);
    storeInt(
      at + TRUNK_LENGTH,
      1 + floorToInt(root(dotOfCodes(trunk, trunk, 2 * (bodySize - neckSizeOf(bodySize))) as f64)),
    );
  }
}

/** The dot product of each of some rows of 16-bit integers with each of `count` others, as floats. */
export function multiplyRows(from: i32, to: i32, rows: i32, others: i32, count: i32, bytes: i32, out: i32): void {
  if (FIXED_DIMS !== 0) return;
  for (let i = from; i < to; i++) {
    for (let j = 0; j < count; j++) {
      storeFloat(out + (i * count + j) * 8, dotOfCodes(rows + i * bytes, others + j * bytes, bytes) as f64);
    }
  }
}

function dotOfFloats(a: i32, b: i32): f64 {
  let even = twice(0);
  let odd = even;
  let k = 0;
  for (; k + 32 <= dims * 8; k += 32) {
    even = add(even, mul(loadPair(a + k), loadPair(b + k)));
    odd = add(odd, mul(loadPair(a + k + 16), loadPair(b + k + 16)));
  }
  let sum = first(add(even, odd)) + second(add(even, odd));
  for (; k < dims * 8; k += 8) sum += loadFloat(a + k) * loadFloat(b + k);
  return sum;
}

function addMultiple(to: i32, factor: f64, from: i32): void {
  const factors = twice(factor);
  let k = 0;
  for (; k + 16 <= dims * 8; k += 16) storePair(to + k, add(loadPair(to + k), mul(factors, loadPair(from + k))));
  if (k < dims * 8) storeFloat(to + k, loadFloat(to + k) + factor * loadFloat(from + k));
}

/** Gram–Schmidt on row-major floats, in order and in place. A row that the earlier ones span, but for rounding, becomes 0. */
export function orthonormalise(from: i32, to: i32, rows: i32): void {
  if (FIXED_DIMS !== 0) return;
  for (let i = from; i < to; i++) {
    const row = rows + i * dims * 8;
    const before = dotOfFloats(row, row);
    for (let j = 0; j < i; j++) addMultiple(row, -dotOfFloats(row, rows + j * dims * 8), rows + j * dims * 8);
    const after = dotOfFloats(row, row);
    const factor = after > 1e-10 * before ? 1 / root(after) : 0;
    for (let k = 0; k < dims * 8; k += 8) storeFloat(row + k, factor * loadFloat(row + k));
  }
}
