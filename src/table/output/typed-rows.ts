// For the formats that tell numbers from text.
import { isCode, isMissing } from '../numbers/spelling';
import { cellOf, type Column, type Table } from '../table';
import type { Sheet } from './sheet';

/** `mixed` is numbers with some words among them. */
export type CellType = 'integer' | 'real' | 'mixed' | NonNullable<Column['declared']>;
export type TypedCell = number | string | null;

/** The type of each column, from `first` on. One code such as 007 makes its column text, so that all of it survives. */
export function cellTypes({ table, results }: Sheet, first = 0): CellType[] {
  const types = table.columns.map(({ values, declared }): CellType => declared ?? (values ? 'integer' : 'text'));
  const numeric = table.columns.flatMap(({ values, declared }, c) =>
    values && !declared && c >= first ? [{ values, c }] : [],
  );
  for (let row = 0; row < table.rowCount; row++) {
    const textOf = rowTexts(table, row);
    for (const { values, c } of numeric) {
      const value = values[row];
      if (types[c] === 'text') continue;
      if (types[c] === 'integer' && !Number.isSafeInteger(value) && !Number.isNaN(value)) types[c] = 'real';
      if (value % 1) continue;
      const cell = textOf(c).trim();
      if (isCode(cell)) types[c] = 'text';
      else if (Number.isNaN(value) && !isMissing(cell)) types[c] = 'mixed';
      else if (types[c] === 'integer' && (infinityIn(cell) || cell.endsWith('.0'))) types[c] = 'real';
    }
  }
  return [...types.slice(first), ...results.map(({ type }) => type)];
}

/** A row's cells by column, each made only if it is asked for where the table allows that. */
function rowTexts(table: Table, row: number): (column: number) => string {
  let cells: string[] | undefined;
  return (c) => (table.rowBytes || !table.cell ? (cells ??= table.cells(row))[c] : cellOf(table, row, c));
}

/**
 * The k-th row of the sheet, for the last columns, whose `types` are given. A missing number is null or, with `spelled`,
 * the word that the file had for it. Cells of a declared type are their text.
 */
export function typedRow(
  { table, results, rows }: Sheet,
  types: (CellType | 'unread')[],
  k: number,
  spelled = false,
): TypedCell[] {
  const row = rows ? rows[k] : k;
  const textOf = rowTexts(table, row);
  const first = table.columns.length + results.length - types.length;
  const cells = table.columns.slice(first).map(({ values, declared }, c): TypedCell => {
    if (types[c] === 'unread') return null;
    const isText = declared !== undefined || types[c] === 'text';
    if (values && !isText && !Number.isNaN(values[row])) return values[row];
    const text = textOf(first + c);
    if (isText || spelled || !isMissing(text)) return text === '' ? null : text;
    return infinityIn(text) ?? null;
  });
  for (const result of results) {
    const cell = result.at(row);
    cells.push(cell === '' || Number.isNaN(cell) ? null : cell);
  }
  return cells;
}

function infinityIn(text: string): number | undefined {
  const sign = /^\s*([+-]?)inf/i.exec(text)?.[1];
  return sign === undefined ? undefined : sign === '-' ? -Infinity : Infinity;
}
