import { outliersOf } from '../../engine/scores/outliers';
import type { Analysis } from '../session/session';

const known = new WeakMap<Analysis, Int32Array>();

export function outliersIn(analysis: Analysis): Int32Array {
  if (!known.has(analysis)) known.set(analysis, outliersOf(analysis.tree, analysis.preorder));
  return known.get(analysis)!;
}
