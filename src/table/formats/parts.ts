import { InputError } from '../../engine/input-error';
import { listed, quoted } from '../wording';

/** The part of a file that `--sheet` names, by its name or its position counted from 1. */
export function chosenPart(names: string[], asked: string, lacks: string): string {
  const found = names.includes(asked) ? asked : names[Number(asked) - 1];
  if (found !== undefined) return found;
  throw new InputError(`${lacks} ${quoted(asked)}. It has ${listed(names.map(quoted))}.`);
}
