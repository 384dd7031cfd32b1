/** What the data view can put on an axis, and what it shows at first. */
import { pointCount, type Points } from '../engine/points';
import { MOST_LAID_OUT } from '../engine/spatial/kept-graph';
import type { Numbers, Table } from './table';
import type { PointSettings } from './points/settings';

export const PRINCIPAL = ['pc1', 'pc2'] as const;
export const UMAP = ['umap1', 'umap2'] as const;
/** Fewer points than this are all each other's neighbours. */
const FEWEST_LAID_OUT = 17;
/** More points than this take over half a minute and 600 MB, so they are laid out only when the user asks. */
const MOST_LAID_OUT_UNASKED = 1_000_000;

/** An index into `planeColumns`, the density, or an axis of a projection of all clustered columns. */
export type AxisChoice = number | 'rho' | (typeof PRINCIPAL | typeof UMAP)[number];
export type Choices = readonly [across: AxisChoice, up: AxisChoice];

export interface PlaneColumn<Values = Numbers> {
  title: string;
  values: Values;
  /** Of the whole variance, for a principal component. */
  share?: number;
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
    share: shares[i],
  }));
}

/** By point, from the x and y of each. */
export const layoutColumns = (places: Float32Array): PlaneColumn<Float32Array>[] =>
  UMAP.map((_, axis) => {
    const values = new Float32Array(places.length / 2);
    for (let point = 0; point < values.length; point++) values[point] = places[2 * point + axis];
    return { title: `UMAP ${axis + 1}`, values };
  });

export const canLayOut = (points: number): boolean => points >= FEWEST_LAID_OUT && points <= MOST_LAID_OUT;

/** Whether UMAP takes the place of the default plane: where that is PCA's, and shows under half of the variance. */
export function prefersUmap([across, up]: PlaneColumn<Float64Array>[]): boolean {
  const [share, points] = [(across.share ?? 0) + (up.share ?? 0), across.values.length];
  return share > 0 && share < 0.5 && canLayOut(points) && points <= MOST_LAID_OUT_UNASKED;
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
