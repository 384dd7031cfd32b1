import { ln } from '../../engine/portable-math';
import type { Transform } from './transform';

/** The natural logarithm. */
export const log: Transform = {
  title: 'Log',
  refuses: '0 or less',
  fit: () => (value) => (value > 0 ? ln(value) : NaN),
};
