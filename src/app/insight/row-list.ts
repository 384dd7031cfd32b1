/** Which rows of the table the row table lists. */
import { indexIn } from '../../engine/order';
import type { Analysis } from '../session/session';
import type { Clusters } from '../state/clusters';
import { outliersIn } from './outliers';

/** A number is a label. */
export type Among = 'all' | 'outliers' | number;

/** Says which points are among some. `clusters` is needed only for a label. */
export function testFor(
  among: Exclude<Among, 'all'>,
  analysis: Analysis,
  clusters: Clusters | null,
): (point: number) => boolean {
  if (among !== 'outliers') return (point) => clusters!.labelAt[analysis.preorder.placeOf[point]] === among;
  const outliers = new Set(outliersIn(analysis));
  return (point) => outliers.has(point);
}

/** Of the rows `found` by a search, or of all, those whose points pass a test, and those points. Both rise. */
export function narrowed(
  { rows: rowOfPoint, tree }: Analysis,
  found: Int32Array | null,
  test?: (point: number) => boolean,
): { rows: Int32Array; points: Int32Array } {
  const points = new Int32Array(found?.length ?? tree.rho.length);
  let count = 0;
  for (let i = 0; i < points.length; i++) {
    const point = found ? indexIn(rowOfPoint, found[i]) : i;
    if (point >= 0 && (!test || test(point))) points[count++] = point;
  }
  const kept = points.slice(0, count);
  // A search alone also lists the rows that could not be clustered.
  return { points: kept, rows: found && !test ? found : rowOfPoint ? kept.map((point) => rowOfPoint[point]) : kept };
}
