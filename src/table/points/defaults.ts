/** Which columns are clustered when none are named, and which are set aside. */
import { placeColumns } from '../places';
import type { Role, Table } from '../table';
import { looksLikeCategories } from './categories';
import { codeColumns, codesOf } from './codes';
import type { PointSettings } from './settings';
import { remembered, surveyOf } from './survey';
import { withoutSentinels } from './wild';

/** A column is set aside if it has values in less than this share of the rows that the fullest one has. */
const FULL_ENOUGH = 0.75;
/** The same, where just one column would be left. */
const MOSTLY_EMPTY = 0.5;

const withRole = ({ columns }: Table, ...roles: Role[]): number[] =>
  columns.flatMap(({ role }, c) => (roles.includes(role) ? [c] : []));

/** The columns that hold measurements, by their names and their kind alone. */
export const featureColumns = (table: Table): number[] => withRole(table, 'feature');

/** The rows in which a column of numbers has a gap or a sentinel. */
export const gapsIn = ({ columns }: Table, column: number): number =>
  surveyOf(withoutSentinels(columns[column].values!)).gaps;

/** The measurements that are better left out: for the rows that their gaps would cost, or as codes. */
export const setAside = remembered((table: Table): { sparse: number[]; codes: number[] } => {
  const features = featureColumns(table).filter((c) => table.columns[c].values);
  const filled = features.map((c) => table.rowCount - gapsIn(table, c));
  const fullest = filled.reduce((most, each) => Math.max(most, each), 0);
  const below = (share: number): number[] => features.filter((_, k) => filled[k] < share * fullest);
  const sparse = below(features.length - below(FULL_ENOUGH).length > 1 ? FULL_ENOUGH : MOSTLY_EMPTY);
  const isSparse = new Set(sparse);
  return { sparse, codes: features.filter((c) => codeColumns(table).has(c) && !isSparse.has(c)) };
});

/** The columns of categories, in a table that has no other measurements than fewer codes. */
export function categoryColumns(table: Table): number[] {
  const features = featureColumns(table);
  if (table.distances || !features.every((c) => codesOf(table.columns[c]))) return [];
  const categories = withRole(table, 'text', 'category').filter((c) => looksLikeCategories(table, c));
  return features.length === 0 || categories.length > Math.max(1, features.length - 1) ? categories : [];
}

export interface Leeway {
  /** Columns that are not wanted, and those that are not to be set aside. */
  ignored?: Set<number>;
  wanted?: Set<number>;
  /** Whether gaps are filled in, and so cost no rows. */
  fillsGaps?: boolean;
}

/** The measurements that are not set aside; or else the categories. */
export function defaultColumns(table: Table, { ignored, wanted, fillsGaps }: Leeway = {}): number[] {
  const all = [...featureColumns(table), ...categoryColumns(table)].filter((c) => !ignored?.has(c));
  const { sparse, codes } = setAside(table);
  const aside = new Set([...(fillsGaps ? [] : sparse), ...codes]);
  const kept = all.filter((c) => !aside.has(c) || wanted?.has(c));
  return (kept.length > 0 ? kept : all).sort((a, b) => a - b);
}

/** A map, if latitude and longitude are among the columns. */
export function asMapIfPlaces(table: Table, columns: number[]): Pick<PointSettings, 'columns' | 'metric'> {
  const places = placeColumns(table.columns, columns);
  return places ? { columns: places, metric: 'great-circle' } : { columns };
}

/** What a table opens with. */
export const defaultPoints = (table: Table): PointSettings => ({
  ...asMapIfPlaces(table, defaultColumns(table)),
  scale: 'auto',
});
