/** The ways in which "GTCLU: A Fast Tree-Based Clustering Framework for Big Data" finds the pairs of neighbouring cells. */
import { distanceIn } from '../../metric';
import { everyoneOf } from '../../order';
import { during, type Pace, repeat } from '../../pace';
import { pointCount, type Points } from '../../points';
import { type Random, replayable } from '../../random';
import type { SpatialIndex } from '../../spatial/spatial-index';

/** Visits each pair once, with the distance of their centroids. Every call visits the same pairs. */
export type ForPairs = (pace: Pace, visit: (a: number, b: number, distance: number) => void) => Promise<void>;

export interface CellModel {
  ids: Points;
  centroids: Points;
  radius: number;
}

const DRAWN_AXES = 4;
const MOST_DEPTH = 100;

/** The pairs that are within a radius of each other in `places`, and whose centroids are within `limit`. */
async function pairsWithin(
  { indexOf }: SpatialIndex,
  [places, radius]: [Points, number],
  centroids: Points,
  limit: number,
): Promise<ForPairs> {
  const { count, within } = await indexOf(places);
  const distance = distanceIn(centroids);
  return (pace, visit) =>
    repeat(count, pace, (a) => {
      for (const b of within(a, radius)) {
        const d = b > a ? distance(a, b) : Infinity;
        if (d <= limit) visit(a, b, d);
      }
    });
}

export const allPairs = (index: SpatialIndex, { centroids, radius }: CellModel): Promise<ForPairs> =>
  pairsWithin(index, [centroids, radius], centroids, radius);

/** GMCLU's: cells that share at least a corner. */
export const touchingPairs = (index: SpatialIndex, { ids, centroids }: CellModel, limit: number): Promise<ForPairs> =>
  pairsWithin(index, [{ ...ids, metric: 'chebyshev' }, 1], centroids, limit);

/** As published: all pairs in a leaf of a random binary partition, but across a cut only the two layers beside it. */
export function oneLayerPairs({ ids, centroids, radius }: CellModel, random: Random, leafSize = 100): ForPairs {
  const distance = distanceIn(centroids);
  const idOf = (cell: number, axis: number): number => ids.data[cell * ids.dims + axis];
  const again = replayable(random);

  /** The middle of the widest of a few axes that can be cut. */
  function cutOf(cells: Int32Array, { uniform }: Random): { axis: number; at: number } | undefined {
    const axes = Array.from({ length: ids.dims }, (_, axis) => axis);
    let best: { axis: number; at: number; width: number } | undefined;
    for (let drawn = 0; axes.length > 0 && (drawn < DRAWN_AXES || !best); drawn++) {
      const [axis] = axes.splice(Math.floor(uniform() * axes.length), 1);
      const low = cells.reduce((least, cell) => Math.min(least, idOf(cell, axis)), Infinity);
      const width = cells.reduce((most, cell) => Math.max(most, idOf(cell, axis)), low) - low;
      if (width > (best?.width ?? 0)) best = { axis, at: low + Math.floor(width / 2), width };
    }
    return best;
  }

  return (pace, visit) => {
    const random = again();
    function offer(a: number, others: Int32Array): void {
      for (const b of others) {
        const d = distance(a, b);
        if (d <= radius) visit(a, b, d);
      }
    }
    async function split(cells: Int32Array, depth: number, own: Pace): Promise<void> {
      const cut = cells.length > leafSize && depth < MOST_DEPTH ? cutOf(cells, random) : undefined;
      if (!cut) return repeat(cells.length, own, (i) => offer(cells[i], cells.subarray(i + 1)));
      const where = (holds: (id: number) => boolean): Int32Array => cells.filter((cell) => holds(idOf(cell, cut.axis)));
      const [left, right] = [where((id) => id <= cut.at), where((id) => id > cut.at)];
      const [below, above] = [where((id) => id === cut.at), where((id) => id > cut.at && id <= cut.at + 1)];
      await repeat(below.length, during(own, 0, 0), (i) => offer(below[i], above));
      await split(left, depth + 1, during(own, 0, left.length / cells.length));
      await split(right, depth + 1, during(own, left.length / cells.length, 1));
    }
    return split(everyoneOf(pointCount(ids)), 0, pace);
  };
}
