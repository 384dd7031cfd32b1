/** What the column panel shows of a column: its values as they would be clustered. */
import { evenSample } from '../../engine/even-sample';
import { InputError } from '../../engine/input-error';
import { prepare, type Prepared } from '../../table/points/prepare';
import { looksLikeCategories } from '../../table/points/categories';
import type { PointSettings } from '../../table/points/settings';
import { skewOf, transformFor } from '../../table/points/skew';
import { rowsWhere, surveyOf } from '../../table/points/survey';
import { wrapOf } from '../../table/points/wrap';
import type { Table } from '../../table/table';

export interface LookRequest {
  column: number;
  /** For this column alone. */
  settings: PointSettings;
  robust: boolean;
  /** Whether text is to be read as categories even if it does not look like them. */
  chosen: boolean;
}

export interface Look {
  /** Counts, in equal stretches of the range or by category. Empty for free text. */
  bins: number[];
  categories?: number;
  gaps: number;
  wild: number;
  /** How many values the transform cannot take. */
  refused: number;
  /** Where the fields of a cofactor and a period start. */
  likely?: { transform?: string; period: number };
  /** Why it cannot be clustered. */
  fault?: string;
}

const BINS = 32;
const SAMPLE = 20_000;
const NOTHING: Look = { bins: [], gaps: 0, wild: 0, refused: 0 };

function binsOf({ values, fit: { categories, tame } }: Prepared, period?: number): number[] {
  const range = tame ?? surveyOf(values);
  const [min, width] = period ? [range.min < 0 ? -period / 2 : 0, period] : [range.min, range.max - range.min];
  const bins = Array<number>(Math.min(BINS, categories?.length ?? BINS)).fill(0);
  for (const row of evenSample(values.length, SAMPLE)) {
    const share = width > 0 ? (values[row] - min) / width : values[row] - min + 0.5;
    const bin = Math.floor((period ? share - Math.floor(share) : share) * bins.length);
    if (!Number.isNaN(bin)) bins[Math.max(0, Math.min(bins.length - 1, bin))]++;
  }
  return bins;
}

export function lookOf(table: Table, { column, settings, robust, chosen }: LookRequest): Look {
  const own = table.columns[column];
  if (!own.values && !chosen && !looksLikeCategories(table, column)) return NOTHING;
  let prepared: Prepared;
  try {
    prepared = prepare(table, column, settings, robust);
  } catch (error) {
    if (error instanceof InputError) return { ...NOTHING, fault: error.message };
    throw error;
  }
  const { values, refused, fit } = prepared;
  const { tame } = fit;
  const look = {
    bins: binsOf(prepared, settings.period?.[column]),
    categories: fit.categories?.length,
    gaps: surveyOf(values).gaps - refused.length,
    wild: tame ? rowsWhere(values, (x) => x < tame.min || x > tame.max).length : 0,
    refused: refused.length,
  };
  if (!own.values) return look;
  const skew = skewOf(own.values, surveyOf(own.values).min);
  return { ...look, likely: { transform: skew && transformFor([skew]), period: wrapOf(own)?.period ?? 360 } };
}
