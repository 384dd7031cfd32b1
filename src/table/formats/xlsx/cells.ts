// The cells of a sheet that hold something, in the order of the file.
import { concat } from '../../chunks';
import { checkLimit, Memory } from '../../limits';
import { isCode } from '../../numbers/spelling';
import { ByteBuffer } from '../../output/byte-buffer';
import { placeOf, type Place } from './address';
import { isoText, serialText } from './dates';
import type { Workbook } from './workbook';
import { attribute, elements, pieces, stringOf, unescaped, withControls, type XmlElement } from './xml';

/** Rows and columns count from 0. Cell k is the CSV field `text[ends[k - 1]]` up to `text[ends[k]]`. */
export interface Cells {
  rows: Uint32Array;
  columns: Uint32Array;
  ends: Uint32Array;
  text: Uint8Array;
  /** The columns in which a stored number, as opposed to text that spells one, has a fraction. */
  dotColumns: Set<number>;
  merges: [first: Place, last: Place][];
}

export function readCells(xml: Uint8Array, workbook: Workbook): Cells {
  const memory = new Memory();
  const out = new ByteBuffer();
  const texts: Uint8Array[] = [];
  const lists: Uint8Array[][] = [[], [], []];
  const dotColumns = new Set<number>();
  const merges: Cells['merges'] = [];
  let [row, size, isWhole] = [-1, 0, false];
  for (const piece of pieces(xml, 'row')) {
    const [rows, columns, ends]: number[][] = [[], [], []];
    for (const line of elements(piece, 'row')) {
      // Addresses may be left out, for the next row or cell.
      row = placeOf(`A${attribute(line, 'r') ?? row + 2}`).row;
      let column = -1;
      for (const cell of elements(line.content, 'c')) {
        const address = attribute(cell, 'r');
        if (address === undefined) column++;
        else ({ row, column } = placeOf(address));
        const text = cellText(cell, workbook, () => dotColumns.add(column));
        if (text === '') continue;
        out.text(/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
        checkLimit('bytes', size + out.length);
        rows.push(row);
        columns.push(column);
        ends.push(size + out.length);
      }
    }
    memory.take(24 * rows.length + 2 * out.length);
    size += out.length;
    texts.push(out.take());
    [rows, columns, ends].forEach((list, k) => lists[k].push(new Uint8Array(Uint32Array.from(list).buffer)));
    for (const merge of elements(piece, 'mergeCell')) {
      const [first, last = first] = (attribute(merge, 'ref') ?? '').split(':');
      merges.push([placeOf(first), placeOf(last)]);
    }
    isWhole = /(<\/([\w.-]+:)?worksheet|\/)>[\s\0]*$/.test(piece.slice(-1000));
  }
  if (!isWhole) throw new Error('a sheet is missing or cut short');
  const [rows, columns, ends] = lists.map((chunks) => new Uint32Array(concat(chunks).buffer));
  return { rows, columns, ends, text: concat(texts), dotColumns, merges };
}

function cellText(cell: XmlElement, workbook: Workbook, onFraction: () => void): string {
  if (cell.content === '') return '';
  const type = attribute(cell, 't') ?? 'n';
  if (type === 'inlineStr') return stringOf(cell.content);
  const value = unescaped(elements(cell.content, 'v')[0]?.content ?? '');
  if (value === '' || type === 'e') return '';
  if (type === 'str') return withControls(value);
  if (type === 'b') return value === '0' || value === 'false' ? 'FALSE' : 'TRUE';
  if (type === 's') {
    const text = workbook.sharedString(Number(value));
    if (text === undefined) throw new Error('a shared string is missing');
    return text;
  }
  const kind = workbook.timeKinds[Number(attribute(cell, 's') ?? 0)];
  if (type === 'd') return isoText(value, kind);
  if (kind) return serialText(Number(value), kind, workbook.from1904);
  // Excel stores 0.1 as 0.10000000000000001; the shortest spelling is the one that its user saw.
  const text = isCode(value) ? value : String(Number(value));
  if (text.includes('.')) onFraction();
  return text;
}
