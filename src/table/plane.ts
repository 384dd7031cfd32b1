/** What the data view can put on an axis: the table's columns of numbers or, for distances, two found by MDS. */
import type { Table } from './table';

export interface PlaneColumn {
  title: string;
  /** By table row. */
  values: Float64Array;
}

/** In the order of the table's columns, undefined for those without numbers; the two from MDS come after them. */
export async function planeColumns({ columns, distances }: Table): Promise<(PlaneColumn | undefined)[]> {
  const own = columns.map(({ name, values }) => values && { title: name, values });
  if (!distances) return own;
  const { scaleToPlane } = await import('../engine/spatial/mds');
  return [...own, ...scaleToPlane(distances).map((values, axis) => ({ title: `MDS ${axis + 1}`, values }))];
}

/** Indices into `planeColumns`. A single column is drawn against the density. */
export function defaultPlane(columnCount: number, clustered: number[]): [number, number | 'rho'] {
  return clustered.length === 0 ? [columnCount, columnCount + 1] : [clustered[0], clustered[1] ?? 'rho'];
}
