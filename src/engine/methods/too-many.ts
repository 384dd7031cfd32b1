/** Refusing more items than a method can finish, in a way that lets the caller offer a sample. */
import { InputError } from '../input-error';

export class TooManyPoints extends InputError {
  constructor(
    name: string,
    readonly count: number,
    readonly limit: number,
  ) {
    const [actual, most] = [count, limit].map((n) => n.toLocaleString('en'));
    super(`There are ${actual} points, and ${name} can finish at most ${most} of these. Use a sample.`);
  }
}

class TooManyTexts extends TooManyPoints {
  constructor(count: number, limit: number, length: number) {
    super('', count, limit);
    const [actual, mean, most] = [count, Math.round(length), limit].map((n) => n.toLocaleString('en'));
    this.message = `There are ${actual} texts of about ${mean} characters, and at most ${most} of that length can be compared. Use a sample, or shorter texts.`;
  }
}

/** The steps of the edit distance that fit in about a minute. */
const MOST_EDIT_STEPS = 6e9;

/** Refuses `count` of these texts if they are too long, unless `otherLimit` is the one to name, being lower still. */
export function checkLengths(texts: readonly string[], count = texts.length, otherLimit = Infinity): void {
  const length = texts.reduce((sum, text) => sum + text.length, 0) / texts.length;
  const limit = Math.max(1, Math.floor(Math.sqrt(MOST_EDIT_STEPS / (length * Math.ceil(length / 32)))));
  if (count > limit && limit < otherLimit) throw new TooManyTexts(count, limit, length);
}

/** A round size that leaves time to spare: half the limit, cut to one digit. */
export function sampleWithin(limit: number): number {
  const half = Math.max(1, limit / 2);
  const unit = 10 ** Math.floor(Math.log10(half));
  return Math.floor(half / unit) * unit;
}
