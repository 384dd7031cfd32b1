import type { DecimalMark } from '../read-options';
import { isMissing, isNumber, otherMark, parseNumber } from './spelling';

/** Whether a sample leaves open that a column holds numbers. */
export function mayHoldNumbers(sample: string[]): boolean {
  const filled = sample.filter((cell) => !isMissing(cell));
  return filled.filter(isNumber).length * 5 >= filled.length;
}

/** Collects one column's numbers, and counts the cells that are something else. */
export class NumberColumn {
  readonly values: Float64Array;
  readonly mark: DecimalMark;
  missing = 0;
  words = 0;
  firstWord?: { row: number; text: string };
  /** Numbers that make sense only under the other decimal mark. */
  contrary = 0;

  constructor(capacity: number, mark: DecimalMark) {
    this.values = new Float64Array(capacity);
    this.mark = mark;
  }

  read(row: number, text: string): void {
    let value = parseNumber(text, this.mark);
    if (Number.isNaN(value) && !isMissing(text)) {
      value = parseNumber(text, otherMark(this.mark));
      if (Number.isNaN(value)) {
        this.words++;
        this.firstWord ??= { row, text };
        this.values[row] = NaN;
        return;
      }
      this.contrary++;
    }
    this.set(row, value);
  }

  /** Sets `count` rows from `row` on to every `stride`-th of some numbers, which are finite or NaN. */
  setAll(row: number, count: number, from: Float64Array, first: number, stride: number): void {
    const { values } = this;
    for (let to = row, at = first; to < row + count; to++, at += stride) {
      if (Number.isNaN((values[to] = from[at]))) this.missing++;
    }
  }

  set(row: number, value: number): void {
    const finite = Number.isFinite(value);
    this.values[row] = finite ? value : NaN;
    if (!finite) this.missing++;
  }
}
