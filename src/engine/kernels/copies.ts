/** How many copies a stored point stands for: by its weight if the points have weights, and else by its stack. */
import { measure, queryAt } from './distance';
import { copiesIn, measured, START, storedIn, WEIGHTS } from './layout';
import { loadFloat, loadInt } from './machine';

// @inline
export function isWeighted(): boolean {
  return loadInt(WEIGHTS) !== 0;
}

// @inline
export function copiesAt(leaf: i32, point: i32): f64 {
  return isWeighted() ? loadFloat(loadInt(WEIGHTS) + (loadInt(leaf + START) + point) * 8) : (copiesIn(leaf) as f64);
}

/** The copies that lie just where a query does, which must be a point of the leaf. */
export function copiesEqualTo(q: i32, leaf: i32): f64 {
  measure(queryAt(q), leaf);
  let copies: f64 = 0;
  for (let i = 0; i < storedIn(leaf); i++) if (loadFloat(measured + i * 8) === 0) copies += copiesAt(leaf, i);
  return copies;
}
