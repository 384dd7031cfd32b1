/** How a compared method's stored parameters follow a change of what is clustered. */
import { areSame } from '../analysis/settings/keys';
import type { Values } from '../engine/methods/method';
import { METHODS } from '../engine/methods/registry';
import type { Basis, Compared } from './comparison';

/** The entry for other points or texts: defaults are derived anew, and distances in the old units are dropped. */
export function movedTo(entry: Compared, on: Basis): Compared {
  if (areSame(entry.on, on)) return entry;
  const parameters = METHODS.find(({ name }) => name === entry.method)?.parameters;
  const kept = Object.entries(entry.given).filter(([key]) => parameters?.[key]?.kind !== 'distance');
  return { method: entry.method, on, sample: entry.sample, given: Object.fromEntries(kept) };
}

export const valuesOf = ({ given, defaults }: Compared): Values => ({ ...defaults, ...given });
