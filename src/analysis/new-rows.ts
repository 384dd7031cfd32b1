/** Labels the rows of another table by a finished clustering, for the app and the command line. */
import { InputError } from '../engine/input-error';
import type { OnProgress } from '../engine/pace';
import { labelNewPoints } from '../engine/peaks/new-points';
import type { Points } from '../engine/points';
import type { Table } from '../table/table';
import { describeGaps, describeRefused } from '../table/points/left-out';
import { renumbered } from '../table/points/settings';
import { type TablePoints, toPoints } from '../table/to-points';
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

export interface NewLabels extends Labels {
  /** Sentences on the columns for which rows were left out. */
  causes: string[];
}

/** The columns are matched by name. */
export async function labelNewRows(
  engine: Engine,
  { table, made, settings: { peaks, selection }, rho, labels }: Finished,
  fresh: Table,
  { signal, onProgress }: { signal?: AbortSignal; onProgress?: OnProgress } = {},
): Promise<NewLabels> {
  if (table.distances || fresh.distances)
    throw new InputError('New rows can be labelled only by columns, not by distances.');
  const { settings } = made;
  const names = fresh.columns.map(({ name }) => name);
  const wanted = settings.columns.map((c) => table.columns[c].name);
  const places = new Map(names.map((name, c) => [name, c]));
  const absent = wanted.filter((name) => !places.has(name));
  if (absent.length > 0) {
    throw new InputError(
      `The new rows lack ${listed(absent.map(quoted))}. Their columns are ${listed(names.map(quoted))}.`,
    );
  }
  const columns = wanted.map((name) => places.get(name)!);
  const own = renumbered(settings, columns);
  const chosen = toPoints(fresh, own, { table, columns: settings.columns, fits: made.fits });
  const causes = [describeGaps(fresh, columns, chosen.gaps), ...describeRefused(fresh, own, chosen.refused)];
  const clustering = { settings: peaks, rhoMin: selection.rhoMin, rho, labels };
  return {
    rows: chosen.rows,
    causes: causes.filter(Boolean),
    labels: await engine.withIndex(
      made.points as Points,
      (index) => labelNewPoints(index, clustering, chosen.points as Points, onProgress),
      signal,
    ),
  };
}

export function describeNewRows({ rowCount }: Table, { labels, causes }: NewLabels): string {
  const noise = labels.filter((label) => label < 0).length;
  const leftOut =
    rowCount > labels.length
      ? ` Left out ${counted(rowCount - labels.length, 'row')} with missing values. ${causes.join(' ')}`
      : '';
  return `Labelled ${counted(labels.length, 'row')}, ${noise.toLocaleString('en')} of them as noise.${leftOut}`;
}
