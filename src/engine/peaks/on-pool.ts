/** The dependent tree of indexed coordinates, with the hot loops on the pool. */
import { type Cut, hierarchicalTree } from '../deltas/hierarchy';
import { DELTAS } from '../deltas/registry';
import { DENSITIES, isByNeighbours, sizeOf } from '../densities/registry';
import type { OnProgress } from '../pace';
import { seededRandom } from '../random';
import { isWide, toRowOrder } from '../spatial/kd-tree';
import type { Search } from '../spatial/search';
import type { TreeIndex } from '../spatial/spatial-index';
import { runPaced } from '../steps';
import { type DependentTree, reserveTree } from './dependent-tree';
import { kOf, type ResolvedSettings } from './settings';

/** Begins a stage, and returns what to tell of its progress. */
export type BeginStage = (stage: 'density' | 'dependent') => OnProgress;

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

  if ('hierarchy' in kind) {
    let rho: Float64Array | undefined;
    if (!isByNeighbours(settings)) {
      await density.onPool({ runner, tree, onProgress: report }, sizeOf(settings));
      rho = toRowOrder(heap, tree, heap.floats(tree.rho, count));
      heap.top = top;
    }
    begin('dependent');
    return runPaced(hierarchicalTree(kind, search, { ...settings, k }, rho), index.pause);
  }
  if (isByNeighbours(settings) && settings.delta === 'direct' && (settings.approximate || isWide(heap, tree))) {
    const { treeFromGraph } = await import('./from-graph');
    const graph = settings.approximate
      ? await (
          await import('../spatial/approximate/neighbours')
        ).approximateNeighbours(index, k, seededRandom(1), report)
      : await search.neighbours(k);
    return { tree: await treeFromGraph(index, graph, settings, begin('dependent')) };
  }

  const { result, touch } = reserveTree(count);
  const reaches = isByNeighbours(settings) && kind.defaultK ? heap.allocate(count * 8) : undefined;
  const onProgress = (fraction: number): void => {
    touch(fraction);
    report(fraction);
  };
  await density.onPool({ runner, tree, onProgress, reaches }, sizeOf(settings));
  if (!reaches) heap.top = top;
  await kind.onPool({ runner, tree, onProgress: begin('dependent'), reaches }, k, result);
  heap.top = top;
  return { tree: result };
}
