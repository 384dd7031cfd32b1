import { InputError } from '../engine/input-error';
import { type Metric, underMetric } from '../engine/metric';
import type { Space } from '../engine/points';
import { describeNoNumbers } from './describe-columns';
import type { Numbers, Table } from './table';
import { type Scaling, SCALING_NAMES, SCALINGS } from './transforms/registry';
import { rescale, type Rescaling } from './transforms/transform';
import { listed, quoted } from './wording';

export type Scale = Scaling | 'auto';
export const SCALES: Scale[] = ['auto', ...SCALING_NAMES];
export const MISSING_RULES = ['skip', 'median'] as const;

export interface PointSettings {
  /** Indices into `table.columns`. */
  columns: number[];
  scale: Scale;
  /** What becomes of a row with a missing value: it is left out (the default), or gets the column's median. */
  missing?: (typeof MISSING_RULES)[number];
  /** Default: Euclidean. */
  metric?: Metric;
}

export type ResolvedPointSettings = Required<PointSettings> & { scale: Scaling };

/** Fills in the defaults that do not depend on the values. */
export const withPointDefaults = <S extends PointSettings>(settings: S): S & Required<PointSettings> => ({
  ...settings,
  missing: settings.missing ?? 'skip',
  metric: settings.metric ?? 'euclidean',
});

export interface TablePoints {
  points: Space;
  /** As they came out. */
  settings: ResolvedPointSettings;
  /** The table row of each point, rising; null when every row is a point. */
  rows: Int32Array | null;
  /** The table rows that are not points. */
  leftOut: number[];
  /** How many cells got their column's median. */
  filled: number;
  /** What was done to the values, in order. */
  rescalings: Rescaling[];
}

/** Another table's points, whose scaling and medians are to be used instead of this table's own. */
export interface Model {
  rescalings: Rescaling[];
  medianOf(axis: number): number;
}

/** Ranges within this factor are taken to share a unit, so that scaling would only distort the geometry. */
const ALIKE = 4;

export function differWidely(ranges: number[]): boolean {
  const varying = ranges.filter((range) => range > 0).sort((a, b) => a - b);
  return varying[varying.length - 1] > ALIKE * varying[0];
}

export const defaultColumns = (table: Table): number[] =>
  table.columns.flatMap(({ role }, c) => (role === 'feature' ? [c] : []));

/** The chosen columns as scaled points, or the table's distances as they are. The table is left unchanged. */
export function toPoints(table: Table, asked: PointSettings, model?: Model): TablePoints {
  const settings = withPointDefaults(asked);
  const { columns, scale, missing, metric } = settings;
  if (table.distances) {
    if (columns.length > 0) throw new InputError('The file holds distances, so there are no columns to choose.');
    if (metric !== 'euclidean') throw new InputError('The file holds distances, so there is no metric to choose.');
    return {
      points: table.distances,
      settings: { ...settings, scale: 'none' },
      rows: null,
      leftOut: [],
      filled: 0,
      rescalings: [],
    };
  }
  const sources = chosenValues(table, columns);
  const dims = sources.length;
  const gaps = new Uint8Array(table.rowCount);
  if (missing === 'skip') for (const values of sources) markGaps(values, gaps);
  const leftOut: number[] = [];
  for (let row = gaps.indexOf(1); row >= 0; row = gaps.indexOf(1, row + 1)) leftOut.push(row);
  const count = table.rowCount - leftOut.length;
  if (count === 0) {
    throw new InputError('Every row lacks a value in some chosen column. Choose fewer columns, or fill in medians.');
  }
  const rows = leftOut.length > 0 ? new Int32Array(count) : null;
  if (rows) for (let row = 0, i = 0; i < count; row++) if (!gaps[row]) rows[i++] = row;

  const data = new Float64Array(count * dims);
  let filled = 0;
  const ranges = sources.map((values, d) => {
    let middle: number | undefined;
    let min = Infinity;
    let max = -Infinity;
    for (let i = 0; i < count; i++) {
      let x = values[rows ? rows[i] : i];
      if (Number.isNaN(x)) {
        x = middle ??= model?.medianOf(d) ?? median(values);
        filled++;
      }
      data[i * dims + d] = x;
      if (x < min) min = x;
      if (x > max) max = x;
    }
    if (Number.isFinite(max - min)) return { min, width: max - min };
    throw new InputError(
      `The values of ${quoted(table.columns[columns[d]].name)} span too wide a range. Rescale them.`,
    );
  });

  const points = { data, dims };
  const resolved = resolveScale(
    scale,
    metric,
    ranges.map(({ width }) => width),
  );
  const rescalings = model
    ? model.rescalings.map((each) => rescale(points, each))
    : ranges.flatMap((range, axis) => SCALINGS[resolved].fit(points, axis, range));
  const nameOf = (point: number): string => `Line ${table.lineOf(rows ? rows[point] : point)}`;
  return {
    points: underMetric(points, metric, nameOf),
    settings: { ...settings, scale: resolved },
    rows,
    leftOut,
    filled,
    rescalings,
  };
}

function chosenValues(table: Table, columns: number[]): Numbers[] {
  if (columns.length === 0) {
    const numeric = table.columns.filter(({ values }) => values).map(({ name }) => quoted(name));
    if (numeric.length > 0) throw new InputError(`No column is chosen. Choose from ${listed(numeric)}.`);
    throw new InputError(describeNoNumbers(table));
  }
  return columns.map((c) => {
    const { name, values } = table.columns[c];
    if (!values) throw new InputError(`Column ${quoted(name)} does not hold numbers. Choose another.`);
    return values;
  });
}

function markGaps(values: Numbers, gaps: Uint8Array): void {
  for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) gaps[row] = 1;
}

export function median(values: Numbers): number {
  // Typed arrays sort NaN last.
  const sorted = values.toSorted();
  const count = sorted.findLastIndex((x) => !Number.isNaN(x)) + 1;
  return sorted[(count - 1) >> 1] / 2 + sorted[count >> 1] / 2;
}

function resolveScale(scale: Scale, metric: Metric, widths: number[]): Scaling {
  if (metric === 'great-circle' && scale !== 'auto' && scale !== 'none') {
    throw new InputError('Latitude and longitude cannot be scaled under the great-circle metric.');
  }
  if (scale !== 'auto') return scale;
  // Scaling would move the origin, and with it every angle.
  if (metric === 'cosine' || metric === 'great-circle') return 'none';
  return differWidely(widths) ? 'minmax' : 'none';
}
