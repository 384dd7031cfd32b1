import { CR, DOT, LF, MINUS, QUOTE, SEMICOLON, SPACE } from '../ascii';
import { isMissing, isNumber } from '../numbers/spelling';
import type { RowBytes } from '../table';
import { ByteBuffer } from './byte-buffer';
import { resultText, sheetNames, type Chunks, type Sheet, type WriterOptions } from './sheet';

const FORMULA = /^\s*[=+@＝＋－＠-]|^[\t\r]/;
const BARE_VECTOR = /^[-+\d\s.,;eE]+$/;

/** CSV or TSV in UTF-8 with LF line ends, quoted where needed. */
export async function* writeDelimited(
  sheet: Sheet,
  separator: ',' | '\t',
  { raw = false, onProgress }: WriterOptions,
): Chunks {
  const { table, results, rows, rowCount } = sheet;
  const out = new ByteBuffer();
  const gap = separator.charCodeAt(0);
  // Semicolons and tabs are quoted too: a spreadsheet may split at them, and find a formula behind.
  const field = (cell: string, c = -1) => {
    const isPlain =
      !FORMULA.test(cell) || isNumber(cell) || isMissing(cell) || (table.columns[c]?.vector && BARE_VECTOR.test(cell));
    const text = raw || isPlain ? cell : `'${cell}`;
    return /["\r\n\t;]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
  };

  out.text(`${sheetNames(sheet).map(field).join(separator)}\n`);
  for (let k = 0; k < rowCount; k++) {
    const row = rows ? rows[k] : k;
    if (!table.rowBytes || !copyPlain(table.rowBytes(row), table.columns.length, gap, out)) {
      out.text(table.cells(row).map(field).join(separator));
    }
    for (const column of results) {
      out.byte(gap);
      const cell = column.at(row);
      if (typeof cell === 'string') out.text(field(cell));
      else if (cell >= 0 && (cell | 0) === cell) out.digits(cell);
      else out.text(resultText(cell));
    }
    out.byte(LF);
    if (!out.full) continue;
    onProgress?.(k / rowCount);
    yield out.take();
  }
  yield out.take();
}

/** Copies a row's bytes if no cell needs quotes or could be a formula. Otherwise writes nothing. */
function copyPlain({ bytes, starts, ends }: RowBytes, width: number, gap: number, out: ByteBuffer): boolean {
  let size = width;
  for (let c = 0; c < width; c++) size += ends[c] - starts[c];
  out.reserve(size);
  const target = out.bytes;
  let to = out.length;
  for (let c = 0; c < width; c++) {
    if (c > 0) target[to++] = gap;
    const end = ends[c];
    let at = starts[c];
    while (at < end && bytes[at] === SPACE) target[to++] = bytes[at++];
    const negative = at < end && bytes[at] === MINUS;
    if (negative) target[to++] = bytes[at++];
    else if (at < end && !isDigit(bytes[at]) && !isLetter(bytes[at])) return false;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (!isDigit(byte) && byte !== DOT) {
        if (negative || byte === gap || byte === QUOTE || byte === SEMICOLON || byte <= CR) return false;
      }
      target[to++] = byte;
    }
  }
  out.length = to;
  return true;
}

const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;
const isLetter = (byte: number): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;
