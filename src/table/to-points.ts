/** From a table's chosen columns to points. The steps are in points/, and docs/columns.md defines them. */
import { InputError } from '../engine/input-error';
import { underMetric } from '../engine/metric';
import { type Space, subsetOf } from '../engine/points';
import { withWeights } from '../engine/weights';
import { describeNoNumbers } from './describe-columns';
import { checkLimit } from './limits';
import { categoryAxes } from './points/categories';
import { circleAxes } from './points/circle';
import { codeColumns } from './points/codes';
import { type Fit, prepare, type Prepared } from './points/prepare';
import { layeringSteps, rowHashes, spread } from './points/rounding';
import { weightlessRows, weightsByPoint } from './points/row-weights';
import { differWidely, fitScaling, gather } from './points/scaling';
import {
  amongColumns,
  isAngular,
  type PointSettings,
  type ResolvedPointSettings,
  type Scaling,
  withPointDefaults,
} from './points/settings';
import { type Range, surveyOf } from './points/survey';
import { drawnIn } from './points/wild';
import type { Numbers, Table } from './table';
import { listed, quoted } from './wording';
import { describeGaps, describeRefused } from './points/left-out';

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
  /** For each chosen column: what was learnt from it, how many gaps it has, and the rows that its transform refused. */
  fits: Fit[];
  gaps: number[];
  refused: number[][];
}

/** The clustered table, its chosen columns and their fits, to be used instead of another table's own. */
export interface Model {
  table: Table;
  columns: number[];
  fits: Fit[];
}

/** The chosen columns as scaled points, or the table's distances as they are. The table is left unchanged. */
export function toPoints(table: Table, asked: PointSettings, model?: Model): TablePoints {
  const settings = withPointDefaults(asked);
  const { columns, scale, missing, metric, period } = settings;
  checkChoice(table, settings);
  const weightless = weightlessRows(table, settings.weights);
  if (table.distances) {
    const { rows, leftOut } = usableRows(table.rowCount, [], weightless, false);
    const points = withWeights(
      rows ? subsetOf(table.distances, rows) : table.distances,
      weightsByPoint(table, settings.weights, rows),
    );
    const nothing = { filled: 0, fits: [], gaps: [], refused: [] };
    return { points, settings: { ...settings, scale: 'none' }, rows, leftOut, ...nothing };
  }

  const robust = scale === 'robust' || (scale === 'auto' && !isAngular(metric) && !isOneVector(table, columns));
  const prepared = columns.map((c, d) =>
    prepare(table, c, settings, robust, model && { ...model, column: model.columns[d], fit: model.fits[d] }),
  );
  const refused = prepared.map((each) => each.refused);
  const gaps = prepared.map(({ values }, d) => surveyOf(values).gaps - refused[d].length);
  const { rows, leftOut } = usableRows(table.rowCount, prepared, weightless, missing === 'skip');
  if (rows?.length === 0) {
    const causes = [describeGaps(table, columns, gaps), ...describeRefused(table, settings, refused).slice(0, 1)];
    const remedy = refused.some((own) => own.length > 0) ? 'take another transform' : 'fill in medians';
    throw new InputError(
      `Every row lacks a value in some chosen column. ${causes.filter(Boolean).join(' ')} Choose fewer columns, or ${remedy}.`,
    );
  }

  const weights = weightsByPoint(table, settings.weights, rows);
  let filled = 0;
  const byPoint = prepared.map(({ values, middle }): Numbers => {
    const own = rows ? picked(values, rows) : values;
    const lacking = surveyOf(own).gaps;
    if (lacking === 0) return own;
    filled += lacking;
    const fill = middle();
    return new Float64Array(own).map((x) => (Number.isNaN(x) ? fill : x));
  });

  const steps = model ? model.fits.map(({ step }) => step) : robust ? stepsOf(prepared, settings) : [];
  const found = prepared.map(({ fit }, d) => (steps[d] ? { ...fit, step: steps[d] } : fit));
  const ranges = columns.map((c, d) => rangeOf(table.columns[c].name, byPoint[d], found[d], period?.[c]));
  const scaling = scalingFor(table, settings, found, ranges);

  const hashes = steps.some(Boolean) ? rowHashes(byPoint) : undefined;
  const dims = found.reduce((sum, { categories }) => sum + (categories?.length ?? 0), 0);
  checkLimit('cells', dims * byPoint[0].length);
  const fits: Fit[] = [];
  const axes = found.flatMap((fit, d) => {
    const { categories, tame, step } = fit;
    const turn = period?.[columns[d]];
    let values = step ? spread(byPoint[d], step, hashes!, d) : byPoint[d];
    if (tame) values = drawnIn(values, tame);
    const own = categories
      ? categoryAxes(values, categories.length, metric)
      : turn
        ? circleAxes(values, turn)
        : [values];
    const rescalings = model?.fits[d].rescalings ?? (categories ? [] : fitScaling(scaling, own, ranges[d], weights));
    fits.push({ ...fit, rescalings });
    return own.map((values) => ({ values, rescalings }));
  });

  const nameOf = (point: number): string => `Line ${table.lineOf(rows ? rows[point] : point)}`;
  const points = withWeights(underMetric(gather(axes), metric, nameOf), weights);
  return { points, settings: resolved(table, settings, scaling), rows, leftOut, filled, fits, gaps, refused };
}

