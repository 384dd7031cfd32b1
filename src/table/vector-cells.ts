// Columns of text whose cells spell vectors or places.
import { LIMITS } from './limits';
import { ListCell } from './numbers/list-cell';
import { pointIn } from './numbers/point-cell';
import { isMissing, isNumber } from './numbers/spelling';
import type { Role, Vector } from './table';
import { emptyVector } from './vectors';
import { counted, quoted } from './wording';

export type CellKind = 'list' | 'place' | 'cut';

/** A column's cells, as text and as the bytes of the file. */
export interface Cells {
  name: string;
  rowCount: number;
  text(row: number): string;
  /** Has `list` read a row's cell, and gives its answer. */
  list(row: number, list: ListCell): ReturnType<ListCell['read']>;
  lineOf(row: number): number;
}

export interface FoundVector {
  vector?: Vector;
  role?: Role;
  cut?: boolean;
  note?: string;
}

/** The share of a column's cells that must be alike. The rest are taken as missing. */
const MOST = 0.9;
/** Without brackets, fewer numbers may be a date, a telephone number or a number with its digits in groups. */
const FEWEST_BARE = { withDecimals: 3, whole: 8 };
/** One very long list among short ones is not worth more memory than this many numbers. */
const MOST_PADDED_CELLS = 50_000_000;
/** How accountants write a negative amount. */
const DEBIT = /^\s*\(\d{1,3}([,. ]\d{3})*([.,]\d\d)?\)\s*$/;
/** Longer cells are not tried as numbers with their digits in groups. */
const LONGEST_NUMBER = 24;
/** A quick first test: a bracket before a digit, three numbers in a row, or a point in hexadecimal. */
const PROMISING = /^[^[({]*[[({]\D*\d|^\s*(?:[-+.\de]+[\s,;|]+){2}\S|^(?:\\x|0x)?01[\da-f]{40}/i;

const encoder = new TextEncoder();
const scratch = new ListCell();

/** What one cell spells, if it is more than a number or a word. */
export function kindOfCell(cell: string): CellKind | 'bare' | undefined {
  if (!PROMISING.test(cell) || DEBIT.test(cell)) return undefined;
  if (pointIn(cell)) return 'place';
  const bytes = encoder.encode(cell);
  const form = scratch.read(bytes, 0, bytes.length);
  if (form === 'cut') return 'cut';
  if (form === 'bracketed') return scratch.count > 1 ? 'list' : undefined;
  const fewest = cell.includes('.') ? FEWEST_BARE.withDecimals : FEWEST_BARE.whole;
  return form && scratch.count >= fewest && (cell.length > LONGEST_NUMBER || !isNumber(cell)) ? 'bare' : undefined;
}

/** What a column spells, by its first cells. */
export function kindOfColumn(sample: string[]): CellKind | undefined {
  if (!sample.some((cell) => PROMISING.test(cell))) return undefined;
  const filled = sample.filter((cell) => !isMissing(cell) && !/^\s*(\[\s*\]|\{\}|POINT EMPTY)\s*$/.test(cell));
  const counts = { list: 0, place: 0, cut: 0 };
  let others = 0;
  for (const cell of filled) {
    const kind = kindOfCell(cell);
    if (kind) counts[kind === 'bare' ? 'list' : kind]++;
    else if (++others > (1 - MOST) * filled.length + 1) return undefined;
  }
  const kind = counts.place > counts.list ? 'place' : counts.cut > counts.list ? 'cut' : 'list';
  return counts[kind] > others ? kind : undefined;
}

export function readVectors(kind: CellKind, cells: Cells): FoundVector {
  if (kind === 'cut') {
    const note =
      `${quoted(cells.name)} holds vectors that were cut short in print, with "..." for most of their numbers. ` +
      'Save them in full, for example with tolist(), or as Parquet.';
    return { role: 'text', cut: true, note };
  }
  const list = new ListCell();
  const readPoint = (row: number) => {
    const point = pointIn(cells.text(row));
    list.numbers = point ?? [];
    list.count = list.numbers.length;
    return list.count > 0 || /EMPTY/i.test(cells.text(row));
  };
  const readList = (row: number) => (cells.list(row, list) ?? 'cut') !== 'cut';
  const read = (row: number) => {
    if (kind === 'place' ? readPoint(row) : readList(row)) return true;
    list.count = 0;
    return isMissing(cells.text(row));
  };
  // GeoJSON keeps this name when it is flattened into a table.
  const place = kind === 'place' || /(^|\.)geometry\.coordinates$/.test(cells.name);
  return gatherVectors({ ...cells, place }, list, read);
}

/**
 * Makes a column of the lists that `read` puts into `list`, row by row. `read` is false for a cell that is no list.
 * Lists of unequal length are padded with gaps, and are a vector to cluster on only if nearly all are of full length.
 */
export function gatherVectors(
  { name, rowCount, text, lineOf, place }: Omit<Cells, 'list'> & { place?: boolean },
  list: Pick<ListCell, 'numbers' | 'count'>,
  read: (row: number) => boolean,
): FoundVector {
  const parts: Vector['parts'] = [];
  const lengths = new Map<number, { rows: number; first: number }>();
  for (let row = 0; row < rowCount; row++) {
    const length = read(row) ? list.count : -1;
    if (length === 0) continue;
    (lengths.get(length) ?? lengths.set(length, { rows: 0, first: row }).get(length)!).rows++;
    if (length > parts.length) {
      const mostCells = parts.length > 0 && length > 2 * parts.length ? MOST_PADDED_CELLS : LIMITS.cells;
      if (length > LIMITS.columns || length * rowCount > mostCells) {
        return {
          role: 'text',
          note: `The lists in ${quoted(name)} are too long to hold as numbers, so they stay text.`,
        };
      }
      for (const part of emptyVector(rowCount, length - parts.length).parts) parts.push(part);
    }
    for (let k = 0; k < length; k++) parts[k][row] = list.numbers[k];
  }

  const strays = lengths.get(-1);
  lengths.delete(-1);
  const what = place ? 'point' : 'list of numbers';
  const note =
    strays &&
    `${quoted(name)} holds no ${what} in ${counted(strays.rows, 'row')}, such as ${quoted(text(strays.first))} on line ${lineOf(strays.first)}.`;
  if (parts.length === 0) return { role: 'text', note };
  if (place && parts.length > 1) return { vector: { parts, place }, note };
  const all = [...lengths].sort(([, a], [, b]) => b.rows - a.rows);
  const total = all.reduce((sum, [, { rows }]) => sum + rows, 0);
  if (all.length === 1) return { vector: { parts }, note };
  const [[usual, { rows }], [odd, { first }]] = all;
  const uneven = `${quoted(name)} has ${counted(odd, 'number')} on line ${lineOf(first)}, but ${usual} in ${counted(rows, 'row')}.`;
  const usable = usual === parts.length && rows >= MOST * total;
  return { vector: { parts }, role: usable ? undefined : 'list', note: [note, uneven].filter(Boolean).join(' ') };
}
