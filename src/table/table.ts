/** Why a column is, or is not, clustered on by default. */
export type Role = 'feature' | 'text' | 'id' | 'date' | 'constant' | 'class' | 'empty';

export interface Column {
  /** Unique within the table and never empty. A table without a header gets x1, x2, ... */
  name: string;
  role: Role;
  /** The cells as numbers, NaN where missing or not finite. Absent if the column does not hold numbers. */
  values?: Float64Array;
}

export interface Table {
  rowCount: number;
  columns: Column[];
  /** A row's cells as the file had them. */
  cells(row: number): string[];
  /** Where a row stands in the file, counted from 1, for messages. */
  lineOf(row: number): number;
  /** Plain sentences on what the reader skipped or had to guess. */
  notes: string[];
}
