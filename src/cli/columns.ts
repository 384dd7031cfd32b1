import { InputError } from '../engine/input-error';
import type { Table } from '../table/table';
import { defaultColumns, featureColumns, type Leeway } from '../table/points/defaults';
import type { ByColumn } from '../table/points/settings';
import { entriesOf } from '../table/vectors';
import { listed, quoted } from '../table/wording';
import type { ForColumns } from './option-values';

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

/** The one column that --weights names. */
export function weightsColumn(table: Table, name: string | undefined): number | undefined {
  if (name === undefined) return undefined;
  const columns = namedColumns(table, [name]);
  if (columns.length === 1) return columns[0];
  throw new InputError(`--weights takes one column, but ${quoted(name)} stands for ${columns.length}.`);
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

/** What `names=value` options say of each column; a later one overrules an earlier. */
export function byColumn<T>(table: Table, options: ForColumns<T>[] = []): ByColumn<T> {
  return Object.fromEntries(options.flatMap(([names, value]) => namedColumns(table, [names]).map((c) => [c, value])));
}

/** The columns that such options name without a wildcard. */
export function singledOut(table: Table, options: ForColumns<unknown>[]): number[] {
  const lists = options.flatMap(([names]) => (names.includes('*') ? names.split(',') : [names]));
  return namedColumns(
    table,
    lists.filter((names) => !names.includes('*')),
  );
}

/** The columns of a call that names none. With `keepsUnits`, no measurement is set aside. */
export function unnamedColumns(table: Table, leeway: Leeway, keepsUnits: boolean): number[] {
  const { ignored } = leeway;
  const features = keepsUnits ? featureColumns(table).filter((c) => !ignored?.has(c)) : [];
  const columns = features.length > 0 ? features : defaultColumns(table, leeway);
  // Without the vector, the measurements beside it are next.
  return columns.length > 0 || !ignored?.size ? columns : extraColumns(table, ignored);
}

/** The measurements that stand beside a vector. */
export const extraColumns = ({ columns }: Table, ignored: Set<number>): number[] =>
  [...columns.keys()].filter((c) => columns[c].role === 'extra' && !ignored.has(c));
