/** What the kinds of ρ and δ are called in every view. */
import type { Delta, Density } from '../../engine/peaks/settings';

export const DENSITIES: [Density, string][] = [
  ['gaussian', 'Gaussian'],
  ['cutoff', 'Count in d_cut'],
  ['knn', 'k nearest'],
];

export const DELTAS: [Delta, string][] = [
  ['direct', 'Straight line'],
  ['path', 'Along the data'],
];
