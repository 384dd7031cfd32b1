/** A column as classes: the known groups that a clustering is scored against or coloured by. */
import { isMissing } from './numbers/spelling';
import { cellOf, type Role, type Table } from './table';

export interface Classes {
  /** By point: an index into `names`, or −1 where the cell is missing. */
  labels: Int32Array;
  /** The distinct values, in their natural order. */
  names: string[];
}

/** The columns that may hold classes: first those that look like it, then those of text. */
export const classColumns = (columns: { role: Role }[]): number[] =>
  (['class', 'text'] as const).flatMap((wanted) => columns.flatMap(({ role }, c) => (role === wanted ? [c] : [])));

/** Gives equal cells equal keys, without making strings of a row's other cells where that can be avoided. */
function keysOf(table: Table, column: number): (row: number) => string | number {
  const { values } = table.columns[column];
  if (values) return (row) => values[row];
  if (!table.rowBytes) return (row) => cellOf(table, row, column);
  return (row) => {
    const { bytes, starts, ends } = table.rowBytes!(row);
    let key = '';
    for (let at = starts[column]; at < ends[column]; at++) key += String.fromCharCode(bytes[at]);
    return key;
  };
}

/** `rows` is the table row of each point, or null if every row is one. Numbers count by value, text without its margins. */
export function classesOf(table: Table, column: number, rows: Int32Array | null): Classes {
  const keyOf = keysOf(table, column);
  const byKey = new Map<string | number, number>([[NaN, -1]]);
  const byName = new Map<string, number>();
  const found = new Int32Array(rows?.length ?? table.rowCount).map((_, point) => {
    const row = rows ? rows[point] : point;
    const key = keyOf(row);
    if (!byKey.has(key)) {
      const name = typeof key === 'number' ? String(key) : cellOf(table, row, column).trim();
      if (!isMissing(name) && !byName.has(name)) byName.set(name, byName.size);
      byKey.set(key, byName.get(name) ?? -1);
    }
    return byKey.get(key)!;
  });

  const names = [...byName.keys()].sort(
    table.columns[column].values ? (a, b) => +a - +b : new Intl.Collator('en', { numeric: true }).compare,
  );
  const placeOf = new Int32Array(names.length);
  names.forEach((name, place) => (placeOf[byName.get(name)!] = place));
  return { labels: found.map((label) => (label < 0 ? -1 : placeOf[label])), names };
}

/** Two labellings without the points whose class is missing, ready for a score. */
export function whereKnown(classes: Int32Array, labels: Int32Array): [classes: Int32Array, labels: Int32Array] {
  if (!classes.includes(-1)) return [classes, labels];
  return [classes.filter((known) => known >= 0), labels.filter((_, point) => classes[point] >= 0)];
}
