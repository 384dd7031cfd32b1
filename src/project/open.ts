import type { Peaks } from '../analysis/compute-tree';
import { areSame } from '../analysis/settings/keys';
import type { TreeSettings } from '../analysis/settings/schema';
import type { OnProgress } from '../engine/pace';
import type { PiecePool } from '../table/pieces';
import type { SourceFile } from '../table/read';
import type { ReadOptions } from '../table/read-options';
import type { FileTable, Table } from '../table/table';
import { type PointSettings, withPointDefaults } from '../table/points/settings';
import { type TablePoints, toPoints } from '../table/to-points';
import type { Project } from './archive';
import { damaged } from './damaged';
import type { Reopened } from './reopen';
import { categoriesFit, hasRows, treeFits } from './saved-tree';
import { isProject } from './signature';
import type { Stored, Work } from './work';

export interface Opened<T extends Table = FileTable> extends Omit<Reopened<T>, 'samePoints'> {
  /** The file that the table came from: for a project, the one inside it. */
  source: SourceFile;
  isProject: boolean;
  /** Present if the file is a project whose tree holds for the table. */
  project?: Project;
}

/** Reads a table or a project. A project brings its own reading options. */
export async function openFile(
  source: SourceFile,
  options?: ReadOptions,
  onProgress?: OnProgress,
  pool?: PiecePool,
): Promise<Opened> {
  const { readTable } = await import('../table/read');
  if (!isProject(source))
    return { source, isProject: false, table: await readTable(source, options, onProgress, pool) };
  const [{ readProject }, { reopen }] = await Promise.all([import('./archive'), import('./reopen')]);
  const stored = readProject(new Uint8Array(source.bytes.buffer, source.bytes.byteOffset, source.bytes.length));
  const { samePoints, ...reopened } = await reopen(
    stored,
    (options) => readTable(stored.source, options, onProgress, pool),
    // Version 1 has no checksums of the values, but its tree was measured on them.
    (table, work) =>
      (stored.fingerprint.columns === 'version-1' ? treeFits : categoriesFit)({ ...stored, work }, table),
  );
  const project = samePoints ? { ...stored, work: reopened.work! } : undefined;
  return { ...reopened, source: stored.source, isProject: true, project };
}

/** Reads a file with work that was stored apart from it. If the file is a project, that work replaces its own. */
export async function openWith(
  stored: Stored,
  source: SourceFile,
  onProgress?: OnProgress,
  pool?: PiecePool,
): Promise<Opened> {
  const { reopen } = await import('./reopen');
  const inner = isProject(source) ? await openFile(source, {}, onProgress, pool) : undefined;
  const read = async (options: ReadOptions) => (inner ?? (await openFile(source, options, onProgress, pool))).table;
  const { table, work, correction } = await reopen(stored, read);
  return { source, isProject: false, ...inner, table, work, correction };
}

/** Whether settings lead to the tree that the work's selection is for. */
export const hasSettings = (work: Work, { points, peaks }: TreeSettings): boolean =>
  areSame(work.points, withPointDefaults(points)) && areSame(work.peaks, peaks);

/** A table's points. With a project's own settings, its fitted values are used, however a later release would fit them. */
export function pointsOf(
  { table, project }: { table: Table; project?: Project },
  settings: PointSettings,
): TablePoints {
  const fits = project && areSame(project.work.points, withPointDefaults(settings)) ? project.fits : undefined;
  return toPoints(table, settings, fits && { table, columns: settings.columns, fits });
}

/** The result that a project holds. It is by point, so it holds only if the same `rows` have become points again. */
export function savedPeaks(project: Project, rows: Int32Array | null): Peaks {
  if (!hasRows(project, rows)) throw damaged('project', 'its tree is not for the rows of its table');
  const { tree, work, neighbours, width } = project;
  return { tree, settings: work.peaks, neighbours, width };
}
