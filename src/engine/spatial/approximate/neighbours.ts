/**
 * An approximate k-nearest-neighbour graph for points in many dimensions, in time about linear in their number:
 * candidates from CEOs (ceos.ts), then rounds of neighbour descent (descent.ts). Each list is exactly the nearest of the
 * candidates that its point met, with true distances, so the only error is a neighbour that was never met.
 */
import { LEAF_SIZE, SKETCH_DIMS } from '../../kernels/layout';
import { distanceOfGap } from '../../metric';
import { between, type OnProgress } from '../../pace';
import type { Random } from '../../random';
import { sortStacks } from '../kd-tree';
import type { NeighbourGraph, SpatialIndex, TreeIndex } from '../spatial-index';
import { ceosCandidates, type CeosSettings } from './ceos';
import { encodePoints } from './codes';
import { descentCandidates, LINKS } from './descent';
import { Lists, offerCandidates } from './lists';

export interface ApproximateSettings extends CeosSettings {
  /** The most rounds of neighbour descent. */
  rounds: number;
}

/** The paper's advice is √n directions. */
const defaultsFor = (count: number): ApproximateSettings => ({
  directions: Math.min(Math.max(Math.ceil(Math.sqrt(count)), 16), 512),
  probes: 10,
  bucketSize: 50,
  rounds: 12,
});

/** In few dimensions, and from a matrix, the exact graph is the quicker. */
export const canApproximate = (index: SpatialIndex): index is TreeIndex =>
  'tree' in index && index.tree.dims >= SKETCH_DIMS;

function toGraph({ runner, tree, count }: TreeIndex, lists: Lists, k: number): NeighbourGraph {
  const graph = { k, points: new Int32Array(count * k), distances: new Float64Array(count * k) };
  const { keyOf, nameOf } = lists.entries();
  runner.heap.ints(tree.rows, count).forEach((row, position) => {
    for (let j = 0; j < k; j++) {
      graph.points[row * k + j] = nameOf(position * lists.length + j);
      graph.distances[row * k + j] = distanceOfGap(keyOf(position * lists.length + j), tree.metric);
    }
  });
  return graph;
}

/** Like `index.neighbours`, which it falls back on unless `canApproximate`. The same for any workers and backend. */
export async function approximateNeighbours(
  index: SpatialIndex,
  k: number,
  random: Random,
  onProgress: OnProgress = () => {},
  asked: Partial<ApproximateSettings> = {},
): Promise<NeighbourGraph> {
  if (k === 0 || !canApproximate(index)) return index.neighbours(k, onProgress);
  const { tree, count } = index;
  const { heap } = index.runner;
  const settings = { ...defaultsFor(count), ...asked };
  const top = heap.top;
  sortStacks(heap, tree);

  const codes = await encodePoints(index, between(onProgress, 0, 0.03));
  const first = await ceosCandidates(index, codes, settings, random, between(onProgress, 0.03, 0.15));
  const lists = new Lists(index, Math.min(count - 1, Math.max(k, LINKS)));
  // The points nearby in the k-d tree's order fill every list, and include all that are equal to its own.
  await offerCandidates(index, codes, lists, first, Math.max(lists.length, LEAF_SIZE), between(onProgress, 0.15, 0.4));
  for (let round = 0, left = 0.6; round < settings.rounds; round++, left *= 0.6) {
    const candidates = await descentCandidates(index, lists);
    if (!candidates) break;
    await offerCandidates(index, codes, lists, candidates, 0, between(onProgress, 1 - left, 1 - 0.6 * left));
  }
  const graph = toGraph(index, lists, k);
  heap.top = top;
  return graph;
}