function checkChoice(table: Table, { columns, scale, metric, transform, period }: PointSettings): void {
  if (table.distances) {
    if (columns.length > 0) throw new InputError('The file holds distances, so there are no columns to choose.');
    if (metric !== 'euclidean') throw new InputError('The file holds distances, so there is no metric to choose.');
    return;
  }
  if (columns.length === 0) {
    const numeric = table.columns.filter(({ values }) => values).map(({ name }) => quoted(name));
    if (numeric.length > 0) throw new InputError(`No column is chosen. Choose from ${listed(numeric)}.`);
    throw new InputError(describeNoNumbers(table));
  }
  if (period && metric !== 'euclidean') {
    throw new InputError(`A circular column goes only with the Euclidean metric, not with ${metric}.`);
  }
  if (metric !== 'great-circle') return;
  const isTransformed = Object.values(transform ?? {}).some((spelling) => spelling !== 'none');
  if (isTransformed || !['auto', 'by-range', 'none'].includes(scale)) {
    const verb = isTransformed ? 'transformed' : 'scaled';
    throw new InputError(`Latitude and longitude cannot be ${verb} under the great-circle metric.`);
  }
  const text = columns.map((c) => table.columns[c]).find(({ values }) => !values);
  if (text) throw new InputError(`Column ${quoted(text.name)} does not hold numbers. Choose another.`);
}

function usableRows(
  rowCount: number,
  prepared: Prepared[],
  weightless: number[],
  skipsGaps: boolean,
): Pick<TablePoints, 'rows' | 'leftOut'> {
  if (weightless.length === 0 && prepared.every(({ values }) => surveyOf(values).gaps === 0))
    return { rows: null, leftOut: [] };
  const lost = new Uint8Array(rowCount);
  for (const row of weightless) lost[row] = 1;
  for (const { values, refused } of prepared) {
    for (const row of refused) lost[row] = 1;
    if (!skipsGaps || surveyOf(values).gaps === 0) continue;
    for (let row = 0; row < rowCount; row++) if (Number.isNaN(values[row])) lost[row] = 1;
  }
  const leftOut: number[] = [];
  for (let row = lost.indexOf(1); row >= 0; row = lost.indexOf(1, row + 1)) leftOut.push(row);
  if (leftOut.length === 0) return { rows: null, leftOut };
  const rows = new Int32Array(rowCount - leftOut.length);
  for (let row = 0, i = 0; i < rows.length; row++) if (!lost[row]) rows[i++] = row;
  return { rows, leftOut };
}

function picked(values: Numbers, rows: Int32Array): Numbers {
  const own = values instanceof Float32Array ? new Float32Array(rows.length) : new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) own[i] = values[rows[i]];
  return own;
}

/** A transform makes the steps uneven, so its column is not spread. */
function stepsOf(prepared: Prepared[], { columns, transform }: PointSettings): (number | undefined)[] {
  const numeric = [...prepared.keys()].filter((d) => !prepared[d].fit.categories);
  const steps: (number | undefined)[] = [];
  layeringSteps(numeric.map((d) => prepared[d].values)).forEach((step, k) => {
    if ((transform?.[columns[numeric[k]]] ?? 'none') === 'none') steps[numeric[k]] = step;
  });
  return steps;
}

/** What min–max takes to 0 and 1. A circle's range is its diameter. */
function rangeOf(name: string, values: Numbers, { tame }: Prepared['fit'], period?: number): Range {
  if (period) return { min: -period / (2 * Math.PI), max: period / (2 * Math.PI) };
  const { min, max } = tame ?? surveyOf(values);
  if (Number.isFinite(max - min)) return { min, max };
  throw new InputError(`The values of ${quoted(name)} span too wide a range. Rescale them.`);
}

const isOneVector = ({ columns }: Table, chosen: number[]): boolean =>
  chosen.every((c) => columns[c].partOf !== undefined && columns[c].partOf === columns[chosen[0]].partOf);

function scalingFor(table: Table, settings: PointSettings, fits: Prepared['fit'][], ranges: Range[]): Scaling {
  const { columns, scale, metric } = settings;
  if (scale !== 'auto' && scale !== 'by-range') return scale;
  if (isAngular(metric)) return 'none';
  // A vector's parts share a unit. A distance for parts that the first release scaled stays in the units that it had.
  const isNew = scale === 'auto' || columns.some((c) => table.columns[c].inVersion1 === 'absent');
  if (isNew && isOneVector(table, columns)) return 'none';
  const isText = (d: number): boolean => !table.columns[columns[d]].values;
  if (fits.some((fit, d) => Object.keys(fit).length > 0 && !isText(d))) return 'robust';
  // Categories are 1 apart, so the numbers beside them must span 1 too.
  if (columns.some((_, d) => isText(d))) return columns.every((_, d) => isText(d)) ? 'none' : 'minmax';
  return differWidely(ranges.map(({ min, max }) => max - min)) ? 'minmax' : 'none';
}

/** `none` is kept only where it says something: that codes are to stay numbers. */
function resolved(table: Table, settings: Omit<ResolvedPointSettings, 'scale'>, scale: Scaling): ResolvedPointSettings {
  const { columns, transform } = settings;
  const matters = (c: number): boolean =>
    transform?.[c] !== 'none' || (scale === 'robust' && codeColumns(table).has(c));
  return withPointDefaults({ ...settings, scale, transform: amongColumns(transform, columns.filter(matters)) });
}
