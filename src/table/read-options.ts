/** What a row is: a point's coordinates, an `i j distance` line, a row of a square distance matrix, or one distance. */
export const LAYOUTS = ['points', 'pairs', 'matrix', 'condensed'] as const;
export type Layout = (typeof LAYOUTS)[number];

export type DecimalMark = '.' | ',';

/** Plain JSON. Whatever is left out is detected. */
export interface ReadOptions {
  /** One of the names in formats/registry.ts. */
  format?: string;
  /** A WHATWG label such as `utf-8`, `utf-16le`, `windows-1252` or `shift_jis`. */
  encoding?: string;
  /** One ASCII character. One space means any run of blanks; two spaces, a run of two or more. */
  separator?: string;
  /** How many lines stand above the header, or above the first row if there is no header. */
  skip?: number;
  header?: boolean;
  /** Settles numbers that read both ways, such as 1,234. A column whose own numbers show its mark keeps that. */
  decimal?: DecimalMark;
  /** A workbook's sheet, a zip's table, an .npz's array or an FCS data set: its name, or its position counted from 1. */
  sheet?: string;
  /** Whether to apply an FCS file's own spillover matrix. */
  compensate?: boolean;
  layout?: Layout;
  /** Swaps the rows and columns that would be read without it. */
  transpose?: boolean;
}

/** A guess that the file could not settle, and the option that does. */
export interface Doubt {
  option: keyof ReadOptions;
  message: string;
}

export interface Reading {
  /** Every option that applies to the format, resolved. Reading with these gives the same table. */
  options: ReadOptions & { format: string };
  doubts: Doubt[];
  /** What `sheet` can name. */
  sheets?: string[];
}

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** As the command line spells them. */
export const SEPARATOR_NAMES = new Map([
  ['comma', ','],
  ['semicolon', ';'],
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
  ['spaces', '  '],
]);

export const separatorName = (value: string): string =>
  [...SEPARATOR_NAMES].find(([, named]) => named === value)?.[0] ?? value;
