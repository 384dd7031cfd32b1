// The table of a file whose format declares the type of each column. Cells become text only when asked for.
import { InputError } from '../../../engine/input-error';
import { describeColumns, type FoundColumn } from '../../describe-columns';
import { checkLimit, type Memory } from '../../limits';
import { findMarks } from '../../numbers/decimal-mark';
import { mayHoldNumbers, NumberColumn } from '../../numbers/number-column';
import type { DecimalMark, Reading } from '../../read-options';
import type { Column, FileTable, Numbers, Role } from '../../table';
import type { Raw, Scalar } from './scalars';

export interface TypedColumn extends Pick<Column, 'values' | 'vector' | 'declared'> {
  /** Left out where the format has no names. */
  name?: string;
  text(row: number): string;
  /** Detected unless given. */
  role?: Role;
  note?: string;
  /** How many more columns stood here in the release that wrote format version 1, and whether it lacked this one. */
  version1?: { gone: number; absent?: boolean };
}

/** What the columns of one file share. */
export interface Rows {
  rowCount: number;
  memory: Memory;
}

const SAMPLE_ROWS = 300;

export function checkRows(rowCount: number): void {
  if (!Number.isInteger(rowCount) || rowCount < 0) throw new Error('the count of rows is not valid');
  if (rowCount === 0) throw new InputError('The table has no rows.');
  checkLimit('rows', rowCount);
}

export function newNumbers({ rowCount, memory }: Rows, narrow?: boolean): Numbers {
  memory.take(rowCount * (narrow ? 4 : 8));
  return new (narrow ? Float32Array : Float64Array)(rowCount);
}

/**
 * A column of single values. `at` gives null for a missing one. `stored` is the same column as the format holds it; if
 * that is floats, with NaN for the missing ones, it is used without a copy.
 */
export function scalarColumn(
  name: string | undefined,
  scalar: Scalar,
  at: (row: number) => Raw | null,
  rows: Rows,
  stored?: unknown,
): TypedColumn {
  const text = (row: number) => {
    const raw = at(row);
    return raw === null ? '' : scalar.text(raw);
  };
  const { kind, number } = scalar;
  const column: TypedColumn = { name, text };
  if (kind !== 'number') column.declared = kind === 'boolean' ? 'boolean' : 'text';
  if (kind === 'date' || kind === 'time') column.role = kind;
  if (kind === 'bytes') column.role = 'text';
  if (!number) {
    let row = 0;
    while (row < rows.rowCount && at(row) === null) row++;
    return row < rows.rowCount ? column : { ...column, role: 'empty' };
  }

  const isFloats = stored instanceof Float32Array || stored instanceof Float64Array;
  if (isFloats && !stored.includes(Infinity) && !stored.includes(-Infinity)) return { ...column, values: stored };
  const values = newNumbers(rows, scalar.narrow);
  let losesDigits = false;
  for (let row = 0; row < values.length; row++) {
    const raw = at(row);
    const x = raw === null ? NaN : number(raw);
    values[row] = Number.isFinite(x) ? x : NaN;
    losesDigits ||= typeof raw !== 'number' && Math.abs(x) > Number.MAX_SAFE_INTEGER;
  }
  return { ...column, values, ...(losesDigits && kind === 'number' && { role: 'id' }) };
}

export function typedTable(
  typed: TypedColumn[],
  { rowCount, memory }: Rows,
  options: Reading['options'],
  decimal?: DecimalMark,
): FileTable {
  if (typed.length === 0) throw new InputError('The table has no columns.');
  checkLimit('columns', typed.length);
  const lineOf = (row: number) => row + 1;
  const found = typed.map(({ name, values, vector, role, text }): FoundColumn => {
    if (values?.every(Number.isNaN)) return { name, role: 'empty', sample: [] };
    const length = role || vector ? 0 : Math.min(rowCount, SAMPLE_ROWS);
    return { name, values, vector, role, sample: Array.from({ length }, (_, row) => text(row)) };
  });
  const { columns, notes } = describeColumns(found, rowCount, lineOf);

  // Text that spells numbers is never clustered by default, and is written as text, but it can be chosen.
  const spelled = found.map(({ sample }, c) => (typed[c].declared === 'text' && mayHoldNumbers(sample) ? sample : []));
  const marks = findMarks(spelled, decimal, ',');
  typed.forEach(({ declared, text }, c) => {
    if (declared) columns[c].declared = declared;
    if (spelled[c].length === 0) return;
    memory.take(8 * rowCount);
    const numbers = new NumberColumn(rowCount, marks.shown[c] ?? marks.decimal);
    for (let row = 0; row < rowCount; row++) numbers.read(row, text(row));
    const count = rowCount - numbers.words - numbers.missing;
    if (count > 0 && count >= numbers.words) columns[c].values = numbers.values;
  });
  numberAsVersion1(typed, columns);

  return {
    rowCount,
    columns,
    cell: (row, c) => typed[c].text(row),
    cells: (row) => typed.map(({ text }) => text(row)),
    lineOf,
    notes: [...typed.flatMap(({ note }) => note ?? []), ...notes],
    reading: {
      options: spelled.some(({ length }) => length > 0) ? { ...options, decimal: marks.decimal } : options,
      doubts: marks.doubt ? [marks.doubt] : [],
    },
  };
}

function numberAsVersion1(typed: TypedColumn[], columns: Column[]): void {
  let [next, shifted] = [0, false];
  typed.forEach(({ version1, vector }, c) => {
    next += version1?.gone ?? 0;
    shifted ||= version1 !== undefined;
    if (version1?.absent) columns[c].inVersion1 = 'absent';
    else {
      if (shifted && vector) vector.former = [{ inVersion1: next }];
      else if (shifted) columns[c].inVersion1 = next;
      shifted = false;
      next += vector?.parts.length ?? 1;
    }
  });
}
