/** The density's peaks at each scale, with their prominence in units of chance. */
import type { Steps } from '../../steps';
import type { Join } from '../hierarchy';
import type { Adjacency } from './adjacency';
import { peakLevels, type Prominence } from './chance';
import { heightsOf, type Terrain } from './heights';
import { saddlesOf } from './saddles';

/** The numbers of neighbours that density is measured over: few show narrow valleys, and many show shallow ones. */
const SCALES = [8, 16, 32, 64, 128];
/** A peak needs half a neighbourhood of points above its saddle, or this many. */
const ENOUGH_POINTS = 10;

export interface Valley extends Join, Prominence {
  /** The lower peak's log density less the saddle's. */
  rise: number;
}

export interface Basins {
  scale: number;
  heights: Float64Array;
  basinOf: Int32Array;
  valleys: Valley[];
}

/** The longest lists that are affordable for so many points. */
export const widestScale = (count: number): number => (count <= 17_000 ? 128 : count <= 66_000 ? 32 : 16);

/** As in d'Errico et al., "Automatic topography of high-dimensional data sets", a rise is set against its own error. */
function basinsAt(terrain: Terrain, adjacency: Adjacency, scale: number, roughness: number): Basins {
  const { heights, precisions, dimensions } = heightsOf(terrain, scale);
  const { saddles, basinOf } = saddlesOf(heights, adjacency, Math.max(2, Math.min(scale / 2, ENOUGH_POINTS)));
  const { binRoughness } = terrain;
  const valleys = saddles.map(({ a, b, peak, size }) => {
    const rise = heights[peak] - heights[a];
    const component = terrain.componentOf[a];
    const local = binRoughness && Math.max(binRoughness[a], binRoughness[peak]);
    const errors = (rise * Math.sqrt(Math.min(precisions[component], size))) / (local ?? roughness);
    return { a, b, rise, errors, breadth: size / scale, dimension: dimensions[component], level: NaN };
  });
  peakLevels(valleys, terrain.sizes.length, heights.length).forEach((level, v) => (valleys[v].level = level));
  return { scale, heights, basinOf, valleys };
}

/** The finest of the `SCALES` first. None takes in more than a third of the points. */
export function* basinsAtScales(
  terrain: Terrain,
  adjacency: Adjacency,
  roughness: number,
  finest = 0,
): Steps<Basins[]> {
  const { k, count } = terrain.graph;
  const scales = SCALES.filter((scale) => scale >= finest && scale <= Math.min(k, count / 3));
  const found: Basins[] = [];
  for (const scale of scales.length > 0 ? scales : [Math.min(k, Math.ceil(count / 3))]) {
    found.push(basinsAt(terrain, adjacency, scale, roughness));
    yield;
  }
  // Bins need no more than those that adjoin them.
  if (terrain.binRoughness && terrain.dims <= 2) found.push(basinsAt(terrain, adjacency, 2 * terrain.dims, 1));
  return found;
}
