/** The density stage: leaves ρ in the tree, by position. */

import type { OnProgress } from '../pace';
import type { Task, Runner } from '../runtime/runner';
import { type KdTree, partOf, positionsOf } from '../spatial/kd-tree';
import { sketchForCounting, sketchForSearch } from '../spatial/sketches';
import { LEAF_SIZE } from '../kernels/layout';
import { squaredRadius } from '../metric';
import type { ResolvedDensity } from './settings';

/** Up to this many points, a gaussian ρ has every term that a float can hold: it is cheap, and it orders outliers. */
const FULL_SUM_SIZE = 2048;

/** Makes the knn ρ of points with k equals finite: twice the largest other ρ, so that they stay the densest. */
export function capInfinite(rho: Float64Array): void {
  let largest = 0;
  for (let i = 0; i < rho.length; i++) if (rho[i] > largest && rho[i] < Infinity) largest = rho[i];
  for (let i = 0; i < rho.length; i++) if (rho[i] === Infinity) rho[i] = 2 * largest || 1;
}

/** Under `knn`, the points' squared reaches (see `computeReaches`) come for free, if given an address. */
export async function computeDensity(
  runner: Runner,
  tree: KdTree,
  settings: ResolvedDensity,
  onProgress: OnProgress,
  reaches?: number,
): Promise<void> {
  const { heap } = runner;
  const over = (nodes: number, units: number, spareBytes: number): Omit<Task, 'kernel' | 'args'> => ({
    units,
    scratchBytes: tree.scratchBytes + spareBytes,
    copies: {
      reads: [...tree.regions, [nodes, units * 4]],
      writes: (from, to) =>
        (reaches ? [tree.rho, reaches] : [tree.rho]).map((array) =>
          partOf(array, 8, positionsOf(heap, nodes, from, to)),
        ),
    },
    onProgress,
  });

  if (settings.density === 'knn') {
    const { k } = settings;
    await sketchForSearch(runner, tree);
    await runner.run({
      kernel: 'knnDensity',
      args: [k, reaches ?? 0],
      ...over(tree.leaves, tree.leafCount, LEAF_SIZE * (k + 2) * 8),
    });
    return capInfinite(heap.floats(tree.rho, tree.count));
  }
  const { cutoff } = settings;
  if (settings.density === 'cutoff') {
    const radius2 = squaredRadius(cutoff, tree.metric);
    await sketchForCounting(runner, tree, Math.sqrt(radius2));
    return runner.run({
      kernel: 'cutoffDensity',
      args: [radius2],
      ...over(tree.leaves, tree.leafCount, 0),
    });
  }

  // Terms below e^−exponent are dropped. With exponent ≥ ln(1e7 · n), all n of them add up to under 1e-7.
  const full = tree.count <= FULL_SUM_SIZE;
  const exponent = full ? 700 : 16.2 + 0.7 * (32 - Math.clz32(tree.count));
  const tiled = !full && tree.dims <= 3 && tree.metric === 'euclidean';
  const nodes = tiled ? heap.allocate(tree.leafCount * 4) : tree.leaves;
  const units = tiled ? tree.local().listTiles(tree.root, cutoff, nodes, 0) : tree.leafCount;
  return runner.run({
    kernel: 'gaussianDensity',
    args: [nodes, cutoff, squaredRadius(Math.sqrt(exponent) * cutoff, tree.metric)],
    ...over(nodes, units, tiled ? tree.local().latticeBytes() : 0),
  });
}
