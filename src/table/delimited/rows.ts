// The one pass over the body of a delimited file: where each row starts, and the numbers in it.
import { InputError } from '../../engine/input-error';
import type { OnProgress } from '../../engine/pace';
import { LF, QUOTE, SPACE } from '../ascii';
import { checkShape } from '../limits';
import { lineBreaksIn } from '../lines';
import { numberFromBytes } from '../numbers/from-bytes';
import type { NumberColumn } from '../numbers/number-column';
import { outcomesOf, pieceBytesFor, type PiecePool } from '../pieces';
import { counted, LISTED, listedLines, quoted } from '../wording';
import { isAside, LONGEST_FOOTER, nearEnd } from './asides';
import { fieldsIn } from './declared';
import type { Heading } from './heading';
import type { Records } from './records';
import { isBlank } from './sample';
import type { PlainRows } from './scan-piece';

export interface Rows {
  count: number;
  offsets: Uint32Array;
  lineOf(row: number): number;
  notes: string[];
}

const PROGRESS_ROWS = 0xffff;
/** Of a line in a piece, in bytes. */
const LONGEST_LINE = 1 << 22;

const REMARKS = {
  blank: 'Skipped as blank',
  other: 'Skipped as not part of the table',
  fields: 'The columns get other names, so the rows below may hold other quantities',
  short: 'Fewer cells than the table has columns',
  quote: 'A quote is opened but not closed',
};

/** An upper bound on the rows: the count of lines. */
export function rowCapacity(bytes: Uint8Array, width: number): number {
  const lines = lineBreaksIn(bytes) + 1;
  checkShape(lines - 2, width, 'cells');
  return lines;
}

/**
 * Reads from the position of `records` to the end. `columns` has a collector for each field that may hold numbers.
 * Plain rows come from `scanPiece`, and every other line is judged here, in order.
 */
export async function scanRows(
  records: Records,
  heading: Heading,
  columns: (NumberColumn | undefined)[],
  capacity: number,
  onProgress?: OnProgress,
  pool?: PiecePool,
): Promise<Rows> {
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

  function noteLine(line: number): void {
    if (line - count === shift) return;
    shift = line - count;
    shiftRows.push(count);
    shifts.push(shift);
  }

  function readRecord(): void {
    const { position, line } = records;
    records.next();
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
        return;
      }
      if (isAside({ cells, found, first: count === 0 }, heading, records)) {
        const names = fieldsIn(cells.join(' ').trim());
        remarks.add(names && heading.names && String(names) !== String(heading.names) ? 'fields' : 'other', line);
        return;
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

    noteLine(line);
    offsets[count++] = position;
    if ((count & PROGRESS_ROWS) === 0) onProgress?.(position / bytes.length);
  }

  /** Takes each run from the first of its rows at which a record starts. `base` is where the piece starts. */
  function takePlain({ starts: rowStarts, values, runs }: PlainRows, base: number): void {
    for (let run = 0, row = 0; run < runs.length; row = runs[run], run += 2) {
      const end = runs[run];
      while (row < end && records.position !== base + rowStarts[row]) {
        if (records.position < base + rowStarts[row]) readRecord();
        else row++;
      }
      if (row === end) continue;
      noteLine(records.line);
      for (let k = 0; k < collectors.length; k++) {
        collectors[k].setAll(count, end - row, values, row * collectors.length + k, collectors.length);
      }
      for (let k = row, to = count; k < end; k++) offsets[to++] = base + rowStarts[k];
      count += end - row;
      records.line += end - row;
      records.position = base + runs[run + 1];
    }
  }

  const cuts = expected.includes(true) ? cutsIn(bytes, records.position, pieceBytesFor(pool)) : [];
  const pieceAt = (k: number) => ({
    bytes: bytes.subarray(cuts[k], cuts[k + 1]),
    separator: records.separatorText,
    marks: Uint8Array.from(columns, (column) => column?.mark.charCodeAt(0) ?? 0),
    expected: Uint8Array.from(columns, (_, f) => +(heading.numeric[f] === true)),
  });
  let piece = 0;
  for await (const plain of outcomesOf('scan', cuts.length - 1, pieceAt, pool)) {
    takePlain(plain, cuts[piece++]);
    onProgress?.(records.position / bytes.length);
  }
  while (records.position < bytes.length) readRecord();
  const lineOf = (row: number) => row + shifts[lastAtMost(shiftRows, row)];
  return { count, offsets, lineOf, notes: remarks.notes() };
}

/** Where pieces start and end: after an LF, and short of the last lines, which may be a footer. */
function cutsIn(bytes: Uint8Array, start: number, size: number): number[] {
  const body = bytes.subarray(0, Math.max(0, bytes.length - LONGEST_FOOTER));
  const cuts = [start];
  for (let at = start; ;) {
    const next = body.lastIndexOf(LF, at + size) + 1;
    // A line may be longer than a piece, but lines that end in CR alone would make one piece of the file.
    const cut = next > at ? next : body.subarray(0, at + LONGEST_LINE).indexOf(LF, at) + 1;
    if (cut <= at) return cuts;
    cuts.push((at = cut));
  }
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
