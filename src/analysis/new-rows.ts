/** Labels the rows of another table by a finished clustering, for the app and the command line. */
import { InputError } from '../engine/input-error';
import type { OnProgress } from '../engine/pace';
import { labelNewPoints } from '../engine/peaks/new-points';
import type { Points } from '../engine/points';
import type { Table } from '../table/table';
import { median, type TablePoints, toPoints } from '../table/to-points';
import { counted, listed, quoted } from '../table/wording';
import type { Labels } from '../table/write';
import type { Engine } from '../workers/engine';
import type { Settings } from './settings/schema';

export interface Finished {
  table: Table;
  made: TablePoints;
  settings: Pick<Settings, 'peaks' | 'selection'>;
  rho: Float64Array;
  labels: Int32Array;
}

/** The columns are matched by name. */
export async function labelNewRows(
  engine: Engine,
  { table, made, settings: { peaks, selection }, rho, labels }: Finished,
  fresh: Table,
  { signal, onProgress }: { signal?: AbortSignal; onProgress?: OnProgress } = {},
): Promise<Labels> {
  if (table.distances || fresh.distances)
    throw new InputError('New rows can be labelled only by columns, not by distances.');
  const { settings } = made;
  const names = fresh.columns.map(({ name }) => name);
  const wanted = settings.columns.map((c) => table.columns[c].name);
  const absent = wanted.filter((name) => !names.includes(name));
  if (absent.length > 0) {
    throw new InputError(
      `The new rows lack ${listed(absent.map(quoted))}. Their columns are ${listed(names.map(quoted))}.`,
    );
  }
  const chosen = toPoints(
    fresh,
    { ...settings, columns: wanted.map((name) => names.indexOf(name)) },
    { rescalings: made.rescalings, medianOf: (axis) => median(table.columns[settings.columns[axis]].values!) },
  );
  const clustering = { settings: peaks, rhoMin: selection.rhoMin, rho, labels };
  return {
    rows: chosen.rows,
    labels: await engine.withIndex(
      made.points as Points,
      (index) => labelNewPoints(index, clustering, chosen.points as Points, onProgress),
      signal,
    ),
  };
}

export function describeNewRows({ rowCount }: Table, { labels }: Labels): string {
  const noise = labels.filter((label) => label < 0).length;
  const leftOut =
    rowCount > labels.length ? ` Left out ${counted(rowCount - labels.length, 'row')} with missing values.` : '';
  return `Labelled ${counted(labels.length, 'row')}, ${noise.toLocaleString('en')} of them as noise.${leftOut}`;
}
