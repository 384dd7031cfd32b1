// What `rhodelta cluster --method` clusters: columns of numbers, distances, or one column of text.
import { InputError } from '../../engine/input-error';
import type { Method } from '../../engine/methods/method';
import { METHODS } from '../../engine/methods/registry';
import type { Opened } from '../../project/open';
import type { Basis, Compared } from '../../project/comparison';
import type { Table } from '../../table/table';
import { toPoints } from '../../table/to-points';
import { toTexts } from '../../table/to-texts';
import { counted, listed, quoted } from '../../table/wording';
import type { Subject } from '../../analysis/run-method';
import type { MethodOptions } from './options';
import { describePoints } from '../report';
import { settingsFor } from '../settings';
import { POINT_FIELDS } from '../../analysis/settings/schema';

/** The column of text that the call means, if it means one. */
function textColumn(table: Table, method: Method, columns: number[], named: boolean): number | undefined {
  if (table.distances) return undefined;
  const isText = (c: number): boolean => !table.columns[c].values;
  const nameOf = (c: number): string => quoted(table.columns[c].name);
  const all = [...table.columns.keys()];
  if (!named && method.takesText && all.every(isText)) {
    if (all.length === 1) return 0;
    throw new InputError(
      `No column holds numbers. Name the one to cluster with --columns: ${listed(all.map(nameOf))}.`,
    );
  }
  const text = columns.find(isText);
  if (text === undefined || (method.takesText && columns.length === 1)) return text;
  const takers = METHODS.filter(({ takesText }) => takesText).map(({ name }) => name);
  throw new InputError(
    `Column ${nameOf(text)} does not hold numbers. Text is clustered by ${takers.join(' or ')}, one column at a time.`,
  );
}

/** `saved` is a project's entry for the method. `lines` say what was chosen. */
export function subjectFor(
  opened: Opened,
  method: Method,
  options: MethodOptions,
  saved?: Compared,
): Subject & { on: Basis; lines: string[] } {
  const { table } = opened;
  const { points: settings } = settingsFor(opened, options);
  const named = Boolean(options.columns ?? options.ignore);
  const text =
    !named && saved && 'text' in saved.on ? saved.on.text : textColumn(table, method, settings.columns, named);
  if (text === undefined) {
    const made = toPoints(table, settings);
    return { items: made.points, rows: made.rows, on: made.settings, lines: describePoints(table, made) };
  }

  const stray = POINT_FIELDS.find((field) => field !== 'columns' && options[field]);
  if (stray) throw new InputError(`--${stray} is for numbers. Text is compared by edit distance, as it is.`);
  const { texts, rows } = toTexts(table, text);
  const lines = [`Column: ${quoted(table.columns[text].name)}, as text under edit distance.`];
  if (rows) lines.push(`Left out ${counted(table.rowCount - rows.length, 'row')} with no text.`);
  return { items: { texts }, rows, on: { text }, lines };
}
