import { InputError } from '../engine/input-error';
import { documentText } from './encoding';
import { tableFromColumns } from './from-columns';
import { checkShape } from './limits';
import { uniqueNames } from './names';
import { cellOf, type Column, type FileTable, type Table } from './table';
import { counted } from './wording';

/** Labels repeat, so up to this many different ones are each kept as one string. */
const SHARED_STRINGS = 1_000_000;

function columnsOf(lines: string[], width: number): string[][] {
  const columns = Array.from({ length: width }, () => Array<string>(lines.length).fill(''));
  const shared = new Map<string, string>();
  lines.forEach((line, row) => {
    const cells = line.split('\t');
    if (cells.length > width)
      throw new InputError(`Row ${row + 1} of the metadata has more than ${counted(width, 'cell')}.`);
    cells.forEach((cell, c) => {
      if (shared.size < SHARED_STRINGS && !shared.has(cell)) shared.set(cell, cell);
      columns[c][row] = shared.get(cell) ?? cell;
    });
  });
  return columns;
}

/**
 * Adds Embedding Projector's metadata on the right. It has one tab-separated line a point and knows neither quotes nor
 * comments: a vocabulary holds " and # as words. A file of one column has no header.
 */
export function withMetadata(table: FileTable, utf8: Uint8Array): FileTable {
  const { rowCount } = table;
  const lines = documentText(utf8).split(/\r\n?|\n/);
  while (lines.length > rowCount && lines[lines.length - 1] === '') lines.pop();
  const width = lines[0].split('\t').length;
  const header = lines.length === rowCount + 1 ? lines.shift()?.split('\t') : undefined;
  if (lines.length !== rowCount) {
    throw new InputError(
      `The metadata has ${counted(lines.length, 'line')}, but the table has ${counted(rowCount, 'row')}. ` +
        'It needs one line a row, and may have a header.',
    );
  }
  checkShape(rowCount, width, 'boxedCells');
  const labels = tableFromColumns(
    columnsOf(lines, width).map((values, c) => ({ name: header?.[c] ?? 'label', values })),
  );
  const names = uniqueNames(
    labels.columns.map(({ name }) => name),
    table.columns.map(({ name }) => name),
  );
  const added = labels.columns.map((column, c): Column => ({
    ...column,
    name: names[c],
    role: column.role === 'feature' ? 'class' : column.role,
  }));
  const widened = <T extends Table>(left: T): T => ({
    ...left,
    columns: [...left.columns, ...added],
    cells: (row) => [...left.cells(row), ...labels.cells(row)],
    cell: (row, c) => (c < left.columns.length ? cellOf(left, row, c) : cellOf(labels, row, c - left.columns.length)),
    rowBytes: undefined,
    delimited: undefined,
    whole: left.whole && widened(left.whole),
  });
  return widened(table);
}
