import { asinh as inverseSinh } from '../../engine/portable-math';
import type { Transform } from './transform';

/** asinh(value / cofactor): straight within the cofactor of 0, and like a logarithm beyond it, on both sides. */
export const asinh: Transform = {
  title: 'Asinh',
  parameter: { title: 'Cofactor', default: 1 },
  fit: (_, cofactor) => (value) => inverseSinh(value / cofactor),
};
