import { InputError } from '../engine/input-error';

export const LIMITS = {
  /** Of a file, and of what it unpacks to. Just under the 2 GiB that one buffer holds everywhere. */
  bytes: 2_000_000_000,
  /** Of formats that are parsed from one string, which holds under 2^29 characters. */
  documentBytes: 500_000_000,
  rows: 50_000_000,
  columns: 50_000,
  /** Rows × columns of the text formats and of a sheet, which take 8 bytes a cell. */
  cells: 250_000_000,
  /** Rows × columns of Embedding Projector's metadata, whose cells are strings on the JavaScript heap. */
  boxedCells: 50_000_000,
  /** Of the decoded columns of a binary format, which lie outside the JavaScript heap. */
  tableBytes: 4_000_000_000,
  /** Of one page of a Parquet file, whose strings are each an object on the heap while it is decoded. */
  pageStrings: 8_000_000,
  nesting: 64,
  /** Of a table of distances, whose matrix takes 8 bytes a pair. */
  distancePoints: 5_000,
  /** What one browser tab holds with room to spare: the file, its rows, and rows × clustered columns. */
  appBytes: 1_000_000_000,
  appRows: 15_000_000,
  appValues: 80_000_000,
} as const;

const USE_COMMAND_LINE = 'The command line takes more; or use a part of the data.';

const WORDS: Record<keyof typeof LIMITS, [unit: string, remedy: string]> = {
  bytes: ['bytes', 'Split the file or take a sample of its rows.'],
  documentBytes: ['bytes in this format', 'Save it as CSV, which may be larger.'],
  rows: ['rows', 'Take a sample of the rows.'],
  columns: ['columns', 'Check that each point is a row, not a column.'],
  cells: ['cells', 'Drop columns or take a sample of the rows.'],
  boxedCells: ['cells in this format', 'Save it as CSV, which may be larger.'],
  tableBytes: ['bytes in memory', 'Drop columns or take a sample of the rows.'],
  pageStrings: ['strings in one page', 'Save it with smaller row groups.'],
  nesting: ['levels of nesting', 'Flatten the records.'],
  distancePoints: ['points given by distances', 'Give their coordinates instead.'],
  appBytes: ['bytes in the app', USE_COMMAND_LINE],
  appRows: ['rows in the app', USE_COMMAND_LINE],
  appValues: ['clustered values in the app', USE_COMMAND_LINE],
};

export function checkLimit(limit: keyof typeof LIMITS, actual: number): void {
  if (actual <= LIMITS[limit]) return;
  const [unit, remedy] = WORDS[limit];
  throw new InputError(`The data has more than the limit of ${LIMITS[limit].toLocaleString('en')} ${unit}. ${remedy}`);
}

export function checkShape(rows: number, columns: number, cells: 'cells' | 'boxedCells'): void {
  checkLimit('rows', rows);
  checkLimit('columns', columns);
  checkLimit(cells, rows * columns);
}

/** Counts the bytes that reading one file takes, before they are allocated. */
export class Memory {
  private taken = 0;

  has(bytes: number): boolean {
    return this.taken + bytes <= LIMITS.tableBytes;
  }

  take(bytes: number): void {
    checkLimit('tableBytes', (this.taken += bytes));
  }
}
