import { isMissing, isNumber } from '../numbers/spelling';

const FORMULA = /^\s*[=+@＝＋－＠-]|^[\t\r]/;
const BARE_VECTOR = /^[-+\d\s.,;eE]+$/;

/** How the cells of a CSV or TSV file are written. */
export interface Dialect {
  separator: ',' | '\t';
  /** Leaves text that a spreadsheet would run as a formula as it is. */
  raw: boolean;
  /** The columns that hold vectors. */
  vectors: number[];
}

/** A cell, quoted where needed. Semicolons and tabs need it too: a spreadsheet may split there, and find a formula. */
export function fieldOf({ separator, raw, vectors }: Dialect, cell: string, column = -1): string {
  const isPlain =
    !FORMULA.test(cell) || isNumber(cell) || isMissing(cell) || (vectors.includes(column) && BARE_VECTOR.test(cell));
  const text = raw || isPlain ? cell : `'${cell}`;
  return /["\r\n\t;]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const lineOf = (dialect: Dialect, cells: string[]): string =>
  cells.map((cell, c) => fieldOf(dialect, cell, c)).join(dialect.separator);
