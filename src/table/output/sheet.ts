import type { OnProgress } from '../../engine/pace';
import type { PiecePool } from '../pieces';
import type { Table } from '../table';

/** A file's bytes in order. Each chunk is the receiver's to keep. */
export type Chunks = AsyncIterable<Uint8Array<ArrayBuffer>>;

/** A column of results. */
export interface ResultColumn {
  name: string;
  type: 'integer' | 'real' | 'text';
  /** The cell for a table row; NaN or '' if it is empty. */
  at(row: number): number | string;
}

/** What every writer is given: some rows of a table, with columns of results on their right. */
export interface Sheet {
  table: Table;
  results: ResultColumn[];
  rowCount: number;
  /** The table rows to write, rising; null for all. */
  rows: Int32Array | null;
}

export interface WriterOptions {
  /** Leaves text that a spreadsheet would run as a formula as it is. */
  raw?: boolean;
  pool?: PiecePool;
  onProgress?: OnProgress;
}

export const sheetNames = ({ table, results }: Sheet): string[] =>
  [...table.columns, ...results].map(({ name }) => name);

export function resultText(cell: number | string): string {
  if (typeof cell === 'string') return cell;
  return Number.isNaN(cell) ? '' : Number.isFinite(cell) ? String(cell) : cell > 0 ? 'Inf' : '-Inf';
}
