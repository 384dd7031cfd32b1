/**
 * The halo of Rodriguez and Laio: a cluster's border density is the largest (ρi + ρj)/2 over its points i and the points
 * j of other clusters near them, and its points below that are halo. Near means within d_cut or, under the knn density,
 * no farther than i's k-th neighbour.
 */
import { isByNeighbours, type ResolvedDensity } from '../densities/registry';
import { weightedReaches } from '../densities/weighted-neighbours';
import { distanceOfGap, gapOfDistance, squaredRadius } from '../metric';
import { overLeaves, placeByPosition, stacksOf, toRowOrder } from '../spatial/kd-tree';
import { searchOf } from '../spatial/search';
import { sketchForSearch } from '../spatial/sketches';
import { computeReaches, markGroups } from '../spatial/spanning-tree';
import type { MatrixIndex, SpatialIndex, TreeIndex } from '../spatial/spatial-index';
import { runPaced } from '../steps';
import { NOISE } from './selection';

/** A reach that is squared again must still hold the neighbour that it was measured to. */
const ROUNDING = 1 + 1e-14;

/** For a cluster, the largest ρ among those of some points that are in other clusters. */
function foreignRhoAmong(points: Int32Array, rho: Float64Array, labels: Int32Array): (label: number) => number {
  const densest = (except: number): number =>
    points.reduce((best, j) => (labels[j] === NOISE || labels[j] === except || rho[j] <= rho[best] ? best : j), -1);
  const first = densest(NOISE);
  const second = densest(labels[first]);
  return (label) => rho[label === labels[first] ? second : first] ?? -Infinity;
}

// The next two give each point the largest ρ of another cluster near it, or −Infinity.
// `weighted` are the reaches of points that have weights.

async function foreignRhoByTree(
  { runner, tree, count, within }: TreeIndex,
  settings: ResolvedDensity,
  rho: Float64Array,
  labels: Int32Array,
  weighted?: Float64Array,
): Promise<Float64Array> {
  const { heap } = runner;
  const top = heap.top;
  await sketchForSearch(runner, tree);
  const radii = weighted
    ? placeByPosition(heap, tree, (point) => ROUNDING * gapOfDistance(weighted[point], tree.metric))
    : isByNeighbours(settings)
      ? await computeReaches(runner, tree, settings.k)
      : heap.allocate(count * 8);
  if (!isByNeighbours(settings)) heap.floats(radii, count).fill(squaredRadius(settings.cutoff, tree.metric));
  const [groupsAt, valuesAt, bestsAt] = [4, 8, 8].map((bytes) => heap.allocate(count * bytes));
  const rows = heap.ints(tree.rows, count).slice();
  const [groups, values] = [heap.ints(groupsAt, count), heap.floats(valuesAt, count)];
  heap.floats(bestsAt, count).fill(-Infinity);
  for (let i = 0; i < count; i++) {
    groups[i] = labels[rows[i]] + 1;
    values[i] = labels[rows[i]] === NOISE ? -Infinity : rho[rows[i]];
  }
  // The kernels see one point of a stack. One that is split among clusters is foreign to all, and is itself done apart.
  const stacks = stacksOf(heap, tree);
  const split = stacks.filter(([start, end]) => groups.subarray(start, end).some((group) => group !== groups[start]));
  split.forEach(([start], s) => (groups[start] = count + 1 + s));

  await markGroups(runner, tree, groupsAt, valuesAt);
  await runner.run({
    kernel: 'findBorders',
    args: [groupsAt, valuesAt, bestsAt, radii],
    ...overLeaves(heap, tree, { reads: [[radii, heap.top - radii]], writes: [[bestsAt, 8]] }),
  });
  const bests = heap.floats(bestsAt, count);
  for (const [start, end] of stacks) bests.fill(bests[start], start, end);
  for (const [start, end] of split) {
    const radius = isByNeighbours(settings)
      ? distanceOfGap(heap.floats(radii, count)[start], tree.metric)
      : settings.cutoff;
    const foreignTo = foreignRhoAmong(within(rows[start], radius), rho, labels);
    for (let i = start; i < end; i++) bests[i] = foreignTo(labels[rows[i]]);
  }
  heap.top = top;
  return toRowOrder(heap, tree, bests);
}

async function foreignRhoByScan(
  index: MatrixIndex,
  settings: ResolvedDensity,
  rho: Float64Array,
  labels: Int32Array,
  weighted?: Float64Array,
): Promise<Float64Array> {
  const reach = isByNeighbours(settings) && !weighted ? (await index.neighbours(settings.k)).distances : undefined;
  return rho.map((_, i) => {
    const radius = weighted?.[i] ?? (isByNeighbours(settings) ? reach![(i + 1) * settings.k - 1] : settings.cutoff);
    return foreignRhoAmong(index.within(i, radius), rho, labels)(labels[i]);
  });
}

/** 1 for each point in its cluster's halo. Noise is not halo. */
export async function computeHalo(
  index: SpatialIndex,
  settings: ResolvedDensity,
  rho: Float64Array,
  labels: Int32Array,
): Promise<Uint8Array> {
  const weighted =
    index.space.weights && isByNeighbours(settings)
      ? await runPaced(weightedReaches(searchOf(index), settings.k), index.pause)
      : undefined;
  const foreign = await ('tree' in index
    ? foreignRhoByTree(index, settings, rho, labels, weighted)
    : foreignRhoByScan(index, settings, rho, labels, weighted));
  const border = new Float64Array(labels.reduce((a, b) => Math.max(a, b)) + 1);
  for (let i = 0; i < labels.length; i++) {
    if (labels[i] !== NOISE) border[labels[i]] = Math.max(border[labels[i]], (rho[i] + foreign[i]) / 2);
  }
  return new Uint8Array(labels.length).map((_, i) => +(labels[i] !== NOISE && rho[i] < border[labels[i]]));
}
