/**
 * Groups coded points (codes.ts) into *cells* of up to 64 that lie close together, by splitting each range of positions
 * in two as 2-means would on a sample. A split costs one dot product for each point.
 */
import { codeBytes, DIGITS, encode, scaleOf } from './codes';
import { dotOfCodes } from './dot-of-codes';
import { dims, spare } from './layout';
import {
  add,
  clear,
  FIXED_DIMS,
  loadFloat,
  loadInt,
  loadPair,
  mul,
  pair,
  storeFloat,
  storeInt,
  storePair,
  twice,
} from './machine';
import { BODY, HEAD, HEAD_LENGTH, HEAD_SIZE } from './projections';

// A cell's fields after the heads (sift-heads.ts): their squared lengths and box, its first position and its size.
export const CELL_SIZE: i32 = 64;
const CELL_LENGTHS: i32 = 4096;
export const CELL_BOX: i32 = 4352;
export const CELL_START: i32 = 4480;
export const CELL_COUNT: i32 = 4484;
export const CELL_BYTES: i32 = 4544;

/** A range of up to this many points is split so that it makes no more cells than it must. */
const TIGHT: i32 = 512;
const LARGEST_SAMPLE: i32 = 256;
const ROUNDS: i32 = 3;

let codes: i32 = 0;
let order: i32 = 0;
let keys: i32 = 0;

// In `spare`: a sum of vectors, a vector of zeros, a code, and the sample's keys.
// @inline
function vectorBytes(): i32 {
  return (codeBytes() - DIGITS) * 4;
}

export function cellSpareBytes(): i32 {
  return 2 * vectorBytes() + codeBytes() + LARGEST_SAMPLE * 8;
}

function addToSum(code: i32, weight: f64): void {
  const factors = twice(weight * scaleOf(code));
  for (let k = 0; k < dims; k += 2) {
    const word = loadInt(code + DIGITS + k * 2);
    const digits = pair(((word << 16) >> 16) as f64, (word >> 16) as f64);
    storePair(spare + k * 8, add(loadPair(spare + k * 8), mul(factors, digits)));
  }
}

/** Writes the code of the sum, and starts a new sum. */
function encodeSum(code: i32): void {
  encode(spare, spare + vectorBytes(), code);
  clear(spare, vectorBytes());
}

// @inline
function codeAt(place: i32): i32 {
  return codes + loadInt(order + place * 4) * codeBytes();
}

// @inline
function along(direction: i32, code: i32): f64 {
  return (dotOfCodes(direction + DIGITS, code + DIGITS, codeBytes() - DIGITS) as f64) * scaleOf(code);
}

/** How many of the floats lay below the last `boundaryOf`. */
let below: i32 = 0;

/** Where 2-means parts some floats, found from their mean. */
function boundaryOf(floats: i32, count: i32): f64 {
  let total: f64 = 0;
  for (let i = 0; i < count; i++) total += loadFloat(floats + i * 8);
  let boundary = total / (count as f64);
  for (let round = 0; ; round++) {
    let sum: f64 = 0;
    below = 0;
    for (let i = 0; i < count; i++) {
      if (loadFloat(floats + i * 8) >= boundary) continue;
      sum += loadFloat(floats + i * 8);
      below++;
    }
    if (round === ROUNDS || below === 0 || below === count) break;
    boundary = (sum / (below as f64) + (total - sum) / ((count - below) as f64)) / 2;
  }
  return boundary;
}

/** Returns the code of the direction from one half of a sample to the other. */
function findDirection(start: i32, size: i32): i32 {
  const direction = spare + 2 * vectorBytes();
  const sample = direction + codeBytes();
  const count = size > 16 * LARGEST_SAMPLE ? LARGEST_SAMPLE : CELL_SIZE;
  const step = size >> (count === CELL_SIZE ? 6 : 8);
  addToSum(codeAt(start + (size >> 2)), 1);
  addToSum(codeAt(start + size - (size >> 2)), -1);
  encodeSum(direction);
  for (let round = 0; round < ROUNDS; round++) {
    for (let i = 0; i < count; i++) storeFloat(sample + i * 8, along(direction, codeAt(start + i * step)));
    const boundary = boundaryOf(sample, count);
    if (below === 0 || below === count) break;
    for (let i = 0; i < count; i++) {
      addToSum(codeAt(start + i * step), (loadFloat(sample + i * 8) < boundary ? below - count : below) as f64);
    }
    encodeSum(direction);
  }
  return direction;
}

