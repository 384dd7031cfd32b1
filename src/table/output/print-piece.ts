/** Writes rows of a delimited file as CSV or TSV with their results, copying bytes wherever no cell needs a change. */
import { CR, DOT, LF, MINUS, QUOTE, SEMICOLON, SPACE } from '../ascii';
import { Records } from '../delimited/records';
import { numberFromBytes } from '../numbers/from-bytes';
import type { DelimitedRows } from '../table';
import { ByteBuffer } from './byte-buffer';
import { type Dialect, fieldOf, lineOf } from './field';

export interface RowsPiece {
  /** The rows to write. The bytes end in a line break. */
  source: DelimitedRows;
  dialect: Dialect;
  /** By row. Where there are `texts`, the values are places in that list. */
  results: { values: Float64Array; texts?: string[] }[];
}

/** What a byte can be without quotes: the first of a cell, a later one, and a later one after a minus. */
const FIRST = 1;
const LATER = 2;
const NUMERIC = 4;

function kindsFor(gap: number): Uint8Array {
  const kinds = new Uint8Array(256).fill(LATER, CR + 1);
  kinds.fill(FIRST | LATER, 65, 91).fill(FIRST | LATER, 97, 123);
  kinds.fill(FIRST | LATER | NUMERIC, 48, 58);
  kinds[DOT] = LATER | NUMERIC;
  kinds[gap] = kinds[QUOTE] = kinds[SEMICOLON] = 0;
  return kinds;
}

const out = new ByteBuffer();

export function printPiece({ source, dialect, results }: RowsPiece): Uint8Array<ArrayBuffer> {
  const { bytes, offsets, width, fields } = source;
  const gap = dialect.separator.charCodeAt(0);
  const separator = /^[,;\t|]$/.test(source.separator) && fields.length === width ? source.separator.charCodeAt(0) : 0;
  const [kinds, kindsInLine] = [kindsFor(gap), kindsFor(gap).fill(0, separator, separator + 1)];
  const texts = results.map((result) => result.texts?.map((text) => fieldOf(dialect, text)));
  const records = new Records(bytes, source.separator);
  const columns = results.map(({ values }) => values);
  out.length = 0;
  for (let k = 0; k < offsets.length; k++) {
    out.reserve((k + 1 < offsets.length ? offsets[k + 1] : bytes.length) - offsets[k] + width);
    if (!separator || !copyLine(bytes, offsets[k], separator, width, kindsInLine, gap)) {
      records.position = offsets[k];
      records.next();
      if (records.count !== width) records.fit(width);
      if (!copyCells(records, fields, kinds, gap)) out.text(lineOf(dialect, fields.map(records.text, records)));
    }
    writeResults(columns, texts, k, gap);
  }
  return out.take();
}

function writeResults(columns: Float64Array[], texts: (string[] | undefined)[], row: number, gap: number): void {
  for (let c = 0; c < columns.length; c++) {
    out.byte(gap);
    const own = texts[c];
    if (own === undefined) out.number(columns[c][row]);
    else out.text(own[columns[c][row]]);
  }
  out.byte(LF);
}

/** `copyCells` for a line that needs no splitting beforehand, since it has no quotes and no cell too few or too many. */
function copyLine(
  bytes: Uint8Array,
  start: number,
  separator: number,
  width: number,
  kinds: Uint8Array,
  gap: number,
): boolean {
  const target = out.bytes;
  let to = out.length;
  let at = start;
  for (let c = 1; ; c++, at++) {
    let byte = bytes[at];
    const allowed = byte === MINUS ? NUMERIC : LATER;
    if (byte === MINUS || kinds[byte] & FIRST) {
      do {
        target[to++] = byte;
        byte = bytes[++at];
      } while (kinds[byte] & allowed);
    }
    if (c === width ? byte !== LF && byte !== CR : byte !== separator) return false;
    if (c === width) break;
    target[to++] = gap;
  }
  out.length = to;
  return true;
}

/** Copies a record's cells if none needs quotes or could be a formula. Otherwise writes nothing. */
function copyCells(records: Records, fields: number[], kinds: Uint8Array, gap: number): boolean {
  const { bytes, starts, ends } = records;
  const target = out.bytes;
  let to = out.length;
  let hasExponent = false;
  for (let c = 0; c < fields.length; c++) {
    if (c > 0) target[to++] = gap;
    const end = ends[fields[c]];
    let at = starts[fields[c]];
    while (at < end && bytes[at] === SPACE) target[to++] = bytes[at++];
    const negative = at < end && bytes[at] === MINUS;
    if (negative) target[to++] = bytes[at++];
    else if (at < end && !(kinds[bytes[at]] & FIRST)) return false;
    for (; at < end; at++) {
      const kind = kinds[(target[to++] = bytes[at])];
      if (kind === 0) return false;
      if (negative && !(kind & NUMERIC)) hasExponent = true;
    }
  }
  if (hasExponent && !fields.every((f) => isNumberIfNegative(bytes, starts[f], ends[f]))) return false;
  out.length = to;
  return true;
}

function isNumberIfNegative(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at < end && bytes[at] === SPACE) at++;
  return at === end || bytes[at] !== MINUS || !Number.isNaN(numberFromBytes(bytes, at, end, DOT));
}
