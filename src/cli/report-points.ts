// The summary's lines on the points: the columns, what became of them, and suggestions that name their option.
import { byColumnOptions, columnOptions, type Options, optionWords } from '../analysis/command';
import { countOf } from '../engine/points';
import { tidySum, weightsOf } from '../engine/weights';
import type { Opened } from '../project/open';
import { adviceFor } from '../table/points/advice';
import { describeGaps } from '../table/points/left-out';
import { type Remark, remarksOnDefaults, remarksOnFits } from '../table/points/remarks';
import type { ByColumn, PointSettings, ResolvedPointSettings } from '../table/points/settings';
import { describeWeightless, weightlessRows } from '../table/points/row-weights';
import type { Table } from '../table/table';
import type { TablePoints } from '../table/to-points';
import { namesOf } from '../table/vectors';
import { counted, LISTED, listed, listedLines, printable, quoted } from '../table/wording';
import type { ClusterOptions } from './cluster-options';
import { namedColumns } from './columns';
import { settingsFor } from './settings';

/** Options that are longer than this are no help in a note. */
const LONGEST_OFFER = 400;

const changed = <T>(after: ByColumn<T> = {}, before: ByColumn<T> = {}): ByColumn<T> =>
  Object.fromEntries(Object.entries(after).filter(([c, value]) => before[c] !== value));

/** The option that leads from some default columns to others. */
function columnsFrom(table: Table, before: number[], after: number[]): Options {
  const kept = new Set(after);
  const dropped = before.filter((c) => !kept.has(c));
  if (before.length - dropped.length < after.length) return columnOptions(table.columns, after);
  return { ignore: columnOptions(table.columns, dropped).columns };
}

/** What a call that gives a distance must also name to get the points of one that gives none. */
export function optionsToKeep(opened: Opened, made: ResolvedPointSettings, call: ClusterOptions): Options {
  const { points } = settingsFor(opened, call);
  return {
    ...columnsFrom(opened.table, points.columns, made.columns),
    scale: made.scale === 'robust' && points.scale !== 'robust' ? made.scale : undefined,
    metric: made.metric === points.metric ? undefined : made.metric,
  };
}

/** The options that make a change, to be added to the call. */
function optionsFor(table: Table, now: PointSettings, change: Partial<PointSettings>, call: ClusterOptions): Options {
  const { columns, metric, missing, scale } = change;
  return {
    // A metric brings its own default columns.
    ...(columns && !metric && columnsFrom(table, now.columns, columns)),
    metric,
    missing,
    scale: scale === 'auto' && !call.scale ? undefined : scale,
    transform: byColumnOptions(table.columns, changed(change.transform, now.transform), now.columns),
    period: byColumnOptions(table.columns, changed(change.period, now.period)),
  };
}

function describeWeights(table: Table, { points, settings: { weights } }: TablePoints): string[] {
  if (weights === undefined) return [];
  const total = tidySum(weightsOf(points)?.total ?? countOf(points));
  return [
    `Weights: ${quoted(table.columns[weights].name)}, ${total} in all.`,
    describeWeightless(table, weights),
  ].filter(Boolean);
}

export function describePoints({ table, work }: Opened, made: TablePoints, call: ClusterOptions): string[] {
  const { settings, filled, gaps } = made;
  if ('matrix' in made.points) return describeWeights(table, made);
  const { columns, scale, metric, transform, period } = settings;
  const choices = [
    listed(namesOf(table.columns, columns).map(quoted)),
    ...byColumnOptions(table.columns, transform, columns)
      .slice(0, LISTED)
      .map((each) => `transform ${printable(each)}`),
    ...byColumnOptions(table.columns, period)
      .slice(0, LISTED)
      .map((each) => `period ${printable(each)}`),
    `scale ${scale}`,
    ...(metric === 'euclidean' ? [] : [`metric ${metric}`]),
  ];

  function lineOf({ text, offer, warning }: Remark): string {
    const start = warning ? `warning: ${text}` : text;
    if (!offer) return start;
    const words = optionWords(optionsFor(table, settings, offer.change, call)).map((word) => word.replace('=', ' '));
    const options = words.join(' ').replace(/\p{Cc}/gu, ' ');
    const replaces = call.ignore && words[0].startsWith('--columns') ? 'replace --ignore by' : 'add';
    const how = options.length > LONGEST_OFFER ? `use ${words[0].split(' ')[0]}.` : `${replaces} ${options}`;
    return `${start} To ${offer.label[0].toLowerCase()}${offer.label.slice(1)}, ${how}`;
  }

  const lines = [`Columns: ${choices.join('; ')}.`];
  if (!call.columns && !work && call.metric !== 'great-circle') {
    const ignored = new Set(namedColumns(table, call.ignore ?? [], true));
    lines.push(...remarksOnDefaults(table, settings, ignored).map(lineOf));
  }
  lines.push(...remarksOnFits(table, made).map(lineOf));
  lines.push(...describeWeights(table, made));
  const weightless = new Set(weightlessRows(table, settings.weights));
  const leftOut = made.leftOut.filter((row) => !weightless.has(row));
  if (leftOut.length > 0 && settings.missing === 'skip' && gaps.some(Boolean)) {
    const where = listedLines(leftOut.slice(0, LISTED).map(table.lineOf), leftOut.length);
    const causes = describeGaps(table, columns, gaps);
    lines.push(`Left out ${counted(leftOut.length, 'row')} with missing values: ${where}. ${causes}`);
  }
  if (filled > 0) lines.push(`Filled ${counted(filled, 'missing cell')} with the column's median.`);
  return [...lines, ...adviceFor(table, made).map(lineOf)];
}
