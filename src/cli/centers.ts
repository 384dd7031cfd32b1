import { clusteringOf, type Looks, type NamedClustering } from '../analysis/clustering';
import type { Selectable } from '../analysis/find-peaks';
import { InputError } from '../engine/input-error';
import type { RankedTree } from '../engine/peaks/ranking';
import type { Selection } from '../engine/peaks/selection';
import type { ClusterOptions } from './cluster-options';

export interface Assignment extends NamedClustering {
  selection: Selection;
}

/** Whether the call or a project says which points are centers. */
export const namesCenters = ({ centers, deltaMin, clusters }: ClusterOptions, saved?: Selection): boolean =>
  (centers ?? deltaMin ?? clusters ?? saved) !== undefined;

/** Labels by the call's rule, else by a project's selection, else as suggested. `rows` is each point's table row. */
export function assignAsAsked(
  found: Selectable,
  rows: Int32Array | null,
  options: ClusterOptions,
  saved?: Selection,
  names: Looks['names'] = {},
): Assignment {
  const tree = found.ranked();
  const { rhoMin = saved?.rhoMin ?? 0, deltaMin, clusters, centers } = options;
  let asked: Partial<Selection> | undefined = saved;
  // With named centers, the rule's one center is the densest point, which is always one.
  if (centers) asked = { rule: { clusters: 1 }, added: centers.map((row) => centerAt(row, tree, rows, rhoMin)) };
  else if (deltaMin !== undefined) asked = { rule: { deltaMin } };
  else if (clusters !== undefined) asked = { rule: { clusters } };

  const selection = found.select({ ...asked, rhoMin });
  const assignment = clusteringOf(tree, { selection, names }, rows);
  if (assignment.centers.length > 0) return { ...assignment, selection };
  throw new InputError(
    `No center is selected: every point has ρ below ${rhoMin}. ρ ranges ${range(tree.rho)}, and δ ` +
      `${range(tree.delta)} (Inf for the densest point). Lower --rho-min.`,
  );
}

function centerAt(row: number, { rho }: RankedTree, rows: Int32Array | null, rhoMin: number): number {
  const point = rows ? rows.indexOf(row) : row;
  if (point < 0 || point >= rho.length) {
    throw new InputError(`Row ${row} cannot be a center: it is past the end or was left out. Rows count from 0.`);
  }
  if (rho[point] < rhoMin) throw new InputError(`Row ${row} cannot be a center: with ρ ${rho[point]} it is noise.`);
  return point;
}

function range(values: Float64Array): string {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value === Infinity) continue;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  return least <= most ? `from ${least} to ${most}` : 'has no finite value';
}
