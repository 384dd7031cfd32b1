import { type Pace, repeat } from '../../pace';
import type { SpatialIndex } from '../../spatial/spatial-index';

/** Gives each point without a label that of the nearest of `cores`, which rise, unless that is beyond a radius. */
export async function joinNearest(
  index: SpatialIndex,
  labels: Int32Array,
  cores: Int32Array,
  radius: number,
  pace: Pace,
): Promise<void> {
  const nearestTo = await index.nearestAmong(cores);
  await repeat(index.count, pace, (point) => {
    if (labels[point] >= 0) return;
    const nearest = nearestTo(point);
    if (index.distance(point, nearest) <= radius) labels[point] = labels[nearest];
  });
}
