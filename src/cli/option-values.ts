// Parsers for the values of options. What they refuse is a wrong call, whatever the data.
import { InvalidArgumentError } from 'commander';
import { checkSeparator } from '../table/delimited/separator';
import { canonicalEncoding } from '../table/encoding';
import { isPlainNumber } from '../table/numbers/spelling';
import { SEPARATOR_NAMES } from '../table/read-options';
import { parseTransform, spellTransform, TRANSFORM_NAMES, TRANSFORMS } from '../table/transforms/registry';

/** A call that could not work on any input. */
export class UsageError extends Error {}

export const wholeNumber =
  (least: number, most = Infinity) =>
  (text: string): number => {
    const value = /^\s*-?\d+\s*$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    const range = most < Infinity ? `from ${least} to ${most}` : `of at least ${least}`;
    throw new InvalidArgumentError(`Expected a whole number ${range}.`);
  };

export const wholeNumbers =
  (least: number) =>
  (text: string, earlier: number[] = []): number[] => [...earlier, ...text.split(',').map(wholeNumber(least))];

/** Takes Inf, as the output spells it, so that any ρ or δ can be given back. */
export function threshold(text: string): number {
  const value = /^inf(inity)?$/i.test(text) ? Infinity : isPlainNumber(text) ? Number(text) : NaN;
  if (value >= 0) return value;
  throw new InvalidArgumentError('Expected a number of at least 0.');
}

export function positiveNumber(text: string): number {
  if (isPlainNumber(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Expected a number above 0.');
}

export const repeatable = (text: string, earlier: string[] = []): string[] => [...earlier, text];

/** A comma list of columns, and what is said of them. */
export type ForColumns<T> = [names: string, value: T];

/** For a repeatable `names=value`. A name may hold "=" itself. */
export const forColumns =
  <T>(parse: (text: string) => T, example: string) =>
  (text: string, earlier: ForColumns<T>[] = []): ForColumns<T>[] => {
    const at = text.lastIndexOf('=');
    if (at < 1) throw new InvalidArgumentError(`Expected columns and a value, such as ${example}.`);
    return [...earlier, [text.slice(0, at), parse(text.slice(at + 1).trim())]];
  };

export const TRANSFORM_CHOICES = TRANSFORM_NAMES.map((name) => name + (TRANSFORMS[name].parameter ? '[:C]' : '')).join(
  ', ',
);

export function transform(text: string): string {
  const parsed = parseTransform(text);
  if (parsed) return spellTransform(parsed.name, parsed.parameter);
  throw new InvalidArgumentError(`Expected one of ${TRANSFORM_CHOICES} after "=", where C is a number above 0.`);
}

export function separator(text: string): string {
  const value = SEPARATOR_NAMES.get(text) ?? text;
  asArgument(() => checkSeparator(value));
  return value;
}

export const encoding = (text: string): string => asArgument(() => canonicalEncoding(text));

function asArgument<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

/** Runs one of the engine's checks on the call alone, so that what it refuses is a wrong call. */
export function asUsage<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
