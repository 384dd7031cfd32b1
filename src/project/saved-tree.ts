/** Whether the tree that a project holds is a tree of a table's points. */
import { areSame } from '../analysis/settings/keys';
import { InputError } from '../engine/input-error';
import { distanceIn } from '../engine/metric';
import { categoriesIn } from '../table/points/categories';
import type { Table } from '../table/table';
import { toPoints } from '../table/to-points';
import type { Project } from './archive';

/** Far above the rounding of any way to add up a distance. */
const TOLERANCE = 1e-5;

export const hasRows = (project: Project, rows: Int32Array | null): boolean =>
  project.rows?.length === rows?.length && (!rows || rows.every((row, i) => row === project.rows![i]));

/** The same rows must become points, and a direct δ must be the distance from each to its parent. */
export function treeFits(project: Project, table: Table): boolean {
  const { work, tree, width, fits } = project;
  try {
    const { points, rows } = toPoints(table, work.points, fits && { table, columns: work.points.columns, fits });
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

/** The checksum of text covers only some rows, so clustered categories must have their names and fit the tree too. */
export function categoriesFit(project: Project, table: Table): boolean {
  const { columns } = project.work.points;
  const texts = [...columns.keys()].filter((d) => !table.columns[columns[d]].values);
  const isSame = (d: number): boolean => areSame(project.fits?.[d].categories, categoriesIn(table, columns[d]).names);
  return texts.length === 0 || (texts.every(isSame) && treeFits(project, table));
}
