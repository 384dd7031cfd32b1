/**
 * Lays points out in the plane so that neighbours stay together: McInnes, Healy and Melville, "UMAP: Uniform Manifold
 * Approximation and Projection for Dimension Reduction", as umap-js has it, on exact neighbours. O(n·k) for each epoch.
 */
import { UMAP } from 'umap-js';
import type { OnProgress } from '../pace';
import { seededRandom } from '../random';
import type { NeighbourGraph } from './spatial-index';

/** How far from the origin the method's constants expect the points to start. */
const START_RADIUS = 10;

/** `start` is a first layout, such as PCA's, which keeps far groups in their places. The result is always the same. */
export function layOut(
  { k, points, distances }: NeighbourGraph,
  start: Float64Array[],
  onProgress: OnProgress,
): Float64Array[] {
  const count = start[0].length;
  const { uniform, normal } = seededRandom(1);
  const umap = new UMAP({ nNeighbors: k + 1, nEpochs: count > 2500 ? 200 : 500, random: uniform });
  const unit = distances.reduce((sum, distance) => sum + distance / distances.length, 0) || 1;
  const own = Array.from({ length: count }, (_, point) => point);
  // umap-js counts a point among its neighbours, and takes O(n) for each point whose neighbours are all at distance 0.
  umap.setPrecomputedKNN(
    own.map((point) => [point, ...points.subarray(point * k, (point + 1) * k)]),
    own.map((point) => [
      0,
      ...distances.subarray(point * k, (point + 1) * k).map((distance) => distance / unit + 1e-9),
    ]),
  );
  const epochs = umap.initializeFit(own.map(() => []));

  // These are the arrays that each step moves.
  const places = umap.getEmbedding();
  const radius =
    Math.max(...start.map((axis) => axis.reduce((most, value) => Math.max(most, Math.abs(value)), 0))) || 1;
  places.forEach((place, point) =>
    start.forEach((axis, i) => (place[i] = (START_RADIUS * axis[point]) / radius + 1e-3 * normal())),
  );
  for (let epoch = 0; epoch < epochs; epoch++) onProgress(umap.step() / epochs);
  return start.map((axis, i) => axis.map((_, point) => places[point][i]));
}
