/** Where the columns that stored work names by number are in the table as it is read today. */
import { readColumns } from '../table/from-columns';
import { cellOf, type Numbers, type Table } from '../table/table';
import { checksumOf, fingerprintOf } from './fingerprint';
import type { ColumnPrint } from './fingerprint-schema';

export interface FoundColumn {
  at: number;
  /** Whether it holds what it held. */
  same: boolean;
}

/** `as` is how the work uses the column. Gives undefined if there is none that can be used so. */
export type ColumnFinder = (stored: number, as: 'points' | 'text') => FoundColumn | undefined;

/** A column that is now taken for text or categories gets back the numbers that its cells spell, for the work's sake. */
function numbersIn(table: Table, c: number): Numbers | undefined {
  const column = table.columns[c];
  if (column.values) return column.values;
  const cells = Array.from({ length: table.rowCount }, (_, row) => cellOf(table, row, c));
  const { values } = readColumns([{ values: cells }], { decimal: table.reading?.options.decimal }).table.columns[0];
  if (values) table.columns = table.columns.with(c, { ...column, values });
  return values;
}

/** By what the readers say of the first release's columns. */
export function byVersion1(table: Table): ColumnFinder {
  const places = new Map<number, number>();
  let next = 0;
  for (const [c, { inVersion1 }] of table.columns.entries()) {
    if (inVersion1 === 'absent') continue;
    const former = typeof inVersion1 === 'number' ? inVersion1 : next;
    places.set(former, c);
    next = Math.max(next, former + 1);
  }
  return (stored, as) => {
    const at = places.get(stored);
    if (at === undefined) return undefined;
    const { inVersion1, partOf } = table.columns[at];
    const usable = as === 'points' ? numbersIn(table, at) : partOf === undefined;
    return usable ? { at, same: inVersion1 !== 'misread' } : undefined;
  };
}

/** By a column's contents, whatever its name and place are now; failing that, by its name. */
export function byFingerprint(table: Table, before: ColumnPrint[]): ColumnFinder {
  const now = fingerprintOf(table).columns;
  const byName = new Map(now.map(({ name }, c) => [name, c]));
  return (stored, as) => {
    const print = before[stored];
    if (!print) return undefined;
    const named = byName.get(print.name);
    const isSame = (c: number): boolean => now[c].numbers === print.numbers && now[c].text === print.text;
    // Among equal columns, that of the same name is meant, or else the one in the same place.
    const at =
      [named, stored].find((c) => c !== undefined && c < now.length && isSame(c)) ?? [...now.keys()].find(isSame);
    if (at !== undefined) return { at, same: true };
    if (named === undefined) return undefined;
    if (as === 'text' || print.numbers === undefined) return { at: named, same: false };
    const values = numbersIn(table, named);
    return values && { at: named, same: checksumOf(values) === print.numbers };
  };
}
