/**
 * The dependent tree under a density of k neighbours and direct δ, from the neighbour graph: for many points in many
 * dimensions, where a second search would cost as much as the first. As in "A Density Peaks Clustering Algorithm with
 * Sparse Search and K-d Tree", a point's parent is the first denser one on its list, and only the few points that list
 * none are searched for, exactly. So the tree from an approximate graph is sound too: ρ may be too low, and a parent may
 * not be the very nearest denser point, but it is denser, and δ is the true distance to it.
 */
import { type ByNeighbours, DENSITIES } from '../densities/registry';
import type { OnProgress } from '../pace';
import { overLeaves, stacksOf } from '../spatial/kd-tree';
import { sketchForSearch } from '../spatial/sketches';
import type { NeighbourGraph, TreeIndex } from '../spatial/spatial-index';
import { capInfinite } from '../densities/density';
import {
  byPosition,
  copyToRows,
  type DependentTree,
  denserBy,
  markTops,
  reserveTree,
  resultAddresses,
} from './dependent-tree';

/**
 * Points that list no denser one get no parent yet, and an infinite δ. With `exact`, nor do those whose choice is close:
 * an equally near point may be missing from the list, or be nearer before its distance was rounded.
 */
function takeListedParents(
  { k, points, distances }: NeighbourGraph,
  { rho, delta, parent }: DependentTree,
  exact: boolean,
): void {
  const isDenser = denserBy(rho);
  delta.fill(Infinity);
  parent.fill(-1);
  for (let point = 0; point < rho.length; point++) {
    for (let at = point * k; at < point * k + k && distances[at] <= delta[point]; at++) {
      if (!isDenser(points[at], parent[point] < 0 ? point : parent[point])) continue;
      parent[point] = points[at];
      delta[point] = distances[at];
    }
    if (!exact) continue;
    let ties = +(distances[point * k + k - 1] === delta[point]);
    for (let at = point * k; at < point * k + k; at++) ties += +(distances[at] === delta[point]);
    if (ties > 1) [parent[point], delta[point]] = [-1, Infinity];
  }
}

async function searchOtherParents(index: TreeIndex, result: DependentTree, onProgress: OnProgress): Promise<void> {
  const { runner, tree, count } = index;
  const { heap } = runner;
  const [deltaAt, parentAt] = resultAddresses(tree);
  await sketchForSearch(runner, tree);
  const given = byPosition(heap, tree);
  heap.ints(tree.rows, count).forEach((row, position) => {
    given.rho[position] = result.rho[row];
    given.delta[position] = result.delta[row];
    given.parent[position] = result.parent[row];
  });
  await markTops(runner, tree);
  await runner.run({
    kernel: 'findMissingParents',
    args: [deltaAt, parentAt],
    ...overLeaves(heap, tree, {
      reads: [
        [tree.rho, count * 8],
        [deltaAt, count * 12],
      ],
      writes: [
        [deltaAt, 8],
        [parentAt, 4],
      ],
    }),
    onProgress,
  });
  copyToRows(heap, tree, result, [0, count]);
}

/** Points that have weights bring their own ρ. The result is the same on every run, for any workers and backend. */
export async function treeFromGraph(
  index: TreeIndex,
  graph: NeighbourGraph,
  { density, k, approximate }: ByNeighbours & { approximate?: boolean },
  onProgress: OnProgress,
  weightedRho?: Float64Array,
): Promise<DependentTree> {
  const { runner, tree, count } = index;
  const { result } = reserveTree(count);
  const { rho, delta, parent } = result;
  for (let point = 0; point < count; point++) {
    rho[point] =
      weightedRho?.[point] ??
      DENSITIES[density].ofPoint({ nearest: () => graph.distances.subarray(point * k, point * k + k) }, k);
  }

  // The search sees only the first point of a stack, so the others must follow it whatever their own lists say.
  const stacks = stacksOf(runner.heap, tree).map(([start, end]) =>
    runner.heap.ints(tree.rows + start * 4, end - start),
  );
  for (const rows of stacks) for (const row of rows) rho[row] = rho[rows[0]];
  capInfinite(rho);
  takeListedParents(graph, result, !approximate);
  for (const rows of stacks) for (const row of rows.subarray(1)) [parent[row], delta[row]] = [rows[0], 0];

  await searchOtherParents(index, result, onProgress);
  return result;
}
