/** Whether the tree that a project holds is a tree of a table's points. */
import { InputError } from '../engine/input-error';
import { distanceIn } from '../engine/metric';
import type { Table } from '../table/table';
import { toPoints } from '../table/to-points';
import type { Project } from './archive';

/** Far above the rounding of any way to add up a distance. */
const TOLERANCE = 1e-5;

export const hasRows = (project: Project, rows: Int32Array | null): boolean =>
  project.rows?.length === rows?.length && (!rows || rows.every((row, i) => row === project.rows![i]));

/** The same rows must become points, and a direct δ must be the distance from each to its parent. */
export function treeFits(project: Project, table: Table): boolean {
  const { work, tree, width } = project;
  try {
    const { points, rows } = toPoints(table, work.points);
    if (!hasRows(project, rows)) return false;
    if (work.peaks.delta !== 'direct') return true;
    const distance = distanceIn(points);
    return tree.parent.every(
      (parent, i) => parent < 0 || Math.abs(distance(i, parent) - tree.delta[i]) <= TOLERANCE * (tree.delta[i] + width),
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
