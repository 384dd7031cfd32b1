/** The registry in words, for `rhodelta methods`, the manual and the forms. */
import { followsStraightLines, METRICS } from '../metric';
import type { Method, Parameter } from './method';

export function describeKind({ kind, min, max }: Parameter): string {
  if (typeof kind !== 'string') return `one of ${kind.join(', ')}`;
  const noun = { distance: 'a distance', integer: 'a whole number', number: 'a number' }[kind];
  if (min !== undefined && max !== undefined) return `${noun} from ${min} to ${max}`;
  if (max !== undefined) return `${noun} of at most ${max}`;
  if (min) return `${noun} of at least ${min}`;
  return kind === 'distance' ? `${noun} above 0` : min === 0 ? `${noun} of at least 0` : noun;
}

export const describeDefault = (parameter: Parameter): string =>
  typeof parameter.default === 'function' ? 'from the data' : String(parameter.default);

export function describeInput({ needs, takesText, takesWeights }: Method): string {
  const weights = takesWeights ? '; weights' : '';
  if (needs === 'distances')
    return (takesText ? 'any metric, distances or text' : 'any metric, or distances') + weights;
  return (needs === 'straight' ? METRICS.filter(followsStraightLines).join(', ') : 'euclidean') + weights;
}

/** The most points in some dimensions, with the default parameters. */
export function describeLimit(method: Method, dims: number): string {
  const limit = Math.floor(method.limit(dims, {}));
  return limit === Infinity ? 'any number' : limit.toLocaleString('en');
}

/** Few and many dimensions, for which limits are quoted. */
export const QUOTED_DIMS = [2, 100];
