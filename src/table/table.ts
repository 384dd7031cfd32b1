import type { Distances } from '../engine/points';
import type { Reading, ReadOptions } from './read-options';

/** Why a column is, or is not, clustered on by default. `describe-columns.ts` has each reason in words. */
export type Role =
  | 'feature'
  | 'extra'
  | 'text'
  | 'id'
  | 'date'
  | 'time'
  | 'constant'
  | 'class'
  | 'category'
  | 'list'
  | 'unused'
  | 'empty';

/** One number a row, NaN where it is missing or not finite. 32 bits wide only where the file's own numbers are. */
export type Numbers = Float64Array | Float32Array;

/** The cells of a column that holds a list of numbers in each row. */
export interface Vector {
  /** `parts[k][row]` is the k-th number of a row's cell. */
  parts: Numbers[];
  /** Whether the format says that the parts are longitude, then latitude. */
  place?: boolean;
  /** By part, where the column's own `inVersion1` cannot say it. */
  former?: Former[];
}

/** What the first release made of a column. */
export type Former = Pick<Column, 'inVersion1' | 'formerName'>;

export interface Column {
  /** Unique within the table and never empty. A table without a header gets x1, x2, ... */
  name: string;
  role: Role;
  /** Absent if the column does not hold numbers. */
  values?: Numbers;
  /**
   * For work stored in format version 1, which knows columns only by the numbers that the first release gave them.
   * `absent`: that release had no such column. `misread`: it had, but with other numbers in it. A number: the column's
   * number then, needed only where that is not one more than the highest among the columns before it.
   */
  inVersion1?: 'absent' | 'misread' | number;
  /** The name that the first release gave the column, if it was another. Calls may still use it. */
  formerName?: string;
  /** In place of `values`, as readers give it and writers take it. `spreadVectors` makes a column of each part. */
  vector?: Vector;
  /**
   * What the format says that the cells are, where that is not numbers. They are written as that, even with `values`.
   * A `json` cell is any JSON text, and a `list` cell is the JSON list of the vector's parts.
   */
  declared?: 'text' | 'boolean' | 'json' | 'list';
  /** The name of the vector that this column is a part of. */
  partOf?: string;
  /** What the format says that the column is, whatever its name. */
  axis?: 'longitude' | 'latitude';
}

/** One row as ranges of UTF-8 bytes: cell c is `bytes[starts[c]]` up to `bytes[ends[c]]`, quotes still escaped. */
export interface RowBytes {
  bytes: Uint8Array;
  starts: ArrayLike<number>;
  ends: ArrayLike<number>;
}

/** Rows as they stand in delimited UTF-8 text. */
export interface DelimitedRows {
  bytes: Uint8Array;
  /** Where each row starts. */
  offsets: Uint32Array;
  separator: string;
  /** How many fields a row has, and which of them are the table's columns. */
  width: number;
  fields: number[];
}

export interface Table {
  rowCount: number;
  columns: Column[];
  /** A row's cells as the file had them. */
  cells(row: number): string[];
  /** One of them, where that is quicker than all. */
  cell?(row: number, column: number): string;
  /** The same cells without making strings, where the table keeps the file's bytes. Valid until the next call. */
  rowBytes?(row: number): RowBytes;
  /** Present along with `rowBytes`, so that other threads can write the rows. */
  delimited?: DelimitedRows;
  /** Where a row stands in the file, counted from 1, for messages. */
  lineOf(row: number): number;
  /** Plain sentences on what the reader skipped or had to guess. */
  notes: string[];
  /** Present if the file holds distances instead of coordinates. No column is a feature then. */
  distances?: Distances;
  /** How the file was understood. Absent if the table did not come from a file. */
  reading?: Reading;
  /**
   * Present if the first release, which wrote format version 1, found other rows in this file, or had them in another
   * order. `how` is a sentence for the user. `option` is given if the cause was a wrong guess of that option alone.
   */
  misreadInVersion1?: { how: string; option?: keyof ReadOptions };
  /** The Parquet file that the first columns came from, with their names. Written as Parquet, they keep their types. */
  parquet?: { bytes: Uint8Array; names: string[]; rowCount: number };
  /** Present if vectors were spread into their parts: the same rows with each vector as one column, for writing. */
  whole?: Table;
}

export const cellOf = (table: Table, row: number, column: number): string =>
  table.cell ? table.cell(row, column) : (table.cells(row)[column] ?? '');

/** A table that came from a file. */
export type FileTable = Table & { reading: Reading };
