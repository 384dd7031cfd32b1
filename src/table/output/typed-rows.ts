// For the formats that tell numbers from text.
import { isCode, isMissing } from '../numbers/spelling';
import type { Sheet } from './sheet';

/** `mixed` is numbers with some words among them. */
export type CellType = 'integer' | 'real' | 'mixed' | 'text';
export type TypedCell = number | string | null;

/** The type of each column. One code such as 007 makes its column text, so that all of it survives. */
export function cellTypes({ table, results }: Sheet): CellType[] {
  const types = table.columns.map(({ values }): CellType => (values ? 'integer' : 'text'));
  const numeric = table.columns.flatMap(({ values }, c) => (values ? [{ values, c }] : []));
  for (let row = 0; row < table.rowCount; row++) {
    let cells: string[] | undefined;
    for (const { values, c } of numeric) {
      const value = values[row];
      if (types[c] === 'text') continue;
      if (types[c] === 'integer' && !Number.isSafeInteger(value) && !Number.isNaN(value)) types[c] = 'real';
      if (value % 1) continue;
      const cell = (cells ??= table.cells(row))[c].trim();
      if (isCode(cell)) types[c] = 'text';
      else if (Number.isNaN(value) && !isMissing(cell)) types[c] = 'mixed';
      else if (types[c] === 'integer' && (infinityIn(cell) || cell.endsWith('.0'))) types[c] = 'real';
    }
  }
  return [...types, ...results.map(({ type }) => type)];
}

/** The k-th row of the sheet. A missing number is null or, with `spelled`, the word that the file had for it. */
export function typedRow({ table, results, rows }: Sheet, types: CellType[], k: number, spelled = false): TypedCell[] {
  const row = rows ? rows[k] : k;
  let texts: string[] | undefined;
  const cells = table.columns.map(({ values }, c): TypedCell => {
    if (values && types[c] !== 'text' && !Number.isNaN(values[row])) return values[row];
    const text = (texts ??= table.cells(row))[c];
    if (types[c] === 'text' || spelled || !isMissing(text)) return text === '' ? null : text;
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
