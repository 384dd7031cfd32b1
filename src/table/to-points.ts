import { InputError } from '../engine/input-error';
import { type Metric, underMetric } from '../engine/metric';
import type { Points, Space } from '../engine/points';
import type { Numbers, Table } from './table';
import { listed, quoted } from './wording';

export const SCALES = ['auto', 'none', 'minmax', 'zscore'] as const;
export type Scale = (typeof SCALES)[number];
export const MISSING_RULES = ['skip', 'median'] as const;

export interface PointOptions {
  /** Indices into `table.columns`. */
  columns: number[];
  scale: Scale;
  /** What becomes of a row with a missing value: it is left out (the default), or gets the column's median. */
  missing?: (typeof MISSING_RULES)[number];
  /** Default: Euclidean. */
  metric?: Metric;
}

export interface TablePoints {
  points: Space;
  scale: Exclude<Scale, 'auto'>;
  /** The table row of each point, rising; null when every row is a point. */
  rows: Int32Array | null;
  /** The table rows that are not points. */
  leftOut: number[];
  /** How many cells got their column's median. */
  filled: number;
  /** What was done to the values, in order. */
  rescalings: Rescaling[];
}

/** Coordinate `axis` became (value − origin) / unit, or 0 if the unit is 0. */
interface Rescaling {
  axis: number;
  origin: number;
  unit: number;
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
export function toPoints(
  table: Table,
  { columns, scale, missing = 'skip', metric = 'euclidean' }: PointOptions,
  model?: Model,
): TablePoints {
  if (table.distances) {
    if (columns.length > 0) throw new InputError('The file holds distances, so there are no columns to choose.');
    if (metric !== 'euclidean') throw new InputError('The file holds distances, so there is no metric to choose.');
    return { points: table.distances, scale: 'none', rows: null, leftOut: [], filled: 0, rescalings: [] };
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
  const rescalings = [...(model?.rescalings ?? [])];
  if (!model && resolved !== 'none')
    rescalings.push(...ranges.map(({ min, width }, axis) => ({ axis, origin: min, unit: width })));
  for (const each of rescalings) rescale(points, each);
  // Standardizing values that already lie in 0..1 cannot overflow.
  if (!model && resolved === 'zscore') rescalings.push(...ranges.map((_, axis) => standardize(points, axis)));
  const nameOf = (point: number): string => `Line ${table.lineOf(rows ? rows[point] : point)}`;
  return { points: underMetric(points, metric, nameOf), scale: resolved, rows, leftOut, filled, rescalings };
}

function chosenValues(table: Table, columns: number[]): Numbers[] {
  if (columns.length === 0) {
    const numeric = table.columns.filter(({ values }) => values).map(({ name }) => quoted(name));
    if (numeric.length > 0) throw new InputError(`No column is chosen. Choose from ${listed(numeric)}.`);
    const first = listed(table.cells(0).map(quoted));
    throw new InputError(`No column holds numbers; line ${table.lineOf(0)} reads ${first}. Check the separator.`);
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

function resolveScale(scale: Scale, metric: Metric, widths: number[]): TablePoints['scale'] {
  if (metric === 'great-circle' && scale !== 'auto' && scale !== 'none') {
    throw new InputError('Latitude and longitude cannot be scaled under the great-circle metric.');
  }
  if (scale !== 'auto') return scale;
  // Scaling would move the origin, and with it every angle.
  if (metric === 'cosine' || metric === 'great-circle') return 'none';
  return differWidely(widths) ? 'minmax' : 'none';
}

function rescale({ data, dims }: Points, { axis, origin, unit }: Rescaling): void {
  for (let at = axis; at < data.length; at += dims) data[at] = unit > 0 ? (data[at] - origin) / unit : 0;
}

/** Divides by the population's standard deviation, as scikit-learn does. */
function standardize(points: Points, d: number): Rescaling {
  const { data, dims } = points;
  const count = data.length / dims;
  let sum = 0;
  for (let at = d; at < data.length; at += dims) sum += data[at];
  const mean = sum / count;
  let squares = 0;
  for (let at = d; at < data.length; at += dims) squares += (data[at] - mean) ** 2;
  const rescaling = { axis: d, origin: mean, unit: Math.sqrt(squares / count) };
  rescale(points, rescaling);
  return rescaling;
}
