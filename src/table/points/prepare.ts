/** The first half of the way to points: each chosen column by itself, as numbers by table row. */
import { InputError } from '../../engine/input-error';
import type { Numbers, Table } from '../table';
import { parseTransform, TRANSFORMS } from '../transforms/registry';
import { quoted } from '../wording';
import { categoriesIn, categoryCodes, categoryNames, commonestCode } from './categories';
import { circularMean } from './circle';
import { codeColumns } from './codes';
import type { Rescaling } from './scaling';
import type { PointSettings } from './settings';
import { median, type Range, rowsWhere } from './survey';
import { sentinelsOf, tameRangeOf, without, withoutSentinels } from './wild';

/** What was learnt from a column's values. Projects store it, and new rows are treated by it. */
export interface Fit {
  /** Present if the column is clustered as categories. */
  categories?: string[];
  /** The values that stand for "missing". */
  sentinels?: number[];
  /** Present if there are wild cells: the range of the others, after the transform. */
  tame?: Range;
  /** Present if rounded values are spread over their step. */
  step?: number;
  rescalings: Rescaling[];
}

/** A column of the clustered table, which gives its counterpart in new rows its fit, its ranks and its median. */
export interface ModelColumn {
  table: Table;
  column: number;
  fit: Fit;
}

export interface Prepared {
  /** Transformed numbers, or the codes of categories. NaN is a gap, or a value that the transform refused. */
  values: Numbers;
  /** The rows whose value the transform cannot take. */
  refused: number[];
  fit: Omit<Fit, 'rescalings'>;
  /** What a gap is filled with. */
  middle(): number;
}

/** Whether `robust` takes a column of numbers as categories. Two codes are 1 apart either way. */
export const isCoded = (table: Table, column: number, { transform, period }: PointSettings): boolean =>
  (transform?.[column] ?? period?.[column]) === undefined &&
  codeColumns(table).has(column) &&
  categoriesIn(table, column).names.length > 2;

/** `robust` says whether to look for codes, sentinels and wild cells. With a `model`, nothing is looked for. */
export function prepare(
  table: Table,
  column: number,
  settings: PointSettings,
  robust: boolean,
  model?: ModelColumn,
): Prepared {
  const { name, values: given } = table.columns[column];
  const [spelling = 'none', period] = [settings.transform?.[column], settings.period?.[column]];
  const areCategories = model ? model.fit.categories : !given || (robust && isCoded(table, column, settings));
  if (areCategories && spelling === 'none' && !period) {
    const categories = model?.fit.categories ?? categoryNames(table, column);
    const values = categoryCodes(table, column, categories);
    const middle = () => commonestCode(model ? categoryCodes(model.table, model.column, categories) : values);
    return { values, refused: [], fit: { categories }, middle };
  }
  if (!given) throw new InputError(`Column ${quoted(name)} does not hold numbers. Choose another.`);

  const sentinels = model ? model.fit.sentinels : robust ? sentinelsOf(given) : undefined;
  const cleaned = (values: Numbers): Numbers => (sentinels?.length ? without(values, sentinels) : values);
  const own = robust && !model ? withoutSentinels(given) : cleaned(given);
  const basis = model ? cleaned(model.table.columns[model.column].values!) : own;

  const parsed = parseTransform(spelling);
  if (!parsed) throw new InputError(`There is no transform ${quoted(spelling)}.`);
  const transform = TRANSFORMS[parsed.name].fit(basis, parsed.parameter);
  const transformed = (values: Numbers): Numbers =>
    spelling === 'none' ? values : new Float64Array(values).map((x) => (Number.isNaN(x) ? x : transform(x)));
  const values = transformed(own);
  const refused = values === own ? [] : rowsWhere(values, (x, row) => Number.isNaN(x) && !Number.isNaN(own[row]));

  const tame = model ? model.fit.tame : robust && !period ? tameRangeOf(values) : undefined;
  return {
    values,
    refused,
    fit: { ...(sentinels?.length ? { sentinels } : {}), ...(tame && { tame }) },
    middle: () => (period ? circularMean(basis, period) : median(model ? transformed(basis) : values)),
  };
}
