/** What the data view can put on an axis, and what it shows at first. */
import { pointCount, type Points } from '../engine/points';
import type { Numbers, Table } from './table';
import type { PointSettings } from './points/settings';

export const PRINCIPAL = ['pc1', 'pc2'] as const;
export const UMAP = ['umap1', 'umap2'] as const;
/** Besides the point itself. */
export const UMAP_NEIGHBOURS = 14;

/** An index into `planeColumns`, the density, or an axis of a projection of all clustered columns. */
export type AxisChoice = number | 'rho' | (typeof PRINCIPAL | typeof UMAP)[number];
export type Choices = readonly [across: AxisChoice, up: AxisChoice];

export interface PlaneColumn<Values = Numbers> {
  title: string;
  values: Values;
}

/** By table row, in the order of the table's columns, undefined for those without numbers; for distances, then two from MDS. */
export async function planeColumns({ columns, distances }: Table): Promise<(PlaneColumn | undefined)[]> {
  const own = columns.map(({ name, values }) => values && { title: name, values });
  if (!distances) return own;
  const { scaleToPlane } = await import('../engine/spatial/mds');
  return [...own, ...scaleToPlane(distances).map((values, axis) => ({ title: `MDS ${axis + 1}`, values }))];
}

/** The first two principal components, by point. */
export async function principalColumns(points: Points): Promise<PlaneColumn<Float64Array>[]> {
  const { principalAxes, projectOnto } = await import('../engine/spatial/pca');
  const { mean, axes, shares } = principalAxes(points, 2);
  // A lone column of two categories has no second component.
  return PRINCIPAL.map((_, i) => ({
    title: `PC ${i + 1} (${Math.round(100 * (shares[i] ?? 0))}% of the variance)`,
    values: axes[i] ? projectOnto(points, mean, axes[i]) : new Float64Array(pointCount(points)),
  }));
}

/** A column of a table, or of the page's account of one. */
type Drawable = { values?: Numbers; numeric?: boolean };
type Clustered = Pick<PointSettings, 'columns' | 'metric'>;

/** A single column is drawn against the density. Categories have no axis of their own. */
export function defaultPlane(table: { columns: Drawable[] }, { columns, metric }: Clustered): Choices {
  if (columns.length === 0) return [table.columns.length, table.columns.length + 1];
  if (metric === 'great-circle') return [columns[1], columns[0]];
  return columns.length > 2 || !columns.every((c) => table.columns[c].values ?? table.columns[c].numeric)
    ? PRINCIPAL
    : [columns[0], columns[1] ?? 'rho'];
}

export const isMap = ([across, up]: Choices, { columns, metric }: Clustered): boolean =>
  metric === 'great-circle' && across === columns[1] && up === columns[0];

export const isFrom = (projection: Choices, choice: AxisChoice): boolean => projection.includes(choice);

/** Whether a length means the same across and up. */
export const sharesUnits = (choices: Choices, { scale, transform }: PointSettings): boolean =>
  [PRINCIPAL, UMAP].some((projection) => choices.every((choice) => isFrom(projection, choice))) ||
  (scale === 'none' && choices.every((choice) => typeof choice === 'number' && !transform?.[choice]));
