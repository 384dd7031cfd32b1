/** The command that repeats a run: the summary's last line, and the app's Copy as command. */
import { hasEdits } from '../engine/peaks/edits';
import type { Selection } from '../engine/peaks/selection';
import { type ReadOptions, separatorName } from '../table/read-options';
import type { Column } from '../table/table';
import type { ByColumn, PointSettings } from '../table/points/settings';
import { namesOf } from '../table/vectors';
import { fieldsOf, POINT_FIELDS } from './settings/fields';
import type { Settings } from './settings/schema';

/** Options by their names in camel case. `true` is a switch, an array repeats its option, and undefined leaves it out. */
export type Options = Record<string, string | number | boolean | readonly (string | number)[] | undefined>;

type Columns = Pick<Column, 'name' | 'partOf'>[];

/** With more names than this, a wildcard is looked for. */
const LISTED_NAMES = 12;

export type Shell = 'posix' | 'powershell';

const quote = (word: string): string => (/^[\w.,/=:+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** PowerShell splits a bare word at commas and some dots, reads 1kb as a number, and takes ‘ and ’ for quotes too. */
const quoteForPowerShell = (word: string): string =>
  /^(--)?[a-z][\w=-]*$/i.test(word) ? word : `'${word.replace(/['‘’‚‛]/g, '$&$&')}'`;

/** How each shell is given a word, with the `--option=` before it, if any. */
const WORDS: Record<Shell, (word: string, option?: string) => string> = {
  posix: (word, option = '') => option + quote(word),
  powershell: (word, option = '') => quoteForPowerShell(option + word),
};

/** A name that starts with a dash would be taken for an option. */
const asPath = (name: string): string => (name.startsWith('-') && name !== '-' ? `./${name}` : name);

export const readingOptions = ({ separator, ...reading }: ReadOptions): Options => ({
  ...reading,
  separator: separator && separatorName(separator),
});

/** Values of `--columns` that name just these columns, in their order. */
export function columnOptions(columns: Columns, chosen: number[]): { columns: string | string[] } {
  const names = namesOf(columns, chosen);
  if (names.length > LISTED_NAMES) {
    let prefix = names[0];
    for (const name of names) while (!name.startsWith(prefix)) prefix = prefix.slice(0, -1);
    const matched = columns.flatMap(({ name }, c) => (name.startsWith(prefix) ? [c] : []));
    const isPlain = /^[\w.-]+$/.test(prefix) && !columns.some(({ name }) => name.includes('*'));
    if (isPlain && String(matched) === String(chosen)) return { columns: `${prefix}*` };
  }
  // A list is split at its commas and trimmed, unless it is a column's whole name.
  const list = names.join(',');
  const splits = names.every((name) => !name.includes(',') && name === name.trim());
  return { columns: names.length > 1 && splits && !columns.some(({ name }) => name === list) ? list : names };
}

/** Values of `--transform` or `--period`: one for each value, with its columns. `*` stands for all that are in `all`. */
export function byColumnOptions(
  columns: Columns,
  entries: ByColumn<string | number> = {},
  all: number[] = [],
): string[] {
  const groups = new Map<string | number, number[]>();
  for (const [c, value] of Object.entries(entries)) (groups.get(value) ?? groups.set(value, []).get(value)!).push(+c);
  const starIsFree = !columns.some(({ name }) => name === '*');
  return [...groups].flatMap(([value, own]) => {
    const isAll = own.length > 1 && own.length === all.length && starIsFree;
    return [isAll ? '*' : columnOptions(columns, own).columns].flat().map((names) => `${names}=${value}`);
  });
}

export const pointOptions = (columns: Columns, points: PointSettings): Options => ({
  ...fieldsOf(points, POINT_FIELDS),
  ...columnOptions(columns, points.columns),
  transform: byColumnOptions(columns, points.transform, points.columns),
  period: byColumnOptions(columns, points.period),
  weights: points.weights === undefined ? undefined : columns[points.weights].name,
});

/** No option can say a merge or a group. They are in a project, whose selection holds while the call gives no other. */
function selectionOptions(selection: Selection, centerRows: Int32Array): Options {
  if (hasEdits(selection)) return {};
  const { rhoMin, rule, added = [], removed = [] } = selection;
  if (added.length + removed.length > 0) return { rhoMin, centers: centerRows.join(',') };
  return 'clusters' in rule ? { rhoMin, clusters: centerRows.length } : { rhoMin, ...rule };
}

/** Every choice of a run of density peaks. `centerRows` are the table rows of its centers. */
export const settingsOptions = (settings: Settings, columns: Columns, centerRows: Int32Array): Options => ({
  ...readingOptions(settings.reading),
  ...pointOptions(columns, settings.points),
  ...settings.peaks,
  ...selectionOptions(settings.selection, centerRows),
});

function wordsOf([name, value]: [string, Options[string]], shell: Shell): string[] {
  const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (typeof value === 'boolean') return [value ? `--${flag}` : `--no-${flag}`];
  return [value ?? []].flat().map((each) => WORDS[shell](String(each), `--${flag}=`));
}

export const optionWords = (options: Options, shell: Shell = 'posix'): string[] =>
  Object.entries(options).flatMap((option) => wordsOf(option, shell));

export const commandFor = (file: string, options: Options, shell: Shell = 'posix'): string =>
  ['rhodelta cluster', WORDS[shell](asPath(file)), ...optionWords(options, shell)].join(' ');
