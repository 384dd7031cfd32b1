import { InputError } from '../engine/input-error';
import type { RankedTree } from '../engine/peaks/ranking';
import { assign, type Selection, withNoiseBelow } from '../engine/peaks/selection';
import type { ClusterOptions } from './cluster-options';

export interface Assignment {
  labels: Int32Array;
  centers: Int32Array;
  selection: Selection;
  /** Whether nobody chose the centers. */
  suggested: boolean;
}

/** Labels by the call's rule, else by a project's selection, else as suggested. `rows` is each point's table row. */
export async function assignAsAsked(
  tree: RankedTree,
  rows: Int32Array | null,
  options: ClusterOptions,
  saved: Selection | undefined,
  suggest: () => Promise<Selection>,
): Promise<Assignment> {
  const { rhoMin = saved?.rhoMin ?? 0, deltaMin, clusters, centers } = options;
  let selection: Selection;
  if (centers) {
    // The rule's one center is the densest point, which is always one.
    selection = { rhoMin, rule: { clusters: 1 }, added: centers.map((row) => centerAt(row, tree, rows, rhoMin)) };
  } else if (deltaMin !== undefined) selection = { rhoMin, rule: { deltaMin } };
  else if (clusters === undefined && saved) selection = { ...saved, rhoMin };
  else if (clusters === undefined) selection = withNoiseBelow(tree, await suggest(), rhoMin);
  else selection = { rhoMin, rule: { clusters } };

  const assignment = assign(tree, selection);
  const suggested = (centers ?? deltaMin ?? clusters ?? saved) === undefined;
  if (assignment.centers.length > 0) return { ...assignment, selection, suggested };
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
