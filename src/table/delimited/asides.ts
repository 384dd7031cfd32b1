// Lines that stand among or below the rows but are none: comments, repeated headers, units, footnotes, totals.
import { isNumber } from '../numbers/spelling';
import { isRule, isUnits, isWord, type Heading } from './heading';
import type { Records } from './records';
import { isBlank, isComment } from './sample';

export interface Line {
  /** Padded to the table's width. */
  cells: string[];
  /** How many cells it had before. */
  found: number;
  /** Whether no row comes before it. */
  first: boolean;
}

const TOTAL = /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|mean|average|median|合計|合计|итого)\s*(?:\(.*\))?:?$/i;
export const LONGEST_FOOTER = 500;

/** Whether at most a footer can follow. */
export const nearEnd = ({ bytes, position }: Records): boolean => bytes.length - position < LONGEST_FOOTER;

const labelOf = (cells: string[]): string => cells.find((cell) => !isBlank(cell))?.trim() ?? '';

/** `records` stands just past the line. */
export function isAside({ cells, found, first }: Line, heading: Heading, records: Records): boolean {
  const { numeric, names, width } = heading;
  const inNumeric = cells.filter((_, f) => numeric[f]);
  const hasNumbers = inNumeric.some(isNumber);
  if (isComment(cells) && (numeric[0] || found !== width || inNumeric.some(isWord))) return true;
  // Grace's commands, which also stand between the sets of an .xvg file.
  if (numeric[0] && /^\s*[@&]/.test(cells[0])) return true;
  if (inNumeric.length === 0 && !heading.hasVectors) return false;
  if (names?.every((name, f) => name.trim() === cells[f].trim())) return !hasNumbers;
  if (inNumeric.length === 0) return found === 1 && width > 1;
  if (isRule(cells) || (first && !hasNumbers && isUnits(inNumeric))) return true;
  const label = labelOf(cells);
  if (!first && isTotal(label, heading, records)) return true;
  if (width === 1 || !isWord(label)) return false;
  if (found !== width) return !hasNumbers || (nearEnd(records) && numeric[0] && isWord(cells[0]));

  // Spreadsheets pad a remark to the table's width. A lone name in a column of names is a row with gaps.
  const filled = cells.flatMap((cell, f) => (isBlank(cell) ? [] : [f]));
  return filled.length === 1 && (numeric[filled[0]] || (nearEnd(records) && /:\s|(\S+\s+){3}/.test(label)));
}

/** "Average" may also be a value, but then it comes more than once, or other rows follow it. */
function isTotal(label: string, { body, numeric }: Heading, records: Records): boolean {
  if (!TOTAL.test(label) || !nearEnd(records)) return false;
  if (body.filter(({ cells }) => labelOf(cells) === label).length > 1) return false;
  for (const rest = records.fork(); rest.next();) {
    const cells = rest.texts();
    if (cells.some((cell, f) => numeric[f] && isNumber(cell)) && !TOTAL.test(labelOf(cells))) return false;
  }
  return true;
}
