/**
 * Labels for points that were not clustered. Each is taken alone and changes nothing: it is noise if its ρ among the
 * clustered points is below ρmin, and else gets the label of the nearest point that has a cluster or was made noise by
 * hand. A point equal to a clustered one gets its label.
 * O(log n) a point in few dimensions, and a count of its neighbours if ρmin is above 0.
 */
import { DENSITIES, type ResolvedDensity, sizeOf } from '../densities/registry';
import { NearestWeight, placesListed, placesOf } from '../densities/weighted-neighbours';
import { distanceFor } from '../metric';
import { everyoneOf, risingOrder } from '../order';
import type { OnProgress } from '../pace';
import { pointCount, type Points } from '../points';
import { indexAmong, type TreeIndex } from '../spatial/spatial-index';
import { weightsOf } from '../weights';
import { NOISE } from './selection';

/** For clustered points that have weights: the ρ of the new point that starts at `data[at]`, and equals none of them. */
async function weightedRho(
  index: TreeIndex,
  settings: ResolvedDensity,
  fresh: Points,
): Promise<(at: number) => number> {
  const [density, size, { values, unit }] = [DENSITIES[settings.density], sizeOf(settings), weightsOf(index.space)!];
  const between = distanceFor(fresh);
  const distanceTo =
    ({ space }: TreeIndex, at: number) =>
    (point: number) =>
      between(fresh.data, at, space.data, point * space.dims);
  function within(among: TreeIndex, weights: Float64Array, at: number, radius: number) {
    const near = among.around(fresh.data, at, radius).toSorted();
    return {
      distances: Float64Array.from(near, distanceTo(among, at)),
      weights: Float64Array.from(near, (point) => weights[point]),
    };
  }
  if (density.parameter === 'cutoff')
    return (at) => density.ofNewPoint((radius) => within(index, values, at, radius), unit, size);

  const { members, weights: shares } = placesOf(index.space);
  const places = await indexAmong(index, members);
  const [listed, nearest] = [placesListed(size, members.length), new NearestWeight(size)];
  return (at) => {
    let radius = distanceTo(places, at)(places.nearestTo(fresh.data, at));
    for (let step = radius / 64; places.around(fresh.data, at, radius).length < listed; step *= 2) radius += step;
    const { distances, weights } = within(places, shares, at, radius);
    for (const i of risingOrder(distances).subarray(0, listed))
      if (!nearest.isFull) nearest.add(distances[i], weights[i]);
    return nearest.finish(density).rho;
  };
}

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
  const rhoAt = rhoMin > 0 && index.space.weights ? await weightedRho(index, settings, fresh) : undefined;

  function labelAt(at: number): number {
    if (rhoMin > 0) {
      const distanceTo = (point: number): number => between(data, at, index.space.data, point * dims);
      const nearest = index.nearestTo(data, at);
      if (distanceTo(nearest) === 0) return labels[nearest];
      const within = (radius: number): Float64Array => Float64Array.from(index.around(data, at, radius), distanceTo);
      if (rhoAt ? rhoAt(at) < rhoMin : DENSITIES[settings.density].isBelow(rhoMin, within, sizeOf(settings)))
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
