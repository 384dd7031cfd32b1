/** sketch-counts.wasm.ts, declined, for the reason that shortcuts.ts gives. */
export function prepareCounts(_squaredRadius: f64): void {}
export function countSketched(_leaf: i32, _theirs: i32): void {}

export const sketchesCanCount = (_leaf: i32, _span2: f64): boolean => false;
