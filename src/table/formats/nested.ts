// Typed and nested values, as JSON, Parquet and Arrow hold them, spread out into columns.
import { readColumns, type Cell, type SourceColumn } from '../from-columns';
import { checkLimit, checkShape } from '../limits';
import type { Reading, ReadOptions } from '../read-options';
import type { FileTable } from '../table';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !(value instanceof Date) && !isList(value);

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof Uint8Array));

/** Gathers values by path: `{ a: { b: 1 }, v: [2, 3] }` fills the columns a.b, v.0 and v.1. */
export class NestedColumns {
  private readonly columns = new Map<string, Cell[]>();

  constructor(private readonly rowCount: number) {
    checkLimit('rows', rowCount);
  }

  add(name: string, row: number, value: unknown, depth = 0): void {
    checkLimit('nesting', depth);
    if (typeof value !== 'object' || value === null || value instanceof Date || value instanceof Uint8Array) {
      this.column(name)[row] = toCell(value);
      return;
    }
    const prefix = depth === 0 && name === '' ? '' : `${name}.`;
    for (const [key, inner] of Object.entries(value)) this.add(prefix + key, row, inner, depth + 1);
  }

  /** Adds a whole column under a name that may repeat an earlier one. */
  addColumn(name: string, values: ArrayLike<unknown>): void {
    const key = this.columns.has(name) ? `${name}_${this.columns.size + 1}` : name;
    for (let row = 0; row < values.length; row++) this.add(key, row, values[row], 1);
  }

  finish(): SourceColumn[] {
    const names = [...this.columns.keys()];
    // A null in place of a record or list leaves an empty column beside those of its parts.
    const isPlaceholder = (name: string, values: Cell[]) =>
      values.every((cell) => cell === null) && names.some((other) => other.startsWith(`${name}.`));
    return [...this.columns].flatMap(([name, values]) => (isPlaceholder(name, values) ? [] : [{ name, values }]));
  }

  private column(name: string): Cell[] {
    let column = this.columns.get(name);
    if (!column) {
      checkShape(this.rowCount, this.columns.size + 1, 'boxedCells');
      column = Array.from({ length: this.rowCount }, () => null);
      this.columns.set(name, column);
    }
    return column;
  }
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  if (value === null || value === undefined) return null;
  if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) return Number(value);
  if (value instanceof Date) return dateText(value);
  if (value instanceof Uint8Array) return `0x${Array.from(value, (b) => b.toString(16).padStart(2, '0')).join('')}`;
  return String(value);
}

/** ISO 8601, without the parts that are zero. */
export const dateText = (date: Date): string =>
  Number.isNaN(date.getTime()) ? '' : date.toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, '');

/** Columns as the table of a file, with the decimal mark of any numbers that it holds as text. */
export function fileTable(
  columns: SourceColumn[],
  resolved: Reading['options'],
  { decimal }: ReadOptions,
  lineOf?: (row: number) => number,
): FileTable {
  const read = readColumns(columns, { decimal, lineOf });
  return { ...read.table, reading: { options: { ...resolved, decimal: read.decimal }, doubts: read.doubts } };
}
