import { columnNames } from './names';
import type { NumberColumn } from './numbers/number-column';
import { isNumber } from './numbers/spelling';
import { detectRoles, type RoleEvidence } from './roles';
import type { Column, Role, Table } from './table';
import { namesOf } from './vectors';
import { counted, listed, quoted } from './wording';

/** A column as a reader found it. */
export interface FoundColumn extends RoleEvidence, Pick<Column, 'inVersion1' | 'formerName' | 'axis' | 'declared'> {
  /** Given instead of `values` where the numbers were read from text, some of which may be words. */
  numbers?: NumberColumn;
}

const REASONS: Record<Exclude<Role, 'feature'>, string> = {
  extra: 'beside a vector',
  text: 'text',
  id: 'ids or row numbers',
  date: 'dates',
  time: 'time or steps',
  constant: 'constant',
  class: 'classes or results',
  category: 'categories',
  list: 'lists of unequal length',
  unused: 'as the file says',
  empty: 'empty',
};

/** Names the columns, settles which hold numbers and what each is for, and says so in notes. */
export function describeColumns(
  found: FoundColumn[],
  rowCount: number,
  lineOf: (row: number) => number,
): { columns: Column[]; notes: string[] } {
  const names = columnNames(found.map(({ name }) => name));
  const notes: string[] = [];
  const evidence = found.map((column, c): RoleEvidence => {
    if (!column.numbers) return column;
    const { values, words, missing, firstWord } = column.numbers;
    const numbers = rowCount - words - missing;
    if (numbers + words === 0) return { ...column, role: 'empty' };
    if (firstWord && numbers * 4 >= words) {
      const example = `${quoted(firstWord.text)} on line ${lineOf(firstWord.row)}`;
      const outcome = numbers >= words ? 'taken as missing' : 'so the column is taken as text';
      notes.push(`${quoted(names[c])} has text in ${counted(words, 'cell')}, such as ${example}, ${outcome}.`);
    }
    return numbers >= words ? { ...column, values: values.subarray(0, rowCount) } : column;
  });
  const columns = detectRoles(evidence).map((role, c): Column => {
    const { values, vector } = evidence[c];
    const { inVersion1, formerName, axis, declared } = found[c];
    return {
      name: names[c],
      role,
      ...(vector ? { vector } : values && { values }),
      ...(inVersion1 !== undefined && { inVersion1 }),
      ...(formerName !== undefined && formerName !== names[c] && { formerName }),
      ...(axis && { axis }),
      ...(declared && { declared }),
    };
  });

  if (columns.some(({ role }, c) => role === 'feature' && found[c].role === 'category')) {
    notes.push('The table has hardly anything but categories, so those that are numbers are taken as measurements.');
  }
  const renamed = names.filter((name, c) => found[c].name?.trim() && found[c].name.trim() !== name);
  if (renamed.length > 0) notes.push(`Repeated column names got a suffix: ${listed(renamed.map(quoted))}.`);
  return { columns, notes };
}

export const UNUSED_BY_DEFAULT = 'Not used by default';

/** A sentence on the columns that are neither features nor `used` as categories, or nothing if there are none. */
export function describeRoles(columns: Column[], used: number[]): string | undefined {
  const groups = Object.entries(REASONS).flatMap(([role, reason]) => {
    const having = [...columns.keys()].filter((c) => columns[c].role === role && !used.includes(c));
    const names = namesOf(columns, having).map(quoted);
    return names.length > 0 ? [`${listed(names)} (${reason})`] : [];
  });
  return groups.length > 0 ? `${UNUSED_BY_DEFAULT}: ${groups.join('; ')}.` : undefined;
}

/** Why a table has no column of numbers, as far as its first row shows. */
export function describeNoNumbers(table: Table): string {
  const cells = table.cells(0);
  const hidesNumbers = (cell: string) =>
    [/[;\t|]/, /,/, ...(cells.length === 1 ? [/\s+/] : [])].some((gap) => {
      const pieces = cell.split(gap);
      return pieces.length > 1 && pieces.filter(isNumber).length * 2 >= pieces.length && !/^\s*\S*[[({]/.test(cell);
    });
  const inDoubt = table.reading?.options.format === 'text' && cells.some(hidesNumbers);
  const start = `No column holds numbers; line ${table.lineOf(0)} reads ${listed(cells.map(quoted))}.`;
  return inDoubt ? `${start} Check the separator.` : start;
}
