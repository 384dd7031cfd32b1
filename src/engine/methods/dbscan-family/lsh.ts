/**
 * "Almost Linear Time Density Level Set Estimation via DBSCAN": a point is core if its cell of side 2·eps is full, and
 * cores that share a cell of a randomly shifted grid are linked. No distance is measured. O(n·d) for each round.
 */
import { distanceOfGap, straightRadius } from '../../metric';
import { everyoneOf } from '../../order';
import { during, type Pace } from '../../pace';
import type { Points } from '../../points';
import type { TreeIndex } from '../../spatial/spatial-index';
import { UnionFind } from '../../union-find';
import { defaultEps } from '../k-distances';
import { type Context, paceOf, type Run, type Values } from '../method';
import { binner } from './binning';
import { boxOf } from './box';
import { attach, labelsOf } from './exact/search';
import { joinNearest } from './nearest-core';

const DEFAULT_CORE_SHARE = 2 / 3;
const LADDER_STEP = 1.25;

const originOf = (points: Points, { origin }: Values): Float64Array =>
  origin === 'zero' ? new Float64Array(points.dims) : boxOf(points).low;

/** The first eps, going up from half the knee, at which most points are core. */
export async function defaultHalfSide(context: Context, values: Values): Promise<number> {
  const { space, count, pause } = context.index as TreeIndex;
  const minPts = Number(values.minPts);
  const [bin, origin, { width }] = [binner(space), originOf(space, values), boxOf(space)];
  let side = straightRadius(space, await defaultEps(context, minPts));
  for (; side <= width; side *= LADDER_STEP) {
    const { sizes } = await bin({ origin, side }, { pause, onProgress() {} });
    if (sizes.reduce((cores, size) => cores + (size >= minPts ? size : 0), 0) >= DEFAULT_CORE_SHARE * count) break;
  }
  return distanceOfGap((side / 2) ** 2, space.metric);
}

export const lshDbscan: Run = async (context, values) => {
  const { eps, minPts, rounds } = values as Record<string, number>;
  const { space, count } = context.index as TreeIndex;
  const [bin, origin, side] = [binner(space), originOf(space, values), 2 * straightRadius(space, eps)];
  const paceOfRound = (round: number): Pace =>
    during(paceOf(context), round / (rounds + 2), (round + 1) / (rounds + 2));

  const base = await bin({ origin, side }, paceOfRound(0));
  const core = new Uint8Array(count).map((_, point) => +(base.sizes[base.cellOf[point]] >= minPts));
  const anchors = new Int32Array(count).fill(-1);
  if (!core.includes(1)) return { labels: anchors, core, notes: ['No cell holds minPts points. Try a larger eps.'] };

  const sets = new UnionFind(count);
  for (let round = 1; round <= rounds; round++) {
    const shift = context.random.uniform() * side;
    const { cellOf, sizes } = await bin({ origin: origin.map((x) => x - shift), side }, paceOfRound(round));
    const firstCore = new Int32Array(sizes.length).fill(-1);
    for (let point = 0; point < count; point++) {
      if (core[point] && firstCore[cellOf[point]] < 0) firstCore[cellOf[point]] = point;
      else if (core[point]) sets.union(point, firstCore[cellOf[point]]);
    }
    for (let point = 0; point < count; point++) {
      if (!core[point] && anchors[point] < 0) anchors[point] = firstCore[cellOf[point]];
    }
  }
  const labels = attach(labelsOf(sets, core), anchors);
  if (values.assign === 'all') {
    const cores = everyoneOf(count).filter((point) => core[point]);
    await joinNearest(context.index, labels, cores, Infinity, paceOfRound(rounds + 1));
  }
  return { labels, core };
};
