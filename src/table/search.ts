/** Finds the rows that hold a text in some cell, in any case. */
import type { Pause } from '../engine/pace';
import { cellOf, type Table } from './table';

const ROWS_PER_PAUSE = 1024;

const lowered = (byte: number): number => (byte >= 65 && byte <= 90 ? byte + 32 : byte);

function matcherFor(table: Table, text: string): (row: number) => boolean {
  const wanted = text.toLowerCase();
  if (table.whole) {
    const plain = [...table.columns.keys()].filter((c) => table.columns[c].partOf === undefined);
    return (row) => plain.some((c) => cellOf(table, row, c).toLowerCase().includes(wanted));
  }
  // The file's own bytes will do for ASCII, but they hold quotes in their escaped form.
  if (!table.rowBytes || !/^[ !#-~]+$/.test(wanted)) {
    return (row) => table.cells(row).some((cell) => cell.toLowerCase().includes(wanted));
  }
  const pattern = new TextEncoder().encode(wanted);
  return (row) => {
    const { bytes, starts, ends } = table.rowBytes!(row);
    for (let c = 0; c < table.columns.length; c++) {
      for (let at = starts[c]; at + pattern.length <= ends[c]; at++) {
        let same = 0;
        while (same < pattern.length && lowered(bytes[at + same]) === pattern[same]) same++;
        if (same === pattern.length) return true;
      }
    }
    return false;
  };
}

/** Rising. `pause` is awaited often. */
export async function searchRows(table: Table, text: string, pause: Pause): Promise<Int32Array> {
  const matches = matcherFor(table, text);
  const rows = new Int32Array(table.rowCount);
  let found = 0;
  for (let row = 0; row < rows.length; row++) {
    if (matches(row)) rows[found++] = row;
    if (row % ROWS_PER_PAUSE === 0) await pause();
  }
  return rows.slice(0, found);
}
