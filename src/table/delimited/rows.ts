// The one pass over the body of a delimited file: where each row starts, and the numbers in it.
import { InputError } from '../../engine/input-error';
import type { OnProgress } from '../../engine/pace';
import { CR, LF, QUOTE, SPACE } from '../ascii';
import { checkShape } from '../limits';
import { numberFromBytes } from '../numbers/from-bytes';
import type { NumberColumn } from '../numbers/number-column';
import { counted, LISTED, listedLines, quoted } from '../wording';
import { isAside, nearEnd } from './asides';
import { fieldsIn } from './declared';
import type { Heading } from './heading';
import type { Records } from './records';
import { isBlank } from './sample';

export interface Rows {
  count: number;
  offsets: Uint32Array;
  lineOf(row: number): number;
  notes: string[];
}

const PROGRESS_ROWS = 0xffff;

const REMARKS = {
  blank: 'Skipped as blank',
  other: 'Skipped as not part of the table',
  fields: 'The columns get other names, so the rows below may hold other quantities',
  short: 'Fewer cells than the table has columns',
  quote: 'A quote is opened but not closed',
};

/** An upper bound on the rows: the count of lines. */
export function rowCapacity(bytes: Uint8Array, width: number): number {
  let lines = 1;
  for (let at = bytes.indexOf(LF); at >= 0; at = bytes.indexOf(LF, at + 1)) lines++;
  for (let at = bytes.indexOf(CR); at >= 0; at = bytes.indexOf(CR, at + 1)) if (bytes[at + 1] !== LF) lines++;
  checkShape(lines - 2, width, 'cells');
  return lines;
}

/** Reads from the position of `records` to the end. `columns` has a collector for each field that may hold numbers. */
export function scanRows(
  records: Records,
  heading: Heading,
  columns: (NumberColumn | undefined)[],
  capacity: number,
  onProgress?: OnProgress,
): Rows {
  const { bytes, starts, ends } = records;
  const { width } = heading;
  const fields = columns.flatMap((column, f) => (column ? [f] : []));
  const collectors = columns.filter((column) => column !== undefined);
  const marks = collectors.map(({ mark }) => mark.charCodeAt(0));
  const expected = fields.map((f) => heading.numeric[f] === true);
  const offsets = new Uint32Array(capacity);
  const remarks = new Remarks();
  // A row's line is its index plus a shift that changes only at skipped lines and line breaks in cells.
  const shiftRows: number[] = [];
  const shifts: number[] = [];
  let shift = NaN;
  let count = 0;

  for (;;) {
    const { position, line } = records;
    if (!records.next()) break;
    const found = records.count;
    const fits = found === width || records.fit(width);
    let numbers = 0;
    let others = 0;
    for (let k = 0; k < fields.length; k++) {
      let start = starts[fields[k]];
      const end = ends[fields[k]];
      while (start < end && bytes[start] === SPACE) start++;
      const value = numberFromBytes(bytes, start, end, marks[k]);
      collectors[k].values[count] = value;
      if (Number.isNaN(value)) others++;
      else if (expected[k]) numbers++;
    }

    // A row of plain numbers needs no second look, unless it is the last, which may be a total.
    const startsWithNumber = fields[0] === 0 && !Number.isNaN(collectors[0].values[count]);
    if (found !== width || numbers === 0 || (!startsWithNumber && (others > 0 || nearEnd(records)))) {
      const cells = records.texts();
      // In a table of one column, pandas writes a missing value as "".
      if (cells.every(isBlank) && !(width === 1 && bytes[position] === QUOTE)) {
        if (count > 0 && (found > 1 || width === 1)) remarks.add('blank', line);
        continue;
      }
      if (isAside({ cells, found, first: count === 0 }, heading, records)) {
        const names = fieldsIn(cells.join(' ').trim());
        remarks.add(names && heading.names && String(names) !== String(heading.names) ? 'fields' : 'other', line);
        continue;
      }
      if (!fits) throw tooManyCells(line, cells, width);
      if (found < width) remarks.add('short', line);
    }
    if (records.strayQuote) remarks.add('quote', line);
    // Where blanks part the cells, nothing tells which cell of a short row is the absent one.
    if (found < width && records.aligned) for (const column of collectors) column.set(count, NaN);
    else if (others > 0) {
      for (let k = 0; k < fields.length; k++) {
        if (Number.isNaN(collectors[k].values[count])) collectors[k].read(count, records.text(fields[k]));
      }
    }

    if (line - count !== shift) {
      shift = line - count;
      shiftRows.push(count);
      shifts.push(shift);
    }
    offsets[count++] = position;
    if ((count & PROGRESS_ROWS) === 0) onProgress?.(position / bytes.length);
  }
  const lineOf = (row: number) => row + shifts[lastAtMost(shiftRows, row)];
  return { count, offsets, lineOf, notes: remarks.notes() };
}

function tooManyCells(line: number, cells: string[], width: number): InputError {
  return new InputError(
    `Line ${line} has ${counted(cells.length, 'cell')}, but the table has ${counted(width, 'column')}: ` +
      `${quoted(cells.join(' | '))}. Put quotes around cells that hold the separator, or choose another separator.`,
  );
}

function lastAtMost(rising: number[], value: number): number {
  let [low, high] = [0, rising.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (rising[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Counts the lines that deserve each remark, and keeps the first few. */
class Remarks {
  private readonly found = new Map<keyof typeof REMARKS, { lines: number[]; total: number }>();

  add(remark: keyof typeof REMARKS, line: number): void {
    const entry = this.found.get(remark) ?? { lines: [], total: 0 };
    if (entry.total++ < LISTED) entry.lines.push(line);
    this.found.set(remark, entry);
  }

  notes(): string[] {
    return [...this.found].map(([remark, { lines, total }]) => `${REMARKS[remark]}: ${listedLines(lines, total)}.`);
  }
}
