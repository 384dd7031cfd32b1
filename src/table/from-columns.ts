import { InputError } from '../engine/input-error';
import { describeColumns, type FoundColumn } from './describe-columns';
import { checkShape } from './limits';
import { findMarks } from './numbers/decimal-mark';
import { mayHoldNumbers, NumberColumn } from './numbers/number-column';
import type { DecimalMark, Doubt } from './read-options';
import type { Role, Table } from './table';
import { counted, quoted } from './wording';

export type Cell = string | number | null;

export interface SourceColumn {
  /** Left out for a table without a header. */
  name?: string;
  values: Float64Array | Cell[];
  /** Detected unless given. */
  role?: Role;
}

const SAMPLE_ROWS = 300;

/** A table over columns that are already in memory. They are kept, not copied. Text that spells a number counts. */
export function tableFromColumns(columns: SourceColumn[]): Table {
  return readColumns(columns).table;
}

/** `tableFromColumns` for readers, who know the lines and pass on the question of the decimal mark. */
export function readColumns(
  columns: SourceColumn[],
  { decimal, lineOf = (row) => row + 1 }: { decimal?: DecimalMark; lineOf?: (row: number) => number } = {},
): { table: Table; decimal: DecimalMark; doubts: Doubt[] } {
  const rowCount = columns[0]?.values.length ?? 0;
  if (rowCount === 0) throw new InputError('The table has no rows.');
  checkShape(rowCount, columns.length, 'cells');
  for (const { name = '', values } of columns) {
    if (values.length === rowCount) continue;
    throw new InputError(`Column ${quoted(name)} has ${counted(values.length, 'row')}, but the first has ${rowCount}.`);
  }

  const heads = columns.map(({ values }): Cell[] => Array.from<Cell>(values.slice(0, SAMPLE_ROWS)));
  const texts = heads.map((head) => head.filter((cell) => typeof cell === 'string'));
  const marks = findMarks(texts, decimal, ',');
  const found = columns.map(({ name, values, role }, c): FoundColumn => {
    const column = { name, role, sample: heads[c].map(cellText) };
    if (values instanceof Float64Array && values.every(Number.isFinite)) return { ...column, values };
    if (!mayHoldNumbers(column.sample)) return column;
    const numbers = new NumberColumn(rowCount, marks.shown[c] ?? marks.decimal);
    for (let row = 0; row < rowCount; row++) {
      const cell = values[row];
      if (typeof cell === 'string') numbers.read(row, cell);
      else numbers.set(row, cell ?? NaN);
    }
    return { ...column, numbers };
  });
  const table: Table = {
    rowCount,
    ...describeColumns(found, rowCount, lineOf),
    cell: (row, c) => cellText(columns[c].values[row]),
    cells: (row) => columns.map(({ values }) => cellText(values[row])),
    lineOf,
  };
  return { table, decimal: marks.decimal, doubts: marks.doubt ? [marks.doubt] : [] };
}

function cellText(cell: Cell | undefined): string {
  return cell === null || cell === undefined || Number.isNaN(cell) ? '' : String(cell);
}
