/** The dependent tree of indexed coordinates, with the hot loops on the pool. */
import { type Cut, type FindHierarchy, hierarchicalTree } from '../deltas/hierarchy';
import { DELTAS } from '../deltas/registry';
import { DENSITIES, isByNeighbours, sizeOf } from '../densities/registry';
import { weightedNeighbours, weightedReaches } from '../densities/weighted-neighbours';
import { gapOfDistance } from '../metric';
import type { OnProgress, Pause } from '../pace';
import { seededRandom } from '../random';
import { isWide, placeByPosition, toRowOrder } from '../spatial/kd-tree';
import { keepGraph } from '../spatial/kept-graph';
import type { Search } from '../spatial/search';
import type { TreeIndex } from '../spatial/spatial-index';
import { runPaced } from '../steps';
import { type DependentTree, reserveTree } from './dependent-tree';
import { kOf, type ResolvedSettings } from './settings';

/** Begins a stage, and returns what to tell of its progress. */
export type BeginStage = (stage: 'density' | 'dependent') => OnProgress;

/** For a hierarchical kind of δ, which needs no k-d tree of its own. `rho` may be left out under a density of k neighbours. */
export async function treeByHierarchy(
  search: Search,
  settings: ResolvedSettings,
  pause: Pause,
  rho?: Float64Array,
): Promise<{ tree: DependentTree; cut: Cut }> {
  const find = (await DELTAS[settings.delta].load()) as FindHierarchy;
  return runPaced(hierarchicalTree(find, search, { ...settings, k: kOf(settings) }, rho), pause);
}

/** `search` is of the same points as `index`. The heap is left as it was found. */
export async function treeOnPool(
  index: TreeIndex,
  search: Search,
  settings: ResolvedSettings,
  begin: BeginStage,
): Promise<{ tree: DependentTree; cut?: Cut }> {
  const { runner, tree, count } = index;
  const { heap } = runner;
  const [density, kind, k] = [DENSITIES[settings.density], DELTAS[settings.delta], kOf(settings)];
  const top = heap.top;
  const report = begin('density');

  if (kind.hierarchical) {
    let rho: Float64Array | undefined;
    if (!isByNeighbours(settings)) {
      await density.onPool({ runner, tree, onProgress: report }, sizeOf(settings));
      rho = toRowOrder(heap, tree, heap.floats(tree.rho, count));
      heap.top = top;
    }
    begin('dependent');
    return treeByHierarchy(search, settings, index.pause, rho);
  }
  const weighed =
    tree.weights && density.parameter === 'k'
      ? await runPaced(weightedNeighbours(density, search, k), index.pause)
      : undefined;
  if (isByNeighbours(settings) && settings.delta === 'direct' && (settings.approximate || isWide(heap, tree))) {
    const { treeFromGraph } = await import('./from-graph');
    const graph =
      settings.approximate && !weighed
        ? await (
            await import('../spatial/approximate/neighbours')
          ).approximateNeighbours(index, k, seededRandom(1), report)
        : await search.neighbours(k);
    keepGraph(index.space, graph);
    return { tree: await treeFromGraph(index, graph, settings, begin('dependent'), weighed?.rho) };
  }

  const { result, touch } = reserveTree(count);
  let reaches: number | undefined;
  if (kind.defaultK && tree.weights) {
    const reach = weighed?.reach ?? (await runPaced(weightedReaches(search, k), index.pause));
    reaches = placeByPosition(heap, tree, (point) => gapOfDistance(reach[point], tree.metric));
  } else if (kind.defaultK && isByNeighbours(settings)) reaches = heap.allocate(count * 8);
  const onProgress = (fraction: number): void => {
    touch(fraction);
    report(fraction);
  };
  if (weighed)
    heap.floats(tree.rho, count).set(Float64Array.from(heap.ints(tree.rows, count), (row) => weighed.rho[row]));
  else
    await density.onPool({ runner, tree, onProgress, reaches: tree.weights ? undefined : reaches }, sizeOf(settings));
  if (!reaches) heap.top = top;
  await (await kind.load()).onPool({ runner, tree, onProgress: begin('dependent'), reaches }, k, result);
  heap.top = top;
  return { tree: result };
}
