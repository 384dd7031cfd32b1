import { InputError } from '../engine/input-error';
import type { Table } from '../table/table';
import { defaultColumns } from '../table/to-points';
import { entriesOf } from '../table/vectors';
import { listed, quoted } from '../table/wording';

/** Whether a name fits a pattern in which `*` stands for any text. */
function fits(name: string, pattern: string): boolean {
  const [head, ...pieces] = pattern.split('*');
  const tail = pieces.pop() ?? '';
  let at = head.length;
  for (const piece of pieces) {
    const found = name.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return name.startsWith(head) && name.endsWith(tail) && at <= name.length - tail.length;
}

/**
 * The columns that comma lists of names mean, in the order given. A vector's name stands for its parts. `*` is a
 * wildcard, which passes over columns without numbers unless `anyKind` is set.
 */
export function namedColumns({ columns }: Table, lists: string[], anyKind = false): number[] {
  const entries = entriesOf(columns);
  const byName = new Map<string | undefined, number[]>(columns.map(({ formerName }, c) => [formerName, [c]]));
  for (const entry of entries) byName.set(entry.name, entry.columns);
  columns.forEach(({ name }, c) => byName.set(name, [c]));
  const resolve = (name: string): number[] => {
    const exact = byName.get(name);
    if (exact) return exact;
    // The name of a nested record stands for its fields.
    const pattern = name.includes('*') ? name : `${name}.*`;
    const isMeant = (c: number) => [columns[c].name, columns[c].partOf].some((own) => own && fits(own, pattern));
    const matches = [...columns.keys()].filter(isMeant);
    const numeric = matches.filter((c) => columns[c].values);
    if (matches.length > 0) return anyKind || numeric.length === 0 ? matches : numeric;
    const names = listed(entries.map((entry) => quoted(entry.name)));
    throw new InputError(`There is no column ${quoted(name)}. The columns are ${names}.`);
  };
  // A value that is a column's whole name is not split at its commas.
  const names = lists.flatMap((list) => (byName.has(list) ? [list] : list.split(',').map((name) => name.trim())));
  return [...new Set(names.flatMap(resolve))];
}

export function hasColumns(table: Table, lists: string[]): boolean {
  try {
    namedColumns(table, lists);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The columns to cluster on, from the values of --columns or --ignore. */
export function chooseColumns(
  table: Table,
  { columns, ignore = [] }: { columns?: string[]; ignore?: string[] },
): number[] {
  if (columns) return namedColumns(table, columns);
  const ignored = new Set(namedColumns(table, ignore, true));
  const features = defaultColumns(table).filter((c) => !ignored.has(c));
  // Without the vector, the measurements beside it are next.
  return features.length > 0 || ignored.size === 0 ? features : extraColumns(table, ignore);
}

/** The measurements that stand beside a vector, except those named. */
export function extraColumns(table: Table, ignore: string[] = []): number[] {
  const ignored = new Set(namedColumns(table, ignore, true));
  return [...table.columns.keys()].filter((c) => table.columns[c].role === 'extra' && !ignored.has(c));
}
