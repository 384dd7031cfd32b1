import { InputError } from '../engine/input-error';
import type { Table } from '../table/table';
import { defaultColumns } from '../table/to-points';
import { listed, quoted } from '../table/wording';

/** The columns to cluster on, from the values of --columns or --ignore. */
export function chooseColumns(
  table: Table,
  { columns, ignore = [] }: { columns?: string[]; ignore?: string[] },
): number[] {
  const names = table.columns.map(({ name }) => name);
  const indexOf = (name: string) => {
    if (names.includes(name)) return names.indexOf(name);
    throw new InputError(`There is no column ${quoted(name)}. The columns are ${listed(names.map(quoted))}.`);
  };
  // A value that is a column's whole name is not split at its commas.
  const resolve = (lists: string[]) =>
    lists.flatMap((list) => (names.includes(list) ? [list] : list.split(',').map((name) => name.trim()))).map(indexOf);
  if (columns) return [...new Set(resolve(columns))];
  const ignored = resolve(ignore);
  return defaultColumns(table).filter((c) => !ignored.includes(c));
}
