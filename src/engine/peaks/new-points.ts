/**
 * Labels for points that were not clustered. Each is taken alone and changes nothing: it is noise if its ρ among the
 * clustered points is below ρmin, and else gets the label of the nearest point that has a cluster or was made noise by
 * hand. A point equal to a clustered one gets its label.
 * O(log n) a point in few dimensions, and a count of its neighbours if ρmin is above 0.
 */
import { DENSITIES, type ResolvedDensity, sizeOf } from '../densities/registry';
import { distanceFor } from '../metric';
import { everyoneOf } from '../order';
import type { OnProgress } from '../pace';
import { pointCount, type Points } from '../points';
import { indexAmong, type TreeIndex } from '../spatial/spatial-index';
import { NOISE } from './selection';

export async function labelNewPoints(
  index: TreeIndex,
  {
    settings,
    rhoMin,
    rho,
    labels,
  }: { settings: ResolvedDensity; rhoMin: number; rho: Float64Array; labels: Int32Array },
  fresh: Points,
  onProgress?: OnProgress,
): Promise<Int32Array> {
  const { data, dims } = fresh;
  const between = distanceFor(fresh);
  const members = everyoneOf(labels.length).filter((point) => labels[point] !== NOISE || rho[point] >= rhoMin);
  const clustered = await indexAmong(index, members);

  function labelAt(at: number): number {
    if (rhoMin > 0) {
      const distanceTo = (point: number): number => between(data, at, index.space.data, point * dims);
      const nearest = index.nearestTo(data, at);
      if (distanceTo(nearest) === 0) return labels[nearest];
      const within = (radius: number): Float64Array => Float64Array.from(index.around(data, at, radius), distanceTo);
      if (DENSITIES[settings.density].isBelow(rhoMin, within, sizeOf(settings))) return NOISE;
    }
    return labels[members[clustered.nearestTo(data, at)]];
  }

  const found = new Int32Array(pointCount(fresh));
  for (let point = 0; point < found.length; point++) {
    found[point] = labelAt(point * dims);
    if (point % 64 !== 0) continue;
    onProgress?.(point / found.length);
    await index.pause();
  }
  return found;
}
