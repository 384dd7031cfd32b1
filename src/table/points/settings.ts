/** The settings that lead from a table to points. See docs/columns.md. */
import type { Metric } from '../../engine/metric';

export const SCALING_TITLES = { none: 'None', minmax: 'Min–max', zscore: 'Z-score', robust: 'Robust' };
export type Scaling = keyof typeof SCALING_TITLES;
export const SCALING_NAMES = Object.keys(SCALING_TITLES) as Scaling[];

/** `by-range` is `auto` without `robust`: the choice for a call that gives a distance, which must keep its unit. */
export type Scale = Scaling | 'auto' | 'by-range';
export const SCALES: Scale[] = ['auto', ...SCALING_NAMES];
export const MISSING_RULES = ['skip', 'median'] as const;

/** By an index into `table.columns`. */
export type ByColumn<T> = Record<string, T>;

export interface PointSettings {
  /** Indices into `table.columns`. Those that hold text are clustered as categories. */
  columns: number[];
  scale: Scale;
  /** What becomes of a row with a missing value: it is left out (the default), or gets the column's median. */
  missing?: (typeof MISSING_RULES)[number];
  /** Default: Euclidean. */
  metric?: Metric;
  /** Such as `log` or `asinh:150`. `none` keeps a column of codes a measurement. */
  transform?: ByColumn<string>;
  /** The length of a circular column's full turn. Such a column is not transformed. */
  period?: ByColumn<number>;
  /** The column that says how much each row counts. Default: every row counts once. */
  weights?: number;
}

type Defaults = Required<Pick<PointSettings, 'missing' | 'metric'>>;

export type ResolvedPointSettings = Omit<PointSettings, 'scale'> & Defaults & { scale: Scaling };

/** The entries of some columns, or undefined if they have none. */
export function amongColumns<T>(entries: ByColumn<T> | undefined, columns: number[]): ByColumn<T> | undefined {
  const kept = entries && columns.filter((c) => entries[c] !== undefined).map((c) => [c, entries[c]]);
  return kept?.length ? Object.fromEntries(kept) : undefined;
}

/** Fills in the defaults that do not depend on the values, and drops what is said of columns that it cannot act on. */
export function withPointDefaults<S extends PointSettings>(settings: S): S & Defaults {
  const { columns, missing = 'skip', metric = 'euclidean' } = settings;
  const period = amongColumns(settings.period, columns);
  const transform = amongColumns(settings.transform, period ? columns.filter((c) => !period[c]) : columns);
  const { period: _period, transform: _transform, ...rest } = settings;
  return { ...(rest as S), missing, metric, ...(transform && { transform }), ...(period && { period }) };
}

/** Scaling would move the origin, and with it every angle. */
export const isAngular = (metric?: Metric): boolean => metric === 'cosine' || metric === 'great-circle';

/** The same settings for columns that have other numbers, given in the same order, and for the column of weights. */
export function renumbered<S extends PointSettings>(settings: S, columns: number[], weights?: number): S {
  const moved = <T>(entries: ByColumn<T>): ByColumn<T> =>
    Object.fromEntries(
      settings.columns.flatMap((c, d) => (entries[c] === undefined ? [] : [[columns[d], entries[c]]])),
    );
  const { transform, period } = settings;
  return {
    ...settings,
    columns,
    ...(settings.weights !== undefined && { weights }),
    ...(transform && { transform: moved(transform) }),
    ...(period && { period: moved(period) }),
  };
}
