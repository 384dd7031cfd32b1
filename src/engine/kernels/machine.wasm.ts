// machine.ts as WebAssembly instructions. The build compiles the kernels with this file in its place.

export type Pair = v128;

export const FIXED_DIMS: i32 = DIMS_OF_THIS_BUILD;

export function loadInt(at: i32): i32 {
  return load<i32>(at);
}
export function storeInt(at: i32, value: i32): void {
  store<i32>(at, value);
}
export function loadFloat(at: i32): f64 {
  return load<f64>(at);
}
export function storeFloat(at: i32, value: f64): void {
  store<f64>(at, value);
}
export function loadPair(at: i32): Pair {
  return v128.load(at);
}
export function storePair(at: i32, value: Pair): void {
  v128.store(at, value);
}
export function loadTwice(at: i32): Pair {
  return v128.load64_splat(at);
}
export function loadIntPair(at: i32): Pair {
  return f64x2.convert_low_i32x4_s(v128.load64_zero(at));
}
export function clear(at: i32, bytes: i32): void {
  memory.fill(at, 0, bytes);
}

export function bit(condition: boolean): i32 {
  return i32(condition);
}
export function floorToInt(value: f64): i32 {
  return i32(floor(value));
}
export function root(value: f64): f64 {
  return sqrt(value);
}
export function times(a: i32, b: i32): i32 {
  return a * b;
}

export function twice(value: f64): Pair {
  return f64x2.splat(value);
}
export function pair(x: f64, y: f64): Pair {
  return f64x2.replace_lane(f64x2.splat(x), 1, y);
}
export function first(a: Pair): f64 {
  return f64x2.extract_lane(a, 0);
}
export function second(a: Pair): f64 {
  return f64x2.extract_lane(a, 1);
}
export function add(a: Pair, b: Pair): Pair {
  return f64x2.add(a, b);
}
export function sub(a: Pair, b: Pair): Pair {
  return f64x2.sub(a, b);
}
export function mul(a: Pair, b: Pair): Pair {
  return f64x2.mul(a, b);
}
export function lesser(a: Pair, b: Pair): Pair {
  return f64x2.pmin(a, b);
}
export function greater(a: Pair, b: Pair): Pair {
  return f64x2.pmax(a, b);
}
export function powerOfTwo(biased: Pair): Pair {
  return i64x2.shl(biased, 52);
}

export function below(a: Pair, b: Pair): Pair {
  return f64x2.lt(a, b);
}
export function atMost(a: Pair, b: Pair): Pair {
  return f64x2.le(a, b);
}
export function both(a: Pair, b: Pair): Pair {
  return v128.and(a, b);
}
export function either(a: Pair, b: Pair): Pair {
  return v128.or(a, b);
}
export function any(mask: Pair): boolean {
  return v128.any_true(mask);
}
export function where(mask: Pair, a: Pair): Pair {
  return v128.and(mask, a);
}
export function tally(counts: Pair, mask: Pair): Pair {
  return i64x2.sub(counts, mask);
}
export function tallied(counts: Pair): i32 {
  return i32x4.extract_lane(counts, 0) + i32x4.extract_lane(counts, 2);
}
