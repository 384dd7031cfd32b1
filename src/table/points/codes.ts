/** Finding the columns of numbers that are codes for categories: a 0/1 flag, or 1 to 5 for five regions. */
import type { Column, Table } from '../table';
import { remembered, tally } from './survey';

const CODE_NAME =
  /(^| )(code|type|kind|class|category|group|region|zone|area|district|state|country|dept|department|site|batch|plate|store|channel|segment|sex|gender|race|status)$/;
const AMOUNT_NAME =
  /(^| )(n|num|number|count|total|age|size|rating|score|stars?|level|grade|hour|[a-z]*(day|week|month|year|room|visit|item|order)s?|children|kids)( |$)/;

const FEWEST_ROWS = 30;
const ROWS_PER_CODE = 5;
/** The most codes that the values alone can show, and that a name can. */
const [MOST_CODES, MOST_NAMED_CODES] = [8, 60];
/** Counts taper off, so the highest is this much rarer than the most common. */
const TAPER = 10;
/** This many columns on one scale of at least as many steps are the answers to a questionnaire. */
const BATTERY = 3;
/** A table with this many codes for each measurement is one of flags or ratings, and those are its measurements. */
const MOSTLY_CODES = 4;
/** In a table of more columns, all of whole numbers, those with few values are rare counts. */
const MOST_WHOLE_COLUMNS = 30;

const wordsOf = (name: string): string =>
  name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

/** A column's codes, rising, if it looks like a column of codes by itself. */
export const codesOf = remembered(({ name, values, partOf }: Column): number[] | undefined => {
  if (!values || partOf !== undefined || values.length < FEWEST_ROWS) return undefined;
  const words = wordsOf(name);
  const isNamed = CODE_NAME.test(words);
  const counts = tally(values, Math.min(isNamed ? MOST_NAMED_CODES : MOST_CODES, values.length / ROWS_PER_CODE));
  const codes = [...(counts?.keys() ?? [])].sort((a, b) => a - b);
  if (!counts || codes.length < 2 || !codes.every(Number.isInteger)) return undefined;
  if (isNamed || codes.length === 2) return codes;
  const last = codes[codes.length - 1];
  const tapers = counts.get(last)! * TAPER < Math.max(...counts.values());
  // Codes are numbered from 0 or 1, in tens or hundreds, or at random. Cylinders of 4, 6 and 8 are not.
  const isRun = codes[0] <= 1 && last - codes[0] === codes.length - 1;
  const steps = codes.slice(1).map((code, i) => code - codes[i]);
  const isUneven = Math.max(...steps) > 2 * Math.min(...steps);
  const isNumbering = isRun || isUneven || codes[0] >= 100 || codes.every((code) => code % 10 === 0);
  return isNumbering && !tapers && !AMOUNT_NAME.test(words) ? codes : undefined;
});

const hasFractions = ({ values }: Column): boolean => values!.some((x) => Math.abs(x % 1) > 0);

/** The columns of codes: those that the file declares, and those that look like it beside real measurements. */
export const codeColumns = remembered(({ columns }: Table): Set<number> => {
  const having = (wanted: Column['role']) =>
    columns.flatMap(({ role, values }, c) => (role === wanted && values ? [c] : []));
  const features = having('feature');
  const suspects = features.filter((c) => codesOf(columns[c]));
  const scaleOf = (c: number): string => String(codesOf(columns[c]));
  const sharing = new Map<string, number>();
  for (const c of suspects) sharing.set(scaleOf(c), (sharing.get(scaleOf(c)) ?? 0) + 1);
  const codes = suspects.filter((c) => codesOf(columns[c])!.length <= BATTERY || sharing.get(scaleOf(c))! < BATTERY);
  const areMeasurements =
    codes.length === 0 ||
    suspects.length >= MOSTLY_CODES * (features.length - suspects.length) ||
    (features.length > MOST_WHOLE_COLUMNS && !features.some((c) => hasFractions(columns[c])));
  return new Set([...having('category'), ...(areMeasurements ? [] : codes)]);
});
