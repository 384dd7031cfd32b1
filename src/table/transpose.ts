// Tables whose points are columns, such as genes by cells.
import { InputError } from '../engine/input-error';
import { checkShape } from './limits';
import { columnNames } from './names';
import { cellOf, type Column, type FileTable } from './table';
import { numberText } from './vectors';
import { listed, quoted } from './wording';

/** Each column of numbers becomes a row. The first column, if it holds names, gives the new columns theirs. */
export function transposed(table: FileTable): FileTable {
  const { columns, rowCount, reading } = table;
  const named = !columns[0].values || columns[0].role === 'id';
  const own = named ? columns.slice(1) : columns;
  const points = own.filter(({ values }) => values);
  if (points.length === 0) throw new InputError('No column holds numbers, so there is nothing to transpose.');
  checkShape(points.length, rowCount, 'cells');

  const names = columnNames([
    'name',
    ...Array.from({ length: rowCount }, (_, row) => (named ? cellOf(table, row, 0) : '')),
  ]);
  const turned = names.slice(1).map((name, row): Column => {
    const values = Float64Array.from(points, (point) => point.values![row]);
    return { name, values, role: values.every(Number.isNaN) ? 'empty' : 'feature' };
  });
  const cell = (row: number, c: number) => (c === 0 ? points[row].name : numberText(points[row].values!, c - 1));
  const dropped = own.filter(({ values }) => !values).map(({ name }) => quoted(name));
  return {
    rowCount: points.length,
    columns: [{ name: names[0], role: 'id' }, ...turned],
    cell,
    cells: (row) => names.map((_, c) => cell(row, c)),
    lineOf: (row) => row + 1,
    notes: [
      ...table.notes,
      ...(dropped.length > 0 ? [`Left out, since they hold no numbers: ${listed(dropped)}.`] : []),
    ],
    reading: { ...reading, options: { ...reading.options, transpose: true } },
  };
}
