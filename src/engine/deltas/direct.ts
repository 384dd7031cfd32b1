/** δ as the distance to the nearest denser point, as in "Clustering by fast search and find of density peaks". */
import { computeDependentTree } from '../peaks/dependent-tree';
import type { DistanceDelta } from './delta';

export const direct = {
  title: 'Straight line',
  noun: 'distance',
  axis: 'distance δ to a denser point',
  meaning: 'the distance to the nearest denser point',
  reason: 'density peaks stand clear of the valleys between them, and δ in a straight line keeps them apart',
  hierarchical: false,

  load: () => ({
    onPool: ({ runner, tree, onProgress }, _k, result) => computeDependentTree(runner, tree, result, onProgress),
  }),
} satisfies DistanceDelta;
