import { InputError } from '../engine/input-error';
import { cellOf, type Table } from './table';
import { quoted } from './wording';

export interface TableTexts {
  texts: string[];
  /** The table row of each text, rising; null when every row has one. */
  rows: Int32Array | null;
}

/** A column's cells as they are, for clustering by edit distance. Rows whose cell is blank are left out. */
export function toTexts(table: Table, column: number): TableTexts {
  if (!table.columns[column]) throw new InputError(`The table has no column ${column + 1}.`);
  const texts: string[] = [];
  const rows = new Int32Array(table.rowCount);
  for (let row = 0; row < table.rowCount; row++) {
    const cell = cellOf(table, row, column);
    if (cell.trim() !== '') rows[texts.push(cell) - 1] = row;
  }
  if (texts.length === 0) throw new InputError(`Column ${quoted(table.columns[column].name)} is empty.`);
  return { texts, rows: texts.length < table.rowCount ? rows.slice(0, texts.length) : null };
}
