/** What is quick to know of a column of numbers. Each fact is worked out once for as long as its array lives. */
import { evenSample } from '../../engine/even-sample';
import type { Numbers } from '../table';

/** A function of something that never changes, which remembers its answers. */
export function remembered<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}

export interface Range {
  min: number;
  max: number;
}

type Survey = Range & { gaps: number };

/** Short calls are compiled sooner than one long loop, which matters for a column that is read just once. */
const STRETCH = 4096;

function surveyStretch(values: Numbers, from: number, to: number, survey: Survey): void {
  let { min, max } = survey;
  for (let row = from; row < to; row++) {
    const x = values[row];
    if (x < min) min = x;
    if (x > max) max = x;
    if (Number.isNaN(x)) survey.gaps++;
  }
  survey.min = min;
  survey.max = max;
}

/** With no values at all, `min` is above `max`. */
export const surveyOf = remembered((values: Numbers): Survey => {
  const survey = { min: Infinity, max: -Infinity, gaps: 0 };
  for (let from = 0; from < values.length; from += STRETCH) {
    surveyStretch(values, from, Math.min(values.length, from + STRETCH), survey);
  }
  return survey;
});

/** The values of up to `size` evenly spread rows, rising, without gaps. */
export function sortedSample(values: Numbers, size: number): Float64Array {
  const rows = evenSample(values.length, size);
  const sample = new Float64Array(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) if (!Number.isNaN(values[rows[i]])) sample[count++] = values[rows[i]];
  return sample.subarray(0, count).sort();
}

export const quantile = (sorted: Float64Array, share: number): number =>
  sorted[Math.round(share * (sorted.length - 1))];

export function median(values: Numbers): number {
  // Typed arrays sort NaN last.
  const sorted = values.toSorted();
  const count = sorted.findLastIndex((x) => !Number.isNaN(x)) + 1;
  return sorted[(count - 1) >> 1] / 2 + sorted[count >> 1] / 2;
}

/** How many cells hold each value, or undefined as soon as there are more than `most` values. */
export function tally(values: Numbers, most: number): Map<number, number> | undefined {
  const counts = new Map<number, number>();
  for (let row = 0; row < values.length; row++) {
    const x = values[row];
    if (!Number.isNaN(x) && counts.set(x, (counts.get(x) ?? 0) + 1).size > most) return undefined;
  }
  return counts;
}

/** The rows whose value passes a test. */
export function rowsWhere(values: Numbers, test: (value: number, row: number) => boolean): number[] {
  const rows: number[] = [];
  for (let row = 0; row < values.length; row++) if (test(values[row], row)) rows.push(row);
  return rows;
}
