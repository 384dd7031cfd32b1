import { minmax } from './minmax';
import type { Transform } from './transform';
import { zscore } from './zscore';

const none: Transform = { title: 'None', fit: () => [] };

/** The transforms that `scale` applies to every clustered column. */
export const SCALINGS = { none, minmax, zscore } satisfies Record<string, Transform>;

export type Scaling = keyof typeof SCALINGS;
export const SCALING_NAMES = Object.keys(SCALINGS) as Scaling[];
