/** What sets each cluster apart, over all columns of a table: numbers, categories and free text. */
import type { Pause } from '../../engine/pace';
import { sampleGroups } from '../../engine/scores/group-sample';
import { profilesOf, type Trait as Spread } from '../../engine/scores/profiles';
import { type TellingTerms, tellingTerms, type TermKind } from '../../engine/scores/terms';
import { cellOf, type Column, type Table } from '../table';
import { entriesOf } from '../vectors';
import { termsOfCells } from './text-terms';
import { ALIKE, PROFILED, type Trait } from './trait';

const TRAITS = 4;
const SAMPLE_ROWS = 20_000;
/** Reading one cell of a row may cost as much as reading all. */
const SAMPLE_CELLS = 1e6;
/** The parts of a longer vector, such as an embedding, mean nothing by themselves. */
const MOST_PARTS = 4;

export interface Profiled {
  /** By point. */
  labels: Int32Array;
  clusters: number;
  /** The table row of each point, or null if every row is one. */
  rows: Int32Array | null;
  /** The columns that were clustered on. */
  columns: number[];
}

function kindOf({ role, values }: Column, isClustered: boolean): 'numbers' | 'text' | undefined {
  if (values && (isClustered || role === 'feature' || role === 'extra')) return 'numbers';
  return isClustered || role === 'text' || role === 'class' || role === 'category' ? 'text' : undefined;
}

async function termTraits(table: Table, columns: number[], { labels, clusters, rows }: Profiled, pause: Pause) {
  if (columns.length === 0) return [];
  const sample = sampleGroups(labels, clusters, Math.min(SAMPLE_ROWS, Math.ceil(SAMPLE_CELLS / table.columns.length)));
  const cells = columns.map((): string[] => []);
  for (const [i, point] of sample.points.entries()) {
    const row = rows ? rows[point] : point;
    const all = table.cell ? undefined : table.cells(row);
    columns.forEach((c, k) => cells[k].push(all ? (all[c] ?? '') : cellOf(table, row, c)));
    if (i % 256 === 0) await pause();
  }
  const found: { column: number; kind: TermKind; byCluster: TellingTerms[] }[] = [];
  for (const [k, column] of columns.entries()) {
    const { kind, termsAt } = termsOfCells(cells[k], table.columns[column].role === 'text' ? undefined : 'categories');
    found.push({ column, kind, byCluster: tellingTerms(termsAt, sample, kind) });
    await pause();
  }
  return found;
}

/** The clustered numbers tend to part a cluster best, so the best telling text keeps a place beside them. */
function bestOf(traits: Trait[]): Trait[] {
  // Rounding must not reorder columns that part the cluster equally well.
  const ranked = traits
    .filter(({ separation }) => separation > 0)
    .sort((a, b) => Math.round(1e9 * (b.separation - a.separation)));
  const text = ranked.findIndex(({ kind, separation }) => kind !== 'numbers' && separation >= ALIKE);
  return text < TRAITS ? ranked.slice(0, TRAITS) : [...ranked.slice(0, TRAITS - 1), ranked[text]];
}

/** For each of the first clusters, its most telling columns, best first. `pause` is awaited often. */
export async function profileTable(table: Table, given: Profiled, pause: Pause = () => {}): Promise<Trait[][]> {
  const { labels, rows } = given;
  const clusters = Math.min(given.clusters, PROFILED);
  const clustered = new Set(given.columns);
  const having = (kind: ReturnType<typeof kindOf>): number[] =>
    [...table.columns.keys()].filter((c) => kindOf(table.columns[c], clustered.has(c)) === kind);
  const parts = new Set(
    entriesOf(table.columns).flatMap(({ columns }) => (columns.length > MOST_PARTS ? columns : [])),
  );

  const texts = await termTraits(table, having('text'), { ...given, clusters }, pause);
  const measured = having('numbers');
  // An embedding's parts are profiled only for lack of anything better.
  const hasBetter = texts.length > 0 || measured.some((c) => !parts.has(c));
  const numbers = hasBetter ? measured.filter((c) => !parts.has(c)) : measured;
  const readers = numbers.map((c) => {
    const values = table.columns[c].values!;
    return (point: number): number => values[rows ? rows[point] : point];
  });
  const spreads: Spread[][] = await profilesOf(labels, readers, { clusters, wanted: TRAITS }, pause);
  const nameOf = (column: number): string => table.columns[column].name;
  return spreads.map((own, cluster) =>
    bestOf([
      ...own.map(({ column, ...spread }): Trait => ({
        ...spread,
        kind: 'numbers',
        column: numbers[column],
        name: nameOf(numbers[column]),
        isPart: !hasBetter,
      })),
      ...texts.map(({ column, kind, byCluster }): Trait => ({ ...byCluster[cluster], kind, name: nameOf(column) })),
    ]),
  );
}
