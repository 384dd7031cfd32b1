/** Sentences on which columns cost rows. The lists are by chosen column. */
import type { Table } from '../table';
import { parseTransform, TRANSFORMS } from '../transforms/registry';
import { counted, LISTED, listed, listedLines, quoted } from '../wording';
import type { PointSettings } from './settings';

/** The worst column first. Empty if there are no gaps. */
export function describeGaps(table: Table, columns: number[], gaps: number[]): string {
  const byName = new Map<string, number>();
  columns.forEach((c, d) => {
    const { name, partOf = name } = table.columns[c];
    if (gaps[d] > (byName.get(partOf) ?? 0)) byName.set(partOf, gaps[d]);
  });
  const worst = [...byName].sort(([, a], [, b]) => b - a);
  const named = worst.map(([name, count]) => `${quoted(name)} (${count.toLocaleString('en')})`);
  return named.length > 0 ? `The gaps are in ${listed(named)}.` : '';
}

const MOST_SENTENCES = 3;

/** A sentence for each of the first few columns with values that their transform cannot take. */
export function describeRefused(table: Table, { columns, transform }: PointSettings, refused: number[][]): string[] {
  const having = [...columns.keys()].filter((d) => refused[d].length > 0);
  const sentences = having.slice(0, MOST_SENTENCES).map((d) => {
    const { name } = parseTransform(transform![columns[d]])!;
    const where = listedLines(refused[d].slice(0, LISTED).map(table.lineOf), refused[d].length);
    const values = `${counted(refused[d].length, 'value')} of ${TRANSFORMS[name].refuses}`;
    return `${quoted(table.columns[columns[d]].name)} has ${values}, which ${name} cannot take: ${where}.`;
  });
  const more = having.length - sentences.length;
  return more > 0 ? [...sentences, `The same goes for ${counted(more, 'more column')}.`] : sentences;
}
