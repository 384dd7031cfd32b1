import type { Distances } from '../engine/points';
import type { Reading } from './read-options';

/** Why a column is, or is not, clustered on by default. */
export type Role = 'feature' | 'text' | 'id' | 'date' | 'constant' | 'class' | 'empty';

export interface Column {
  /** Unique within the table and never empty. A table without a header gets x1, x2, ... */
  name: string;
  role: Role;
  /** The cells as numbers, NaN where missing or not finite. Absent if the column does not hold numbers. */
  values?: Float64Array;
}

/** One row as ranges of UTF-8 bytes: cell c is `bytes[starts[c]]` up to `bytes[ends[c]]`, quotes still escaped. */
export interface RowBytes {
  bytes: Uint8Array;
  starts: ArrayLike<number>;
  ends: ArrayLike<number>;
}

export interface Table {
  rowCount: number;
  columns: Column[];
  /** A row's cells as the file had them. */
  cells(row: number): string[];
  /** The same cells without making strings, where the table keeps the file's bytes. Valid until the next call. */
  rowBytes?(row: number): RowBytes;
  /** Where a row stands in the file, counted from 1, for messages. */
  lineOf(row: number): number;
  /** Plain sentences on what the reader skipped or had to guess. */
  notes: string[];
  /** Present if the file holds distances instead of coordinates. No column is a feature then. */
  distances?: Distances;
  /** How the file was understood. Absent if the table did not come from a file. */
  reading?: Reading;
}

/** A table that came from a file. */
export type FileTable = Table & { reading: Reading };
