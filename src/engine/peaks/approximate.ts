/**
 * The dependent tree under the knn density from an approximate neighbour graph, for many points in many dimensions.
 * As in "A Density Peaks Clustering Algorithm with Sparse Search and K-d Tree", a point's parent is the first denser one
 * on its list, and only the few points that list none are searched for, exactly. So the tree is always sound: ρ may be
 * too low, and a parent may not be the very nearest denser point, but it is denser, and δ is the true distance to it.
 */
import { between, type OnProgress } from '../pace';
import { seededRandom } from '../random';
import { approximateNeighbours } from '../spatial/approximate/neighbours';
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

/** The share of the progress that the graph takes. */
const GRAPH_SHARE = 0.85;

/** Points that list no denser one get no parent yet, and an infinite δ. */
function takeListedParents({ k, points, distances }: NeighbourGraph, { rho, delta, parent }: DependentTree): void {
  const isDenser = denserBy(rho);
  delta.fill(Infinity);
  parent.fill(-1);
  for (let point = 0; point < rho.length; point++) {
    for (let at = point * k; at < point * k + k && distances[at] <= delta[point]; at++) {
      if (!isDenser(points[at], parent[point] < 0 ? point : parent[point])) continue;
      parent[point] = points[at];
      delta[point] = distances[at];
    }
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

/** k must be below the number of points. The result is the same on every run, for any workers and backend. */
export async function approximateTree(index: TreeIndex, k: number, onProgress: OnProgress): Promise<DependentTree> {
  const { runner, tree, count } = index;
  const graph = await approximateNeighbours(index, k, seededRandom(1), between(onProgress, 0, GRAPH_SHARE));
  const { result } = reserveTree(count);
  const { rho, delta, parent } = result;
  for (let point = 0; point < count; point++) {
    let sum = 0;
    for (let at = point * k; at < point * k + k; at++) sum += graph.distances[at];
    rho[point] = 1 / sum;
  }

  // The search sees only the first point of a stack, so the others must follow it whatever their own lists say.
  const stacks = stacksOf(runner.heap, tree).map(([start, end]) =>
    runner.heap.ints(tree.rows + start * 4, end - start),
  );
  for (const rows of stacks) for (const row of rows) rho[row] = rho[rows[0]];
  capInfinite(rho);
  takeListedParents(graph, result);
  for (const rows of stacks) for (const row of rows.subarray(1)) [parent[row], delta[row]] = [rows[0], 0];

  await searchOtherParents(index, result, between(onProgress, GRAPH_SHARE, 1));
  return result;
}
