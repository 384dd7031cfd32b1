import type { Peaks } from '../analysis/compute-tree';
import { areSame } from '../analysis/settings/keys';
import type { TreeSettings } from '../analysis/settings/schema';
import type { OnProgress } from '../engine/pace';
import type { Project } from './archive';
import { isProject } from './signature';
import { damaged } from './work';
import type { SourceFile } from '../table/read';
import type { ReadOptions } from '../table/read-options';
import type { FileTable } from '../table/table';
import { withPointDefaults } from '../table/to-points';

export interface Opened {
  table: FileTable;
  /** The file that the table came from: for a project, the one inside it. */
  source: SourceFile;
  project?: Project;
}

/** Reads a table or a project. A project brings its own reading options. */
export async function openFile(source: SourceFile, options?: ReadOptions, onProgress?: OnProgress): Promise<Opened> {
  const { readTable } = await import('../table/read');
  if (!isProject(source)) return { source, table: await readTable(source, options, onProgress) };
  const { readProject } = await import('./archive');
  const project = readProject(new Uint8Array(source.bytes.buffer, source.bytes.byteOffset, source.bytes.length));
  const table = await readTable(project.source, project.work.reading, onProgress);
  if (table.rowCount !== project.rowCount || !project.work.points.columns.every((c) => table.columns[c]?.values)) {
    throw damaged('The project file', 'its table does not match its settings');
  }
  return { source: project.source, table, project };
}

/** Whether settings lead to the tree that a project holds. */
export const hasTreeFor = ({ work }: Project, { points, peaks }: TreeSettings): boolean =>
  areSame(work.points, withPointDefaults(points)) && areSame(work.peaks, peaks);

/** The result that a project holds. */
export const savedPeaks = ({ tree, work, neighbours, width }: Project): Peaks => ({
  tree,
  settings: work.peaks,
  neighbours,
  width,
});

/** A project's tree is by point, so it holds only if the same rows become points again. */
export function checkRows(project: Project, rows: Int32Array | null): void {
  if (project.rows?.length === rows?.length && (!rows || rows.every((row, i) => row === project.rows![i]))) return;
  throw damaged('The project file', 'its tree is not for the rows of its table');
}
