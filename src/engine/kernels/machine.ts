/**
 * The machine that the kernels are written for: one flat memory and arithmetic on pairs of 64-bit floats.
 *
 * The kernels are both TypeScript and AssemblyScript. Built with each NAME.wasm.ts in the place of NAME.ts they become
 * WebAssembly SIMD; imported as they are, they run on this file. Both round alike, so results agree to the bit.
 */

/** Two floats; or two truth values (a mask); or two counts (a tally). */
export type Pair = { x: f64; y: f64 };

/** The build makes a module for each of a few numbers of dimensions, and one, with 0 here, for any number. */
export const FIXED_DIMS: i32 = 0;

let ints: Uint32Array = new Uint32Array(0);

let floats: Float64Array = new Float64Array(0);

export function setMemory(buffer: ArrayBufferLike): void {
  if (ints.buffer === buffer) return;
  ints = new Uint32Array(buffer);

  floats = new Float64Array(buffer);
}

export const loadInt = (at: i32): i32 => ints[at >>> 2];
export const storeInt = (at: i32, value: i32): void => void (ints[at >>> 2] = value);
export const loadFloat = (at: i32): f64 => floats[at >>> 3];
export const storeFloat = (at: i32, value: f64): void => void (floats[at >>> 3] = value);
export const loadPair = (at: i32): Pair => pair(loadFloat(at), loadFloat(at + 8));
export function storePair(at: i32, value: Pair): void {
  storeFloat(at, value.x);
  storeFloat(at + 8, value.y);
}
export const loadTwice = (at: i32): Pair => twice(loadFloat(at));
export const loadIntPair = (at: i32): Pair => pair(loadInt(at), loadInt(at + 4));
export const clear = (at: i32, bytes: i32): void => void ints.fill(0, at >>> 2, (at + bytes) >>> 2);

/** 1 or 0, for adding up conditions without branching on them. */
export const bit = (condition: boolean): i32 => +condition;
export const floorToInt = (value: f64): i32 => Math.floor(value);
export const root = (value: f64): f64 => Math.sqrt(value);
/** A product that wraps around at 32 bits. */
export const times = (a: i32, b: i32): i32 => Math.imul(a, b);

export const pair = (x: f64, y: f64): Pair => ({ x, y });
export const twice = (value: f64): Pair => pair(value, value);
export const first = (a: Pair): f64 => a.x;
export const second = (a: Pair): f64 => a.y;
export const add = (a: Pair, b: Pair): Pair => pair(a.x + b.x, a.y + b.y);
export const sub = (a: Pair, b: Pair): Pair => pair(a.x - b.x, a.y - b.y);
export const mul = (a: Pair, b: Pair): Pair => pair(a.x * b.x, a.y * b.y);
export const lesser = (a: Pair, b: Pair): Pair => pair(b.x < a.x ? b.x : a.x, b.y < a.y ? b.y : a.y);
export const greater = (a: Pair, b: Pair): Pair => pair(a.x < b.x ? b.x : a.x, a.y < b.y ? b.y : a.y);

const POWERS = Float64Array.from({ length: 2047 }, (_, exponent) => 2 ** (exponent - 1023));
/** 2^n, given 2^52 + 1023 + n: a float whose lowest bits are the exponent field of the result. */
export const powerOfTwo = (biased: Pair): Pair => pair(POWERS[biased.x - 2 ** 52], POWERS[biased.y - 2 ** 52]);

export const below = (a: Pair, b: Pair): Pair => pair(+(a.x < b.x), +(a.y < b.y));
export const atMost = (a: Pair, b: Pair): Pair => pair(+(a.x <= b.x), +(a.y <= b.y));
export const both = (a: Pair, b: Pair): Pair => pair(a.x & b.x, a.y & b.y);
export const either = (a: Pair, b: Pair): Pair => pair(a.x | b.x, a.y | b.y);
export const any = (mask: Pair): boolean => (mask.x | mask.y) !== 0;
/** `a` where the mask holds, else 0. */
export const where = (mask: Pair, a: Pair): Pair => pair(mask.x ? a.x : 0, mask.y ? a.y : 0);
/** Adds one to each count whose mask holds. A tally starts as `twice(0)`. */
export const tally = (counts: Pair, mask: Pair): Pair => add(counts, mask);
export const tallied = (counts: Pair): i32 => counts.x + counts.y;
