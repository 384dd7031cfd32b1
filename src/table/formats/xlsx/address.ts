// Addresses of cells, such as B7.

/** Counted from 0. */
export interface Place {
  row: number;
  column: number;
}

const MOST_ROWS = 2 ** 24;

export function placeOf(address: string): Place {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d+)$/i.exec(address) ?? [];
  if (!letters || !(Number(digits) >= 1 && Number(digits) <= MOST_ROWS)) throw new Error('a cell has no valid address');
  let column = 0;
  for (const letter of letters) column = column * 26 + parseInt(letter, 36) - 9;
  return { row: Number(digits) - 1, column: column - 1 };
}

/** A, B, ..., Z, AA, ... for a column counted from 0. */
export const columnLetters = (c: number): string =>
  (c < 26 ? '' : columnLetters(Math.floor(c / 26) - 1)) + String.fromCharCode(65 + (c % 26));
