import { InputError } from '../input-error';
import type { Context, Values } from './method';

/** The parameter `clusters`, checked against the points. */
export function wantedClusters({ index: { count } }: Context, { clusters }: Values): number {
  if (Number(clusters) <= count) return Number(clusters);
  throw new InputError(`clusters is ${clusters}, but there are only ${count} points.`);
}
