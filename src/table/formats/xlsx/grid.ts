// Lays a sheet's cells out as CSV: merged cells filled in, and stray ones left out.
import { LF } from '../../ascii';
import { checkLimit } from '../../limits';
import { columnLetters } from './address';
import type { Cells } from './cells';

/** Cells beyond so many empty rows or columns are strays, if they are few. */
const GAP = { rows: 1000, columns: 100 };
const MOST_STRAYS = 10;
const COMMA = 44;

export interface Grid {
  csv: Uint8Array;
  /** Addresses such as XFD9. */
  strays: string[];
  /** The columns that hold any cell, counted from 0. */
  used: number[];
  /** By column, the last row in which a cell took the value of a merged one. */
  filled: Map<number, number>;
}

/** How many rows or columns the table takes. */
function extent(places: Uint32Array, gap: number): number {
  const counts = new Uint32Array(places.reduce((most, place) => Math.max(most, place + 1), 0));
  for (const place of places) counts[place]++;
  let [end, beyond] = [0, places.length];
  for (const [place, count] of counts.entries()) {
    if (count === 0) continue;
    if (place - end >= gap && beyond <= MOST_STRAYS && 2 * beyond <= places.length) break;
    [end, beyond] = [place + 1, beyond - count];
  }
  return end;
}

export function layOut({ rows, columns, ends, text, merges }: Cells): Grid {
  const [height, width] = [extent(rows, GAP.rows), extent(columns, GAP.columns)];
  checkLimit('cells', height * width);
  // Each place holds one more than the number of its cell, or 0.
  const grid = new Uint32Array(height * width);
  const strays: string[] = [];
  rows.forEach((row, k) => {
    if (row < height && columns[k] < width) grid[row * width + columns[k]] = k + 1;
    else strays.push(`${columnLetters(columns[k])}${row + 1}`);
  });

  const start = (cell: number) => (cell > 1 ? ends[cell - 2] : 0);
  const end = (cell: number) => (cell > 0 ? ends[cell - 1] : 0);
  const isNumber = (cell: number) =>
    !Number.isNaN(Number(new TextDecoder().decode(text.subarray(start(cell), end(cell)))));
  const firstData = grid.findIndex((cell) => cell > 0 && isNumber(cell)) / width;
  const filled = new Map<number, number>();
  const isAlone = (row: number) => grid.subarray(row * width, (row + 1) * width).filter(Boolean).length === 1;
  for (const [first, last] of merges) {
    const cell = first.column < width ? grid[first.row * width + first.column] : 0;
    // A title or a remark is merged across the table for its looks, and a heading over several others is no name.
    const isWide = last.column > first.column;
    if (!cell || (isWide && (first.row < Math.floor(firstData) || isAlone(first.row)))) continue;
    for (let row = first.row; row <= Math.min(last.row, height - 1); row++) {
      for (let column = first.column; column <= Math.min(last.column, width - 1); column++) {
        if (grid[row * width + column] === cell) continue;
        grid[row * width + column] = cell;
        filled.set(column, Math.max(row, filled.get(column) ?? 0));
      }
    }
  }

  const size = grid.reduce((sum, cell) => sum + end(cell) - start(cell) + 1, 0);
  checkLimit('bytes', size);
  const csv = new Uint8Array(size);
  const isUsed = new Uint8Array(width);
  let to = 0;
  grid.forEach((cell, place) => {
    if (cell > 0) isUsed[place % width] = 1;
    for (let at = start(cell); at < end(cell); at++) csv[to++] = text[at];
    csv[to++] = place % width === width - 1 ? LF : COMMA;
  });
  return { csv, strays, filled, used: [...isUsed.keys()].filter((column) => isUsed[column]) };
}
