// What `rhodelta cluster --method` clusters: columns of numbers, distances, or one column of text.
import { InputError } from '../../engine/input-error';
import type { Method } from '../../engine/methods/method';
import { METHODS, whyUnfit } from '../../engine/methods/registry';
import { type Opened, pointsOf } from '../../project/open';
import type { Basis, Compared } from '../../project/comparison';
import type { Table } from '../../table/table';
import type { PointSettings } from '../../table/points/settings';
import type { TablePoints } from '../../table/to-points';
import { toTexts } from '../../table/to-texts';
import { counted, listed, quoted } from '../../table/wording';
import type { Subject } from '../../analysis/run-method';
import type { MethodOptions } from './options';
import { describePoints } from '../report-points';
import { settingsFor } from '../settings';
import { POINT_FIELDS } from '../../analysis/settings/fields';

/** The column of text that the call means, if it means one. */
function textColumn(table: Table, method: Method, columns: number[], named: boolean): number | undefined {
  if (table.distances || !method.takesText) return undefined;
  const isText = (c: number): boolean => !table.columns[c].values;
  const all = [...table.columns.keys()];
  if (!named && all.every(isText) && (all.length === 1 || columns.length === 0)) {
    if (all.length === 1) return 0;
    const names = listed(table.columns.map(({ name }) => quoted(name)));
    throw new InputError(`No column holds numbers. Name the one to cluster with --columns: ${names}.`);
  }
  return columns.length === 1 && isText(columns[0]) ? columns[0] : undefined;
}

/** Text that is no category is for other methods, and the message says which. */
function pointsOrHint(opened: Opened, settings: PointSettings): TablePoints {
  try {
    return pointsOf(opened, settings);
  } catch (error) {
    const hasText = settings.columns.some((c) => !opened.table.columns[c].values);
    if (!hasText || !(error instanceof InputError)) throw error;
    const takers = METHODS.filter(({ takesText }) => takesText).map(({ name }) => name);
    throw new InputError(`${error.message} Text is clustered by ${takers.join(' or ')}, one column at a time.`);
  }
}

/** `saved` is a project's entry for the method. `lines` say what was chosen. */
export function subjectFor(
  opened: Opened,
  method: Method,
  options: MethodOptions,
  saved?: Compared,
): Subject & { on: Basis; lines: string[] } {
  const { table } = opened;
  const { points: settings } = settingsFor(opened, options, {
    givesDistance: options.set?.some(([key]) => method.parameters[key]?.kind === 'distance'),
    refusesMaps: Boolean(whyUnfit(method, 'great-circle')),
  });
  const named = Boolean(options.columns ?? options.ignore);
  const text =
    !named && saved && 'text' in saved.on ? saved.on.text : textColumn(table, method, settings.columns, named);
  if (text === undefined) {
    const made = pointsOrHint(opened, settings);
    return { items: made.points, rows: made.rows, on: made.settings, lines: describePoints(opened, made, options) };
  }

  const stray = POINT_FIELDS.find((field) => field !== 'columns' && options[field]);
  if (stray) throw new InputError(`--${stray} is for numbers. Text is compared by edit distance, as it is.`);
  const { texts, rows } = toTexts(table, text);
  const lines = [`Column: ${quoted(table.columns[text].name)}, as text under edit distance.`];
  if (rows) lines.push(`Left out ${counted(table.rowCount - rows.length, 'row')} with no text.`);
  return { items: { texts }, rows, on: { text }, lines };
}
