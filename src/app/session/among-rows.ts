import { InputError } from '../../engine/input-error';
import { indexIn } from '../../engine/order';
import { unpackPoints } from '../../engine/peaks/point-set';
import { subsetOf } from '../../engine/points';
import type { TablePoints } from '../../table/to-points';

/** The points of the table rows in `only`, which their settings go on to name. */
export function amongRows(all: TablePoints, only: string): TablePoints {
  const wanted = unpackPoints(only);
  const isPoint = (row: number): boolean => indexIn(all.rows, row) >= 0;
  const rows = wanted.filter(isPoint);
  if (rows.length === 0) throw new InputError('Each of these rows has a gap in a chosen column.');
  const members = rows.map((row) => indexIn(all.rows, row));
  const settings = { ...all.settings, only };
  const leftOut = Array.from(wanted.filter((row) => !isPoint(row)));
  return { ...all, points: subsetOf(all.points, members), settings, rows, leftOut };
}
