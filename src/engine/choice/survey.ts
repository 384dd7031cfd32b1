/** Finds a sample's density peaks at several scales. It takes the same time for any number of points. */
import { bestOf } from '../best-of';
import { dimensionAt, roughnessOf } from '../spatial/dimension';
import { distinctOf } from '../spatial/distinct';
import type { Search } from '../spatial/search';
import { type Steps, wait } from '../steps';
import { heightsAt, linksOf } from './landscape';
import { basinsOf, type PeaksAtScale, peaksOf } from './prominence';

/** The numbers of neighbours that density is measured over: few show narrow gaps, and many show shallow valleys. */
const RANKS = [8, 16, 32, 64, 128];

/** Rows count as stacks if they lie in fewer places than FEW_PLACES, with at least STACK rows to a place on average. */
const FEW_PLACES = 12;
const STACK = 5;

export interface Survey {
  scales: PeaksAtScale[];
  /** For each point, its place among the distinct points, which the peaks are numbered by. */
  placeOf: Int32Array;
}

function* scalesOf(search: Search, weights: Float64Array): Steps<PeaksAtScale[]> {
  const { count, space } = search;
  const dims = 'matrix' in space ? Infinity : space.dims;
  const ranks = RANKS.filter((rank) => rank <= count / 3);
  if (ranks.length === 0) ranks.push(Math.ceil(count / 3));
  const graph = yield* wait(search.neighbours(Math.min(count - 1, Math.max(16, ...ranks))));
  const dimension = dimensionAt(graph, 0, dims);
  const links = linksOf(graph, dimension);
  const roughness = roughnessOf(graph, dimension);
  return ranks.map((rank) =>
    peaksOf(heightsAt(graph, weights, rank, dimensionAt(graph, rank, dims)), links, rank, roughness),
  );
}

/** Many rows in a few places have no neighbourhoods to measure. Each place that holds a stack of them is a peak. */
function stacksOf(weights: Float64Array): PeaksAtScale {
  const peaks = [...weights.keys()]
    .filter((point) => weights[point] >= STACK)
    .sort((a, b) => weights[b] - weights[a])
    .map((point) => ({ point, size: 1, excess: Infinity }));
  return { peaks, significant: peaks.length, uphill: new Int32Array(weights.length).fill(-1) };
}

export function* surveyOf(search: Search): Steps<Survey> {
  const { members, weights, memberOf: placeOf } = distinctOf(search.space);
  if (members.length < FEW_PLACES && weights.reduce((sum, each) => sum + each, 0) >= STACK * members.length)
    return { scales: [stacksOf(weights)], placeOf };
  if (members.length < 4) return { scales: [], placeOf };
  return { scales: yield* scalesOf(yield* wait(search.among(members)), weights), placeOf };
}

/** A peak whose prominence exceeds chance by this many standard errors is certain, and a higher one counts as no surer. */
const CERTAIN = 10;
const excessAt = ({ peaks }: PeaksAtScale, place: number): number =>
  Math.max(0, Math.min(CERTAIN, peaks[place]?.excess ?? 0));

/** How clearly the first `count` peaks stand apart from the rest. */
const marginAt = (scale: PeaksAtScale, count: number): number => excessAt(scale, count - 1) - excessAt(scale, count);

/** Of equal scores the last wins: the larger scale, or the higher count. */
const best = <T>(items: T[], score: (item: T) => number): T | undefined => bestOf(items.toReversed(), score);

/** The most peaks that stand out at any one scale; or up to a tenth fewer, at a scale that shows those more clearly. */
export function significantCount({ scales }: Survey): number {
  const most = Math.max(...scales.map(({ significant }) => significant));
  const close = scales.filter(({ significant }) => significant >= 0.9 * most);
  return best(close, (scale) => marginAt(scale, scale.significant))?.significant ?? 1;
}

/** Each point's basin, or −1, at the scale that shows `count` peaks best. There are fewer if no scale has as many. */
export function basinsFor({ scales, placeOf }: Survey, count: number): Int32Array {
  const scale = best(
    scales,
    (each) => Math.min(count, each.peaks.length) * 100 + +(each.significant === count) * 50 + marginAt(each, count),
  );
  if (!scale?.peaks.length) return new Int32Array(placeOf.length);
  const basins = basinsOf(scale, count);
  return placeOf.map((place) => basins[place]);
}
