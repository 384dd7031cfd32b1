/** What the user should know of how the columns became points: on the screen, and in the command line's summary. */
import { placeColumns } from '../places';
import { cellOf, type Table } from '../table';
import type { TablePoints } from '../to-points';
import { namesOf } from '../vectors';
import { counted, listed, listedLines, quoted } from '../wording';
import { defaultColumns, gapsIn, setAside } from './defaults';
import { describeRefused } from './left-out';
import { prepare } from './prepare';
import type { PointSettings } from './settings';
import { rowsWhere } from './survey';

export interface Remark {
  text: string;
  /** A change that answers it. `label` is an order, such as "Take the log". */
  offer?: { label: string; change: Partial<PointSettings> };
  /** Whether rows were lost. */
  warning?: boolean;
}

/** Columns and cells that one sentence names. */
const NAMED = 3;

export function namesFor(table: Table, columns: number[]): string {
  const names = namesOf(table.columns, columns).map(quoted);
  if (names.length > NAMED + 1) return listed(names.slice(0, NAMED), names.length);
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names[0];
}

/** Picks the word for one column or for several. */
export const agreeing = (table: Table, columns: number[], one: string, several: string): string =>
  namesOf(table.columns, columns).length === 1 ? one : several;

/** '"income" has 1 wild cell: 9999999 on line 7', or undefined if `robust` finds none in the column. */
export function describeWild(table: Table, column: number, settings: PointSettings): string | undefined {
  const { values, fit } = prepare(table, column, settings, true);
  const { sentinels, tame } = fit;
  const { name, values: given } = table.columns[column];
  const lines = (rows: number[]): string => listedLines(rows.slice(0, NAMED).map(table.lineOf), rows.length);
  const found: string[] = [];
  if (sentinels) {
    const rows = rowsWhere(given!, (x) => sentinels.includes(x));
    const spelt = sentinels.map((x) => cellOf(table, given!.indexOf(x), column).trim()).join(' or ');
    found.push(`${spelt} in ${counted(rows.length, 'cell')} (${lines(rows)}), which looks like a code for "missing"`);
  }
  if (tame) {
    const rows = rowsWhere(values, (x) => x < tame.min || x > tame.max);
    const cells = rows
      .slice(0, NAMED)
      .map((row) => `${cellOf(table, row, column).trim()} on line ${table.lineOf(row)}`);
    found.push(`${counted(rows.length, 'wild cell')}, far from all others: ${listed(cells, rows.length)}`);
  }
  return found.length > 0 ? `${quoted(name)} has ${found.join('; and ')}` : undefined;
}

/** What was done to the chosen columns without being named in the settings. */
export function remarksOnFits(table: Table, { settings, fits, refused }: TablePoints): Remark[] {
  const where = (test: (fit: TablePoints['fits'][number]) => unknown) =>
    settings.columns.filter((_, d) => test(fits[d]));
  const remarks: Remark[] = [];
  const lost = describeRefused(table, settings, refused);
  if (lost.length > 0) {
    const own = settings.columns.filter((_, d) => refused[d].length > 0);
    const transform = { ...settings.transform, ...Object.fromEntries(own.map((c) => [c, 'asinh:1'])) };
    const offer = { label: 'Use asinh, which takes any value', change: { transform } };
    remarks.push({ text: `${lost.join(' ')} Those rows are left out.`, warning: true, offer });
  }

  const wild = where(({ sentinels, tame }) => sentinels ?? tame);
  for (const c of wild.slice(0, NAMED)) {
    const { sentinels, tame } = fits[settings.columns.indexOf(c)];
    const outcome = [sentinels && 'The code is taken as a gap.', tame && 'The column is scaled by its other cells.'];
    const found = describeWild(table, c, settings);
    if (found) remarks.push({ text: [`${found}.`, ...outcome.filter(Boolean)].join(' ') });
  }
  if (wild.length > NAMED) remarks.push({ text: `There are wild cells in ${namesFor(table, wild.slice(NAMED))} too.` });

  const rounded = where(({ step }) => step);
  if (rounded.length > 0) {
    const steps = [...new Set(fits.flatMap(({ step }) => step ?? []))].join(' and ');
    const start = `${namesFor(table, rounded)} ${agreeing(table, rounded, 'is', 'are')} rounded to steps of ${steps}`;
    remarks.push({ text: `${start}. Each value is spread over its step, so that the steps make no clusters.` });
  }
  const categories = where((fit) => fit.categories);
  if (categories.length > 0) {
    const verb = agreeing(table, categories, 'is', 'are');
    remarks.push({ text: `${namesFor(table, categories)} ${verb} clustered as categories: the same, or 1 apart.` });
  }
  return remarks;
}

/** For columns that nobody chose: the measurements that were passed over and why, or that had better be. */
export function remarksOnDefaults(
  table: Table,
  { columns, metric, weights }: PointSettings,
  ignored?: Set<number>,
): Remark[] {
  if (weights !== undefined) ignored = new Set(ignored).add(weights);
  const chosen = new Set(columns);
  if (metric === 'great-circle') {
    const all = defaultColumns(table, { ignored });
    const others = all.filter((c) => !chosen.has(c));
    if (others.length === 0 || !placeColumns(table.columns, all)) return [];
    const offer = { label: 'Use the other columns too', change: { columns: all, metric: 'euclidean' as const } };
    return [{ text: `Clustered as places on the Earth, without ${namesFor(table, others)}.`, offer }];
  }

  const { sparse, codes } = setAside(table);
  const reasons: [number[], (own: number[]) => string][] = [
    [sparse, (own) => describeSparse(table, own)],
    [codes, (own) => `${namesFor(table, own)} ${agreeing(table, own, 'looks', 'look')} like codes for categories`],
  ];
  return reasons.flatMap(([all, reason]): Remark[] => {
    const [used, unused] = [all.filter((c) => chosen.has(c)), all.filter((c) => !chosen.has(c) && !ignored?.has(c))];
    const own = unused.length > 0 ? unused : used;
    if (own.length === 0 || used.length === columns.length) return [];
    const them = agreeing(table, own, 'it', 'them');
    if (own === used) {
      const change = { columns: columns.filter((c) => !used.includes(c)) };
      return [{ text: `${reason(own)}.`, offer: { label: `Leave ${them} out`, change } }];
    }
    const change = { columns: [...columns, ...own].sort((a, b) => a - b) };
    const text = `${reason(own)}, so ${agreeing(table, own, 'it is', 'they are')} set aside.`;
    return [{ text, offer: { label: `Use ${them}`, change } }];
  });
}

function describeSparse(table: Table, columns: number[]): string {
  const most = columns.reduce((worst, c) => Math.max(worst, gapsIn(table, c)), 0);
  const verb = agreeing(table, columns, 'has no value in', 'have no value in up to');
  return `${namesFor(table, columns)} ${verb} ${most.toLocaleString('en')} of ${counted(table.rowCount, 'row')}`;
}
