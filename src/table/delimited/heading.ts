// Finds where a table begins among titles and comments, how wide it is, and whether it has a header.
import { InputError } from '../../engine/input-error';
import { isMissing, isNumber } from '../numbers/spelling';
import type { Doubt, ReadOptions } from '../read-options';
import { quoted } from '../wording';
import { Records } from './records';
import { COMMENT_MARK, isBlank, isComment, usualWidth, withoutComments, type SampleRecord } from './sample';

export interface Heading {
  width: number;
  /** The line of the header, or of the first row if there is none. */
  line: number;
  /** One for each field, if there is a header. */
  names?: string[];
  /** Which fields mostly hold numbers. */
  numeric: boolean[];
  /** Whether some field holds vectors. Those fields are not `numeric`. */
  hasVectors?: boolean;
  /** The sample's records below the header. */
  body: SampleRecord[];
  doubt?: Doubt;
}

/** How far down a block of "name, value" lines may reach before the real header. */
const LONGEST_PREAMBLE = 40;
const UNIT = /^(?:[([].*[)\]]|[%°]\w?|[kcmµn]?[mgsl][23²³]?|min|h|units?|[kM]?(?:Hz|Pa|W|V))$/;
const RULE = /^[-=_:+|\s]*[-=_]{3}[-=_:+|\s]*$/;

export const isWord = (cell: string | undefined): boolean => cell !== undefined && !isMissing(cell) && !isNumber(cell);

/** A line of dashes. */
export const isRule = (cells: string[]): boolean => RULE.test(cells.join(''));

/** A line of units, as often stands under a header. */
export const isUnits = (cells: string[]): boolean =>
  cells.some(isWord) && cells.every((cell) => !isWord(cell) || UNIT.test(cell.trim()));

export function findHeading(sample: SampleRecord[], separator: string, options: ReadOptions): Heading {
  if (sample.length === 0) throw new InputError('The file has no rows.');
  const plain = withoutComments(sample);
  const width = usualWidth(plain);
  const full = plain.filter(({ cells }) => cells.length === width);
  const numeric = Array.from({ length: width }, (_, f) => mostlyNumbers(full, f));
  const shape = { width, numeric, separator, rowNames: mayBeRowNames(full) };

  const found = locate(sample, shape);
  const start = options.skip === undefined ? found.start : 0;
  const header = options.header ?? (options.skip === undefined || found.start === 0 ? found.header : true);
  const { line } = sample[start];
  const doubt = options.header === undefined ? found.doubt : undefined;
  if (!header) return { width, line, numeric, body: sample.slice(start), doubt };

  const names = namesIn(sample[start], shape) ?? sample[start].cells;
  const padded = Array.from({ length: Math.max(width, names.length) }, (_, f) => names[f] ?? '');
  return { width: padded.length, line, names: padded, numeric, body: sample.slice(start + 1), doubt };
}

interface Shape {
  width: number;
  numeric: boolean[];
  separator: string;
  rowNames: boolean;
}

function locate(sample: SampleRecord[], shape: Shape): { start: number; header: boolean; doubt?: Doubt } {
  const inNumeric = (cells: string[]) => cells.filter((_, f) => shape.numeric[f]);
  const isRow = ({ cells }: SampleRecord) =>
    cells.length >= shape.width && inNumeric(cells).some(isNumber) && !inNumeric(cells).some(isWord);
  const fitsAsHeader = (record: SampleRecord) => inNumeric(namesIn(record, shape) ?? []).some(isWord);

  let first = sample.findIndex((record) => isRow(record) && !(isComment(record.cells) && shape.numeric[0]));
  if (first < 0) {
    const start = sample.findIndex((record) => namesIn(record, shape));
    return { start: Math.max(start, 0), header: true };
  }
  // A preamble such as "Year,2024" can pass for rows, but a blank line and a fresh header follow it.
  const fresh = sample.findIndex(
    (record, r) => r > first && r < LONGEST_PREAMBLE && record.afterBlank && record.cells.every(isWord),
  );
  if (fresh > 0 && fresh < sample.length / 2 && !shape.numeric[0] && fitsAsHeader(sample[fresh])) first = fresh + 1;

  const above = sample.slice(0, first).filter((record) => fitsAsHeader(record) && !isRule(record.cells));
  const wordy = above.filter(({ cells }) => !isComment(cells) && !isUnits(cells) && !inNumeric(cells).some(isNumber));
  // Units in any language show by their gaps: they stand right under a line that names more columns.
  const filled = ({ cells }: SampleRecord) => cells.filter((cell) => !isBlank(cell)).length;
  const isSubheading = (record: SampleRecord, w: number) =>
    wordy[w - 1]?.line === record.line - 1 && filled(wordy[w - 1]) === shape.width && filled(record) < shape.width;
  const header =
    wordy.findLast((record, w) => !isSubheading(record, w)) ??
    above.findLast(({ cells }) => !isComment(cells)) ??
    above.findLast((record) => record === sample[first - 1]);
  const question = ({ line, cells }: SampleRecord, taken: string, other: string): Doubt => ({
    option: 'header',
    message: `Line ${line}, ${quoted(cells.join(' '))}, was read as ${taken}, but could be ${other}.`,
  });
  if (header) {
    const mixed = inNumeric(namesIn(header, shape) ?? []).some(isNumber);
    return {
      start: sample.indexOf(header),
      header: true,
      doubt: mixed ? question(header, 'a header', 'a row') : undefined,
    };
  }
  if (hasNumbersForNames(sample.slice(first), shape)) {
    const doubt = isBlank(sample[first].cells[0]) ? undefined : question(sample[first], 'a header', 'a row');
    return { start: first, header: true, doubt };
  }
  // Rows with gaps may come before the first complete one.
  const hasGaps = ({ cells }: SampleRecord) => cells.length === shape.width && inNumeric(cells).every(isMissing);
  while (first > 0 && hasGaps(sample[first - 1]) && shape.numeric[0]) first--;
  return { start: first, header: false };
}

