/** Suggestions for the chosen columns, each with its reason. None is applied unasked. */
import { evenSample } from '../../engine/even-sample';
import { placeColumns } from '../places';
import type { Table } from '../table';
import type { TablePoints } from '../to-points';
import { isCoded } from './prepare';
import { agreeing, describeWild, namesFor, type Remark } from './remarks';
import { layeringSteps } from './rounding';
import { weightlessRows } from './row-weights';
import { isAngular, type PointSettings } from './settings';
import { skewOf, transformFor } from './skew';
import { surveyOf } from './survey';
import { tameValues, withoutSentinels } from './wild';
import { wrapOf } from './wrap';

/** Of a wider table, this many columns are judged, and stand for all. */
const JUDGED_COLUMNS = 40;
const JUDGED_ROWS = 50;
const LENGTH_TOLERANCE = 0.005;
/** A loss of rows that is worth a suggestion. */
const MANY_ROWS = 0.25;

type Adviser = (table: Table, made: TablePoints, plain: number[]) => Remark[];

const forEach = <T>(columns: number[], value: T) => Object.fromEntries(columns.map((c) => [c, value]));

const places: Adviser = (table, { settings: { columns, metric } }) => {
  const found = metric === 'euclidean' && placeColumns(table.columns, columns);
  if (!found) return [];
  const change: Partial<PointSettings> = {
    columns: found,
    metric: 'great-circle',
    scale: 'auto',
    period: undefined,
    transform: undefined,
  };
  const text = `${namesFor(table, found)} look like places, whose distances are in km.`;
  return [{ text, offer: { label: 'Cluster them on the Earth', change } }];
};

const wraps: Adviser = (table, { settings: { metric, period } }, plain) => {
  if (metric !== 'euclidean') return [];
  const [, longitude] = placeColumns(table.columns, plain) ?? [];
  const found = plain.map((c) => (c === longitude ? undefined : wrapOf(table.columns[c])));
  return [...new Set(found)].flatMap((wrap) => {
    if (!wrap) return [];
    const own = plain.filter((_, k) => found[k] === wrap);
    const text = `${namesFor(table, own)} ${agreeing(table, own, 'wraps', 'wrap')} at ${wrap.seam}.`;
    const change = { period: { ...period, ...forEach(own, wrap.period) } };
    return [{ text, offer: { label: `Make ${agreeing(table, own, 'it', 'them')} circular`, change } }];
  });
};

const skews: Adviser = (table, { settings: { metric, transform } }, plain) => {
  const spots = placeColumns(table.columns, plain) ?? ([] as number[]);
  const open = isAngular(metric) ? [] : plain.filter((c) => !spots.includes(c) && !wrapOf(table.columns[c]));
  const leastOf = (c: number): number => surveyOf(withoutSentinels(table.columns[c].values!)).min;
  const judged = Array.from(evenSample(open.length, JUDGED_COLUMNS), (k) => open[k]);
  const skewed = judged.flatMap((column) => {
    const skew = skewOf(tameValues(table.columns[column].values!), leastOf(column));
    return skew ? [{ column, ...skew }] : [];
  });
  const isWide = judged.length < open.length;
  // The channels of one instrument, and the columns of a wide table, are treated alike.
  const areAlike =
    skewed.length >= judged.length / 2 && (isWide || skewed.filter(({ kind }) => kind === 'noise').length > 1);
  const groups = areAlike
    ? [skewed]
    : ['log', 'zeros', 'noise'].map((kind) => (isWide ? [] : skewed.filter((skew) => skew.kind === kind)));
  return groups.flatMap((group) => {
    if (group.length === 0) return [];
    const own = areAlike ? open : group.map(({ column }) => column);
    const best = transformFor(group);
    const spelling = best === 'log' && own.some((c) => leastOf(c) <= 0) ? 'asinh:1' : best;
    const subject =
      own.length > group.length ? 'Most columns are' : `${namesFor(table, own)} ${agreeing(table, own, 'is', 'are')}`;
    const why =
      spelling === 'log' ? '' : `, with values ${group.some(({ kind }) => kind === 'noise') ? 'around' : 'of'} 0`;
    const label = `Take ${agreeing(table, own, 'its', 'their')} ${spelling.replace(':', ' with cofactor ')}`;
    const change = { transform: { ...transform, ...forEach(own, spelling) } };
    return [{ text: `${subject} skewed${why}.`, offer: { label, change } }];
  });
};

const unitLengths: Adviser = (table, { settings: { columns, metric }, rows }, plain) => {
  if (metric !== 'euclidean' || plain.length < Math.max(3, columns.length)) return [];
  const areUnit = evenSample(rows?.length ?? table.rowCount, JUDGED_ROWS).every((point) => {
    const squares = columns.reduce((sum, c) => sum + table.columns[c].values![rows?.[point] ?? point] ** 2, 0);
    return Math.abs(Math.sqrt(squares) - 1) < LENGTH_TOLERANCE;
  });
  const offer = { label: 'Compare them by cosine', change: { metric: 'cosine', scale: 'auto' } } as const;
  return areUnit ? [{ text: 'These vectors have length 1.', offer }] : [];
};

/** What `robust` would have acted on. */
const flaws: Adviser = (table, { settings }, plain) => {
  if (settings.scale === 'robust' || isAngular(settings.metric)) return [];
  const offer = { label: 'Scale robustly', change: { scale: 'robust' } } as const;
  for (const c of plain) {
    const found = describeWild(table, c, settings);
    if (found) return [{ text: `${found}.`, offer }];
  }
  const steps = layeringSteps(plain.map((c) => table.columns[c].values!));
  const rounded = plain.filter((c, k) => steps[k] && !isCoded(table, c, settings));
  if (rounded.length === 0) return [];
  const verb = agreeing(table, rounded, 'is', 'are');
  return [{ text: `${namesFor(table, rounded)} ${verb} rounded, which can cut clusters into layers.`, offer }];
};

const gaps: Adviser = (table, { settings, leftOut, refused }) => {
  const [{ rowCount }, lost] = [table, leftOut.length - weightlessRows(table, settings.weights).length];
  const isCostly = lost > MANY_ROWS * rowCount && refused.every(({ length }) => length === 0);
  if (!isCostly || settings.missing !== 'skip') return [];
  const text = `Gaps cost ${Math.round((100 * lost) / rowCount)}% of the rows.`;
  return [{ text, offer: { label: 'Fill them with medians', change: { missing: 'median' } } }];
};

export function adviceFor(table: Table, made: TablePoints): Remark[] {
  const { columns, transform, period } = made.settings;
  const plain = columns.filter((c, d) => !made.fits[d].categories && (transform?.[c] ?? period?.[c]) === undefined);
  if (table.distances) return [];
  return [flaws, gaps, places, wraps, skews, unitLengths].flatMap((adviser) => adviser(table, made, plain));
}
