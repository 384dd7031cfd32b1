/**
 * Labels for points that were not clustered. Each is taken alone and changes nothing: it is noise if its ρ among the
 * clustered points is below ρmin, and else joins the cluster of the nearest point that has one. A point equal to a
 * clustered one gets its label. O(log n) a point in few dimensions, and a count of its neighbours if ρmin is above 0.
 */
import { distanceFor } from '../metric';
import { everyoneOf } from '../order';
import type { OnProgress } from '../pace';
import { pointCount, type Points } from '../points';
import { indexAmong, type TreeIndex } from '../spatial/spatial-index';
import { NOISE } from './selection';
import type { ResolvedDensity } from './settings';

/** In units of d_cut. Each term beyond the last is below 1e-15. */
const GAUSSIAN_REACHES = [1, 3, 6];

/** `distancesWithin` gives the point's distances to the clustered points within a radius. */
function isNoise(
  settings: ResolvedDensity,
  rhoMin: number,
  distancesWithin: (radius: number) => Float64Array,
): boolean {
  if (settings.density === 'knn') {
    // ρ ≥ ρmin asks for k distances that add up to at most 1 / ρmin.
    for (let radius = 1 / rhoMin / settings.k; ; radius *= 2) {
      const nearest = distancesWithin(radius).sort().subarray(0, settings.k);
      const atLeast = nearest.reduce((sum, d) => sum + d, (settings.k - nearest.length) * radius);
      if (1 / atLeast < rhoMin) return true;
      if (nearest.length === settings.k) return false;
    }
  }
  const { density, cutoff } = settings;
  if (density === 'cutoff') return distancesWithin(cutoff).length + 1 < rhoMin;
  return GAUSSIAN_REACHES.every(
    (reach) => distancesWithin(reach * cutoff).reduce((sum, d) => sum + Math.exp(-((d / cutoff) ** 2)), 0) < rhoMin,
  );
}

export async function labelNewPoints(
  index: TreeIndex,
  { settings, rhoMin, labels }: { settings: ResolvedDensity; rhoMin: number; labels: Int32Array },
  fresh: Points,
  onProgress?: OnProgress,
): Promise<Int32Array> {
  const { data, dims } = fresh;
  const between = distanceFor(fresh);
  const members = everyoneOf(labels.length).filter((point) => labels[point] !== NOISE);
  const clustered = await indexAmong(index, members);

  function labelAt(at: number): number {
    if (rhoMin > 0) {
      const distanceTo = (point: number): number => between(data, at, index.space.data, point * dims);
      const nearest = index.nearestTo(data, at);
      if (distanceTo(nearest) === 0) return labels[nearest];
      if (isNoise(settings, rhoMin, (radius) => Float64Array.from(index.around(data, at, radius), distanceTo)))
        return NOISE;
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
