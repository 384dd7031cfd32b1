/** The command that repeats a run, for a POSIX shell: the summary's last line, and the app's Copy as command. */
import type { Selection } from '../engine/peaks/selection';
import { type ReadOptions, separatorName } from '../table/read-options';
import type { Column } from '../table/table';
import type { PointSettings } from '../table/to-points';
import { namesOf } from '../table/vectors';
import { fieldsOf, POINT_FIELDS, type Settings } from './settings/schema';

/** Options by their names in camel case. `true` is a switch, an array repeats its option, and undefined leaves it out. */
export type Options = Record<string, string | number | boolean | readonly (string | number)[] | undefined>;

type Columns = Pick<Column, 'name' | 'partOf'>[];

/** With more names than this, a wildcard is looked for. */
const LISTED_NAMES = 12;

const quote = (word: string): string => (/^[\w.,/=:+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** A name that starts with a dash would be taken for an option. */
const asPath = (name: string): string => (name.startsWith('-') && name !== '-' ? `./${name}` : name);

export const readingOptions = ({ separator, ...reading }: ReadOptions): Options => ({
  ...reading,
  separator: separator && separatorName(separator),
});

/** Values of `--columns` that name just these columns, in their order. */
export function columnOptions(columns: Columns, chosen: number[]): Options {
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

export const pointOptions = (columns: Columns, points: PointSettings): Options => ({
  ...fieldsOf(points, POINT_FIELDS),
  ...columnOptions(columns, points.columns),
});

function selectionOptions({ rhoMin, rule, added = [], removed = [] }: Selection, centerRows: Int32Array): Options {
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

function wordsOf([name, value]: [string, Options[string]]): string[] {
  const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (typeof value === 'boolean') return [value ? `--${flag}` : `--no-${flag}`];
  return [value ?? []].flat().map((each) => `--${flag}=${quote(String(each))}`);
}

export const optionWords = (options: Options): string[] => Object.entries(options).flatMap(wordsOf);

export const commandFor = (file: string, options: Options): string =>
  ['rhodelta cluster', quote(asPath(file)), ...optionWords(options)].join(' ');
