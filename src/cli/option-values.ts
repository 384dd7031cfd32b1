// Parsers for the values of options. What they refuse is a wrong call, whatever the data.
import { InvalidArgumentError } from 'commander';
import { checkSeparator } from '../table/delimited/separator';
import { canonicalEncoding } from '../table/encoding';
import { isPlainNumber } from '../table/numbers/spelling';
import { SEPARATOR_NAMES } from '../table/read-options';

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
