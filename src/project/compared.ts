/** How a compared method's stored parameters follow a change of what is clustered. */
import type { Values } from '../engine/methods/method';
import { METHODS } from '../engine/methods/registry';
import type { PointOptions } from '../table/to-points';
import type { Basis, Compared, PointBasis } from './comparison';

/** `scale` must be resolved. */
export function basisOf({ columns, scale, missing = 'skip', metric = 'euclidean' }: PointOptions): PointBasis {
  return { columns, scale, missing, metric };
}

export const basisKey = (basis: Basis): string =>
  JSON.stringify(basis, ['text', 'columns', 'scale', 'missing', 'metric']);

/** The entry for other points or texts: defaults are derived anew, and distances in the old units are dropped. */
export function movedTo(entry: Compared, on: Basis): Compared {
  if (basisKey(entry.on) === basisKey(on)) return entry;
  const parameters = METHODS.find(({ name }) => name === entry.method)?.parameters;
  const kept = Object.entries(entry.given).filter(([key]) => parameters?.[key]?.kind !== 'distance');
  return { method: entry.method, on, sample: entry.sample, given: Object.fromEntries(kept) };
}

export const valuesOf = ({ given, defaults }: Compared): Values => ({ ...defaults, ...given });