/** The record as a header of the table's width, or nothing if it cannot be one. */
function namesIn(record: SampleRecord, { width, separator, rowNames, numeric }: Shape): string[] | undefined {
  let names = [...record.cells];
  const aligned = separator.startsWith(' ');
  if (aligned && names.length > width + (isComment(names) ? 1 : 0)) {
    // Names of several words stand apart by wider gaps.
    const wide = new Records(record.bytes, '  ');
    wide.next();
    names = wide.texts();
  }
  // NumPy writes its header as a comment. A lone # is a column's name.
  const bare = names[0].replace(COMMENT_MARK, '');
  if (bare !== '' && !/^%\S/.test(names[0])) names[0] = bare;
  else if (bare === '' && aligned && names.length > width) names.shift();
  while (names.length > width && isBlank(names[names.length - 1])) names.pop();

  const filled = names.filter((name) => !isBlank(name)).length;
  const wanted = numeric.filter(Boolean).length;
  if (filled * 2 < wanted || (filled === 1 && wanted > 1 && !isBlank(names[0]) && width > 2)) return undefined;
  if (names.length === width - 1 && rowNames) return ['', ...names];
  if (names.length === width - 1 && width > 2 && !aligned) return [...names, ''];
  return names.length === width || (names.length > width && width > 1 && !aligned) ? names : undefined;
}

function mostlyNumbers(records: SampleRecord[], field: number): boolean {
  // The first record may be the header, which must not outvote a short column.
  const cells = records.map(({ cells }) => cells[field]).filter((cell, r) => r > 0 || !isWord(cell));
  const numbers = cells.filter(isNumber).length;
  return numbers > 0 && numbers >= cells.filter(isWord).length;
}

/** R leaves the row names out of the header. They are distinct words or whole numbers. */
function mayBeRowNames(records: SampleRecord[]): boolean {
  const names = records.map(({ cells }) => cells[0]);
  const trailingSeparator = records.every(({ cells }) => isBlank(cells[cells.length - 1]));
  return !trailingSeparator && new Set(names).size === names.length && names.every((n) => isWord(n) || /^\d+$/.test(n));
}

/** pandas numbers unnamed columns 0, 1, 2, ..., and wide tables are often headed by years. */
function hasNumbersForNames([top, ...rest]: SampleRecord[], { numeric }: Shape): boolean {
  const indexed = isBlank(top.cells[0]) && rest.every(({ cells }) => !isBlank(cells[0]));
  const fields = numeric.flatMap((isNumeric, f) => (isNumeric && !(indexed && f === 0) ? [f] : []));
  const names = fields.map((f) => Number(top.cells[f]));
  if (rest.length === 0 || names.length < (indexed ? 1 : 2)) return false;
  if (!fields.every((f) => /^\s*\d+\s*$/.test(top.cells[f]))) return false;
  const below = rest.flatMap(({ cells }) => fields.map((f) => cells[f] ?? ''));
  const isYear = (x: number) => x >= 1800 && x <= 2200;
  if (names.every((x, k) => isYear(x) && (k === 0 || x > names[k - 1]))) {
    return below.filter((cell) => isYear(Number(cell))).length * 10 < below.length;
  }
  if (!names.every((x, k) => x === names[0] + k) || names[0] > (indexed ? 1 : 0)) return false;
  // A program that wrote the rest with decimals would have written a first row of 0.0, 1.0.
  return indexed || (rest.length > 2 && below.every((cell) => !/^\s*-?\d+\s*$/.test(cell)));
}
