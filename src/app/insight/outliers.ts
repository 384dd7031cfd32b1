import { outliersOf } from '../../engine/scores/outliers';
import type { Analysis } from '../session/session';

/** More marks than this would hide the data. */
export const MARKED_OUTLIERS = 200;

const known = new WeakMap<Analysis, Int32Array>();

export function outliersIn(analysis: Analysis): Int32Array {
  if (!known.has(analysis)) known.set(analysis, outliersOf(analysis.tree, analysis.preorder));
  return known.get(analysis)!;
}
