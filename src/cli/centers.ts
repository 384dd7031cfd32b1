import { carryOver } from '../analysis/carry-over';
import type { Looks, NamedClustering } from '../analysis/clustering';
import { rankPeaks } from '../analysis/compute-tree';
import type { Selectable } from '../analysis/find-peaks';
import { InputError } from '../engine/input-error';
import type { RankedTree } from '../engine/peaks/ranking';
import { checkSelection, type Selection } from '../engine/peaks/selection';
import type { Opened } from '../project/open';
import type { ClusterOptions } from './cluster-options';
import { say } from './terminal';

export interface Assignment extends NamedClustering {
  selection: Selection;
}

/** Whether the call or a project says which points are centers. */
export const namesCenters = ({ centers, deltaMin, clusters }: ClusterOptions, saved?: Selection): boolean =>
  (centers ?? deltaMin ?? clusters ?? saved) !== undefined;

/** The call's rule, else a project's selection, else the suggested one. `rows` is each point's table row. */
export function selectAsAsked(
  found: Selectable,
  rows: Int32Array | null,
  options: ClusterOptions,
  saved?: Selection,
): Selection {
  const tree = found.ranked();
  const { rhoMin = saved?.rhoMin ?? 0, deltaMin, clusters, centers } = options;
  let asked: Partial<Selection> | undefined = saved;
  // With named centers, the rule's one center is the densest point, which is always one.
  if (centers) asked = { rule: { clusters: 1 }, added: centers.map((row) => centerAt(row, tree, rows, rhoMin)) };
  else if (deltaMin !== undefined) asked = { rule: { deltaMin } };
  else if (clusters !== undefined) asked = { rule: { clusters } };

  const selection = found.select({ ...asked, rhoMin });
  checkSelection(selection);
  if (tree.rho[tree.ranked[0]] >= rhoMin) return selection;
  throw new InputError(
    `No center is selected: every point has ρ below ${rhoMin}. ρ ranges ${range(tree.rho)}, and δ ` +
      `${range(tree.delta)} (Inf for the densest point). Lower --rho-min.`,
  );
}

/** A project's names, for clusters that other settings give. They follow the members, if its tree still holds. */
export function namesAfter({ work, project }: Opened, after: Parameters<typeof carryOver>[1]): Looks {
  if (!project || Object.keys(project.work.names).length === 0) return { names: work?.names ?? {} };
  const tree = rankPeaks({ tree: project.tree, settings: project.work.peaks });
  const { names, loss } = carryOver({ ...project.work, tree, rows: project.rows }, after, true);
  if (loss) say(loss);
  return { names };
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
