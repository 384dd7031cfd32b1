/** Finds a sample's density peaks at several scales. It takes the same time for any number of points. */
import { bestOf } from '../best-of';
import { indexAmong, type SpatialIndex } from '../spatial/spatial-index';
import { dimensionAt, heightsAt, linksOf, roughnessOf } from './landscape';
import { basinsOf, type Relief, reliefOf } from './summits';

/** The numbers of neighbours that density is measured over: few show narrow gaps, and many show shallow valleys. */
const RANKS = [8, 16, 32, 64, 128];

const FEW_PLACES = 12;
const STACK = 5;

export interface Survey {
  reliefs: Relief[];
  /** For each point, its place among the distinct points, which the reliefs are of. */
  placeOf: Int32Array;
}

function distinctOf(index: SpatialIndex): { members: number[]; weights: Float64Array; placeOf: Int32Array } {
  const placeOf = new Int32Array(index.count).fill(-1);
  const members: number[] = [];
  const weights: number[] = [];
  for (let point = 0; point < index.count; point++) {
    if (placeOf[point] >= 0) continue;
    const equals = index.within(point, 0);
    for (const equal of equals) placeOf[equal] = members.length;
    members.push(point);
    weights.push(equals.length);
  }
  return { members, weights: Float64Array.from(weights), placeOf };
}

async function reliefsOf(index: SpatialIndex, weights: Float64Array): Promise<Relief[]> {
  const { count } = index;
  const dims = 'tree' in index ? index.space.dims : Infinity;
  const ranks = RANKS.filter((rank) => rank <= count / 3);
  if (ranks.length === 0) ranks.push(Math.ceil(count / 3));
  const graph = await index.neighbours(Math.min(count - 1, Math.max(16, ...ranks)));
  const dimension = dimensionAt(graph, 0, dims);
  const links = linksOf(graph, dimension);
  const roughness = roughnessOf(graph, dimension);
  return ranks.map((rank) =>
    reliefOf(heightsAt(graph, weights, rank, dimensionAt(graph, rank, dims)), links, rank, roughness),
  );
}

/** Many rows in a few places have no neighbourhoods to measure. Each place that holds a stack of them is a peak. */
function stacksOf(weights: Float64Array): Relief {
  const summits = [...weights.keys()]
    .filter((point) => weights[point] >= STACK)
    .sort((a, b) => weights[b] - weights[a])
    .map((point) => ({ point, size: 1, excess: Infinity }));
  return { summits, clear: summits.length, uphill: new Int32Array(weights.length).fill(-1) };
}

export async function surveyOf(index: SpatialIndex): Promise<Survey> {
  const { members, weights, placeOf } = distinctOf(index);
  if (members.length < FEW_PLACES && index.count >= STACK * members.length)
    return { reliefs: [stacksOf(weights)], placeOf };
  if (members.length < 4) return { reliefs: [], placeOf };
  return { reliefs: await reliefsOf(await indexAmong(index, members), weights), placeOf };
}

/** An excess beyond this says no more. */
const CERTAIN = 10;
const excessAt = ({ summits }: Relief, place: number): number =>
  Math.max(0, Math.min(CERTAIN, summits[place]?.excess ?? 0));

/** How clearly the first `count` summits stand apart from the rest. */
const marginAt = (relief: Relief, count: number): number => excessAt(relief, count - 1) - excessAt(relief, count);

/** Of equal scores the last wins: the larger scale, or the higher count. */
const best = <T>(items: T[], score: (item: T) => number): T | undefined => bestOf(items.toReversed(), score);

/** The most peaks that stand out at any one scale; or up to a tenth fewer, at a scale that shows those more clearly. */
export function clearCount({ reliefs }: Survey): number {
  const most = Math.max(...reliefs.map(({ clear }) => clear));
  const close = reliefs.filter(({ clear }) => clear >= 0.9 * most);
  return best(close, (relief) => marginAt(relief, relief.clear))?.clear ?? 1;
}

/** The count in a range with the widest margin at any scale, if one has any. */
export function likelyCount({ reliefs }: Survey, from: number, to: number): number | undefined {
  const counts = Array.from({ length: Math.max(0, to - from + 1) }, (_, i) => from + i);
  const margin = (count: number): number => Math.max(0, ...reliefs.map((relief) => marginAt(relief, count)));
  return best(counts.filter(margin), margin);
}

/** Each point's basin, or −1, at the scale that shows `count` peaks best. There are fewer if no scale has as many. */
export function basinsFor({ reliefs, placeOf }: Survey, count: number): Int32Array {
  const relief = best(
    reliefs,
    (each) => Math.min(count, each.summits.length) * 100 + +(each.clear === count) * 50 + marginAt(each, count),
  );
  if (!relief?.summits.length) return new Int32Array(placeOf.length);
  const basins = basinsOf(relief, count);
  return placeOf.map((place) => basins[place]);
}
