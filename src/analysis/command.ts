/** The command line that gives the labels on the screen, for a POSIX shell. */
import type { Work } from '../project/work';
import { separatorName } from '../table/read-options';
import type { Settings } from '../app/session/session';

export interface Call {
  file: string;
  metadata?: string;
  output: string;
  work: Work;
  columnNames: string[];
  /** The table rows of the centers. */
  centerRows: ArrayLike<number>;
}

const quote = (word: string): string => (/^[\w.,/=:+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** A name that starts with a dash would be taken for an option. */
const asPath = (name: string): string => (name.startsWith('-') ? `./${name}` : name);

export function commandFor({ file, metadata, output, work, columnNames, centerRows }: Call): string {
  const { header, separator, ...reading } = work.reading;
  const { columns, approximate, ...settings }: Settings = work.settings;
  const { rhoMin, rule, added = [], removed = [] } = work.selection;
  const byHand = added.length + removed.length > 0;
  const options: [string, unknown][] = [
    ...Object.entries(reading),
    ['separator', separator && separatorName(separator)],
    ['metadata', metadata && asPath(metadata)],
    // One name to an option, since a name may hold a comma.
    ...columns.map((c): [string, string] => ['columns', columnNames[c]]),
    ...Object.entries(settings),
    ['rho-min', rhoMin],
    byHand
      ? ['centers', Array.from(centerRows).join(',')]
      : 'clusters' in rule
        ? ['clusters', centerRows.length]
        : ['delta-min', rule.deltaMin],
    ['output', asPath(output)],
  ];
  return [
    'rhodelta cluster',
    quote(asPath(file)),
    ...(header === undefined ? [] : [header ? '--header' : '--no-header']),
    ...(approximate ? ['--approximate'] : []),
    ...options.flatMap(([name, value]) => (value === undefined ? [] : [`--${name}=${quote(String(value))}`])),
  ].join(' ');
}
