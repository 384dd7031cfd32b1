/** Categories as coordinates: two rows are 1 apart in a column where their categories differ, and else 0. */
import { evenSample } from '../../engine/even-sample';
import { InputError } from '../../engine/input-error';
import type { Metric } from '../../engine/metric';
import { type Classes, classesOf } from '../classes';
import { describeNoNumbers } from '../describe-columns';
import type { Numbers, Table } from '../table';
import { counted, quoted } from '../wording';
import { remembered } from './survey';

/** Each is a coordinate of every point. */
const MOST_CATEGORIES = 200;
/** For a column to be taken as categories unasked. */
const [MOST_USUAL, ROWS_PER_CATEGORY, SAMPLE] = [50, 3, 1000];

const knownClasses = remembered<Table, Map<number, Classes>>(() => new Map());

export function categoriesIn(table: Table, column: number): Classes {
  const known = knownClasses(table);
  if (!known.has(column)) known.set(column, classesOf(table, column, null));
  return known.get(column)!;
}

/** Whether a column's cells are a few values that repeat, by a sample of its rows. */
export function looksLikeCategories(table: Table, column: number): boolean {
  const { labels, names } = classesOf(table, column, evenSample(table.rowCount, SAMPLE));
  return names.length >= 2 && names.length <= Math.min(MOST_USUAL, labels.length / ROWS_PER_CATEGORY);
}

/** The names of a column's categories. Ids and free text are refused. */
export function categoryNames(table: Table, column: number): string[] {
  const { labels, names } = categoriesIn(table, column);
  const start = `Column ${quoted(table.columns[column].name)} does not hold numbers`;
  if (names.length === 0) throw new InputError(`${start}: it is empty. Choose another.`);
  if (names.length > MOST_CATEGORIES) {
    const values = counted(names.length, 'different value');
    throw new InputError(`${start}, and its ${values} are too many for categories (at most ${MOST_CATEGORIES}).`);
  }
  if (names.length < labels.filter((label) => label >= 0).length) return names;
  const alone = table.columns.every(({ values }) => !values) ? ` ${describeNoNumbers(table)}` : ' Choose another.';
  throw new InputError(`${start}, and no value in it repeats, as a category would.${alone}`);
}

/** By row: an index into `names`, `names.length` for a category that is not among them, or NaN for a gap. */
export function categoryCodes(table: Table, column: number, names: string[]): Float64Array {
  const own = categoriesIn(table, column);
  const codes = own.names.map((name) => (names.includes(name) ? names.indexOf(name) : names.length));
  return new Float64Array(own.labels).map((label) => (label < 0 ? NaN : codes[label]));
}

export function commonestCode(codes: Numbers): number {
  const counts: number[] = [];
  for (const code of codes) if (code >= 0) counts[code] = (counts[code] ?? 0) + 1;
  return counts.reduce((best, count, code) => (count > (counts[best] ?? 0) ? code : best), 0);
}

const LEGS: Partial<Record<Metric, number>> = { euclidean: Math.SQRT1_2, manhattan: 0.5 };

/** A coordinate for each category, or one for just two. An unknown category is equally far from all. */
export function categoryAxes(codes: Numbers, count: number, metric: Metric): Numbers[] {
  if (count === 2 && metric !== 'cosine') return [codes.map((code) => (code < 2 ? code : 0.5))];
  const leg = LEGS[metric] ?? 1;
  return Array.from({ length: count }, (_, own) => codes.map((code) => (code === own ? leg : 0)));
}