function swap(i: i32, j: i32): void {
  const key = loadFloat(keys + i * 8);
  const point = loadInt(order + i * 4);
  storeFloat(keys + i * 8, loadFloat(keys + j * 8));
  storeInt(order + i * 4, loadInt(order + j * 4));
  storeFloat(keys + j * 8, key);
  storeInt(order + j * 4, point);
}

/** Hoare's selection: moves the places of the least keys before `cut`. */
function select(low: i32, high: i32, cut: i32): void {
  while (low < high) {
    const pivot = loadFloat(keys + cut * 8);
    let i = low;
    let j = high;
    while (i <= j) {
      while (loadFloat(keys + i * 8) < pivot) i++;
      while (loadFloat(keys + j * 8) > pivot) j--;
      if (i <= j) swap(i++, j--);
    }
    if (j < cut) low = i;
    if (cut < i) high = j;
  }
}

// @inline
function clamped(value: i32, least: i32, most: i32): i32 {
  return value < least ? least : value > most ? most : value;
}

/** The size of the first part that is nearest to the `wanted` one, without making slivers or needless cells. */
function firstPartOf(size: i32, wanted: i32): i32 {
  if (size > TIGHT) return clamped(wanted, size >> 3, size - (size >> 3));
  const cells = (size + CELL_SIZE - 1) >> 6;
  const slack = cells * CELL_SIZE - size;
  const full = CELL_SIZE * clamped((wanted + (slack >> 1) + 32) >> 6, 1, cells - 1);
  return clamped(wanted, full - slack, full);
}

/**
 * A range is three integers: its start and end among the places of `orderAt`, which names a code for each, and where it
 * gets cut. It holds more than one cell. `keysAt` is room for a float at each place.
 */
export function splitRanges(from: i32, to: i32, ranges: i32, codesAt: i32, orderAt: i32, keysAt: i32): void {
  if (FIXED_DIMS !== 0) return;
  codes = codesAt;
  order = orderAt;
  keys = keysAt;
  clear(spare, 2 * vectorBytes());
  for (let range = from; range < to; range++) {
    const start = loadInt(ranges + range * 12);
    const end = loadInt(ranges + range * 12 + 4);
    const direction = findDirection(start, end - start);
    for (let place = start; place < end; place++) storeFloat(keys + place * 8, along(direction, codeAt(place)));
    boundaryOf(keys + start * 8, end - start);
    const cut = start + firstPartOf(end - start, below);
    select(start, end - 1, cut);
    storeInt(ranges + range * 12 + 8, cut);
  }
}

/** The two 16-bit integers of each word are compared apart. `sign` is 1 for the greater and −1 for the lesser. */
function extremes(a: i32, b: i32, sign: i32): i32 {
  const lower = sign * (((a << 16) >> 16) - ((b << 16) >> 16)) > 0 ? a : b;
  const upper = sign * ((a >> 16) - (b >> 16)) > 0 ? a : b;
  return (lower & 0xffff) | ((upper >> 16) << 16);
}

/** Fills in the cells, whose start and size are set, and writes the code of each one's mean at `middles`. */
export function packCells(
  from: i32,
  to: i32,
  cells: i32,
  middles: i32,
  codesAt: i32,
  projections: i32,
  bodySize: i32,
): void {
  if (FIXED_DIMS !== 0) return;
  clear(spare, 2 * vectorBytes());
  for (let index = from; index < to; index++) {
    const cell = cells + index * CELL_BYTES;
    const size = loadInt(cell + CELL_COUNT);
    for (let point = 0; point < size; point++) {
      const position = loadInt(cell + CELL_START) + point;
      const projection = projections + position * (BODY + 2 * bodySize);
      for (let at = 0; at < 2 * HEAD_SIZE; at += 4) {
        const word = loadInt(projection + HEAD + at);
        const low = cell + CELL_BOX + at;
        storeInt(cell + (point >> 5) * 2048 + at * 32 + (point & 31) * 4, word);
        storeInt(low, point === 0 ? word : extremes(loadInt(low), word, -1));
        storeInt(low + 2 * HEAD_SIZE, point === 0 ? word : extremes(loadInt(low + 2 * HEAD_SIZE), word, 1));
      }
      storeInt(cell + CELL_LENGTHS + point * 4, loadInt(projection + HEAD_LENGTH));
      addToSum(codesAt + position * codeBytes(), 1 / (size as f64));
    }
    encodeSum(middles + index * codeBytes());
  }
}
