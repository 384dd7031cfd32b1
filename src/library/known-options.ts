import { PEAK_FIELDS } from '../analysis/settings/fields';
import { InputError } from '../engine/input-error';

export const PEAK_OPTIONS = [...PEAK_FIELDS, 'metric', 'deltaMin', 'workers', 'signal', 'onProgress'];

/** A misspelt or misplaced option would otherwise be passed over without a word. */
export function checkOptionNames(caller: string, options: unknown, names: string[]): void {
  if (typeof options !== 'object' || options === null) {
    throw new InputError(`The options of ${caller} must be an object, not ${String(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    // The library never scales, so a caller who asks for that, as on the command line, gets it.
    if (names.includes(name) || value === undefined || (name === 'scale' && value === 'none')) continue;
    throw new InputError(`${caller} has no option ${name}. It has ${names.join(', ')}.`);
  }
}
