/**
 * Finds the plain rows in a piece of delimited text: those on one line, with a cell for each column and a number or a
 * gap wherever a number is due. Whether a row is plain depends on nothing outside its line, so pieces can be scanned
 * apart. A piece may begin inside a quoted cell; `scanRows` takes a row only if a record really starts there.
 */
import { CR, LF, MINUS, SPACE, ZERO } from '../ascii';
import { numberFromBytes, POWERS_OF_TEN } from '../numbers/from-bytes';
import { CLOSERS, Records } from './records';

export interface TextPiece {
  /** Whole lines, the last of which ends in LF. */
  bytes: Uint8Array;
  separator: string;
  /** By field: the byte of its decimal mark, or 0 if its numbers are not wanted. */
  marks: Uint8Array;
  /** By field: 1 if a number in it shows that a line is a row. That must hold for one of the wanted fields. */
  expected: Uint8Array;
}

export interface PlainRows {
  /** Where each row starts in the piece. */
  starts: Uint32Array;
  /** The wanted numbers, row after row. NaN is a gap. */
  values: Float64Array;
  /** For each run of rows on adjacent lines: the row after its last, and the byte after its last. */
  runs: Uint32Array;
}

/** Up to this many digits make a whole number that a float holds exactly. */
const EXACT_DIGITS = 15;
const GAPS = ['', 'NA', 'NaN', 'nan'].map((text) => new TextEncoder().encode(text));

/** Kept from piece to piece, since fresh memory is slow. */
let starts = new Uint32Array(0);
let values = new Float64Array(0);

export function scanPiece(piece: TextPiece): PlainRows {
  const { bytes, separator, marks } = piece;
  const wanted = marks.filter(Boolean).length;
  // Each cell takes at least one byte.
  if (starts.length < bytes.length + wanted) {
    starts = new Uint32Array(2 * (bytes.length + wanted));
    values = new Float64Array(starts.length);
  }
  const records = new Records(bytes, separator);
  const gap = /^[,;\t|]$/.test(separator) ? separator.charCodeAt(0) : 0;
  const runs: number[] = [];
  let [count, runStart] = [0, 0];
  const endRun = (at: number): void => {
    if (count > runStart) runs.push((runStart = count), at);
  };
  for (let at = 0; at < bytes.length;) {
    let next = gap ? readBareLine(bytes, at, gap, marks, values, count * wanted) : -1;
    if (next < 0) {
      records.position = at;
      const isPlain = readRecord(records, piece, count * wanted);
      next = records.position;
      if (!isPlain) {
        endRun(at);
        at = next;
        continue;
      }
    }
    starts[count++] = at;
    at = next;
  }
  endRun(bytes.length);
  return { starts: starts.slice(0, count), values: values.slice(0, count * wanted), runs: Uint32Array.from(runs) };
}

/**
 * Splits a line and reads its numbers in one pass. Returns where the next line starts, or −1 at a quote, a bracket, a
 * leading blank, a gap or anything else that `readRecord` must judge.
 */
function readBareLine(
  bytes: Uint8Array,
  start: number,
  separator: number,
  marks: Uint8Array,
  out: Float64Array,
  first: number,
): number {
  let at = start;
  let to = first;
  let byte = 0;
  for (let f = 0; f < marks.length; f++) {
    if (f > 0 && byte !== separator) return -1;
    const from = at;
    const mark = marks[f];
    byte = bytes[at];
    if (mark === 0) {
      if (byte === SPACE || CLOSERS[byte] !== 0) return -1;
      while (byte !== separator && byte !== LF && byte !== CR) byte = bytes[++at];
      at++;
      continue;
    }
    const sign = byte === MINUS ? -1 : 1;
    if (sign < 0) byte = bytes[++at];
    const firstDigit = at;
    let whole = 0;
    for (; (byte - ZERO) >>> 0 <= 9; byte = bytes[++at]) whole = whole * 10 + (byte - ZERO);
    let digits = at - firstDigit;
    let decimals = 0;
    if (byte === mark && mark !== separator) {
      const markAt = at;
      for (byte = bytes[++at]; (byte - ZERO) >>> 0 <= 9; byte = bytes[++at]) whole = whole * 10 + (byte - ZERO);
      decimals = at - markAt - 1;
      digits += decimals;
    }
    if ((byte === separator || byte === LF || byte === CR) && digits > 0 && digits <= EXACT_DIGITS) {
      out[to++] = (sign * whole) / POWERS_OF_TEN[decimals];
    } else {
      while (byte !== separator && byte !== LF && byte !== CR) byte = bytes[++at];
      const value = numberFromBytes(bytes, from, at, mark);
      if (Number.isNaN(value)) return -1;
      out[to++] = value;
    }
    at++;
  }
  return byte === LF ? at : byte === CR && bytes[at] === LF ? at + 1 : -1;
}

/** Reads the next record, whatever it is, and says whether it is a plain row. */
function readRecord(records: Records, { bytes, marks, expected }: TextPiece, first: number): boolean {
  const { line } = records;
  records.next();
  if (records.count !== marks.length || records.line !== line + 1 || records.strayQuote) return false;
  let to = first;
  let isRow = false;
  for (let f = 0; f < marks.length; f++) {
    if (marks[f] === 0) continue;
    let start = records.starts[f];
    const end = records.ends[f];
    while (start < end && bytes[start] === SPACE) start++;
    const value = (values[to++] = numberFromBytes(bytes, start, end, marks[f]));
    if (!Number.isNaN(value)) isRow ||= expected[f] === 1;
    // A line with gaps may be a remark, unless it starts with a number.
    else if (f === 0 || marks[0] === 0 || !isGap(bytes, start, end)) return false;
  }
  return isRow;
}

const isGap = (bytes: Uint8Array, start: number, end: number): boolean =>
  GAPS.some((gap) => gap.length === end - start && gap.every((byte, k) => byte === bytes[start + k]));
