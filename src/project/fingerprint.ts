/** Enough about a table to tell whether reading its file again gives the same, and to find a column that has moved. */
import type { Table } from '../table/table';
import type { ColumnPrint, Fingerprint } from './fingerprint-schema';

/** Making strings of all cells would take longer than reading the file. */
const TEXT_ROWS = 64;

const double = new DataView(new ArrayBuffer(8));

/** Changes with any change of one word. The rotation lets a word's high bits, such as a sign, reach the low ones. */
function mix(sum: number, word: number): number {
  const product = Math.imul(sum ^ word, 0x9e3779b1);
  return (product << 15) | (product >>> 17);
}

/** Of the values in their order, however wide they are kept. It is stored, so it must never change. */
export function checksumOf(values: ArrayLike<number>): number {
  let sum = values.length;
  for (let i = 0; i < values.length; i++) {
    // NaN has many patterns of bits, and zero has two.
    double.setFloat64(0, Number.isNaN(values[i]) ? Infinity : values[i] + 0);
    sum = mix(mix(sum, double.getInt32(0)), double.getInt32(4));
  }
  return sum >>> 0;
}

export function fingerprintOf(table: Table): Fingerprint & { columns: ColumnPrint[] } {
  const { rowCount, columns, distances } = table;
  const sampled = columns.every(({ values }) => values) ? 0 : Math.min(TEXT_ROWS, rowCount);
  const rows = Array.from({ length: sampled }, (_, i) => table.cells(Math.floor((i * rowCount) / sampled)));
  const textOf = (c: number): Uint8Array => new TextEncoder().encode(rows.map((cells) => cells[c]).join('\n'));
  return {
    rowCount,
    columns: columns.map(({ name, values }, c) =>
      values ? { name, numbers: checksumOf(values) } : { name, text: checksumOf(textOf(c)) },
    ),
    ...(distances && { distances: checksumOf(distances.matrix) }),
  };
}
