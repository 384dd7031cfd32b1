/**
 * The shortcuts of shortcuts.wasm.ts, which documents them, declined. Without SIMD they would cost more than they save,
 * and so the JavaScript kernels are also a check on them.
 */
import { measure, queryAt } from './distance';

export function sketchLeaves(_from: i32, _to: i32): void {}
export function prepareMeasures(_leaf: i32, _list: i32, _count: i32): void {}

export const measureWithin = (_row: i32, q: i32, leaf: i32, _radius2: f64): i32 => measure(queryAt(q), leaf);
export const siftSketched = (_node: i32, _list: i32, _count: i32, _out: i32): i32 => -1;
