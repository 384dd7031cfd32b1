/** Takes the quickest way to the neighbours of many points in many dimensions, by what a sample of them costs. */
import { evenSample } from '../../even-sample';
import { between, type OnProgress } from '../../pace';
import type { Runner } from '../../runtime/runner';
import type { NeighbourGraph } from '../spatial-index';
import type { Subset } from './coded';
import { GapLists } from './gap-lists';
import { horizonsFor } from './horizon';
import { cellsOf, type Group, type Horizon, listGroups, NO_HORIZON, searchGroups } from './neighbours';
import { type Projected, projectedOf } from './projected';

/** Exact neighbours are found whenever they take no longer than this on one core: about 10 s on two. */
const SLOW_SECONDS = 20;
/** An approximate graph is used only if it lists this share of a sample's true neighbours. */
export const LEAST_RECALL = 0.95;
/** What an approximate search aims for, the second time if the first falls short. It mostly gets 0.02 more. */
const AIMS = [0.95, 0.99];
/** It is tried only if it takes under this share of the exact search's time. */
const WORTHWHILE = 0.7;
const SAMPLE_SIZE = 384;
/** Where more than a few points have this many near ties, codes are too coarse for the data. */
const MOST_TIES = 1024;
const FEW = 0.02;

/** Different seeds give samples that are independent. */
function sampleOf({ order, starts }: Projected, seed: number): Group[] {
  let cell = 0;
  return Array.from(evenSample(order.length, SAMPLE_SIZE, seed), (position) => {
    while (starts[cell + 1] <= position) cell++;
    return [cell, position, 1];
  });
}

interface Probe {
  /** Estimates for all the points on one core, by this search and by the k-d tree. They come from counts, so never vary. */
  seconds: number;
  treeSeconds: number;
  /** Enough for nearly every point. */
  room: number;
  crowded: Group[];
}

async function probe(projected: Projected, lists: GapLists, sample: Group[], horizon: Horizon): Promise<Probe> {
  const { order } = projected;
  const { dims } = projected.points;
  const sizes: number[] = [];
  const pass = { room: lists.k + MOST_TIES, horizon };
  const { tests, crowded } = await searchGroups(projected, lists, sample, pass, { onList: (size) => sizes.push(size) });
  const [boxes, heads, bodies, codes] = tests;
  const floats = sizes.reduce((sum, size) => sum + size);
  // Nanoseconds for each test, as measured on one core of a server of 2024.
  const seconds = 10 * boxes + 1.3 * heads + bodies / 8 + codes * (5 + dims / 18) + floats * dims;
  const each = order.length / sample.length / 1e9;
  return {
    seconds: seconds * each,
    treeSeconds: heads * (1.3 + dims / 30) * each,
    room: 16 + 2 * sizes.sort((a, b) => a - b)[Math.floor((1 - FEW) * sizes.length)],
    crowded,
  };
}

/** Fills in the lists approximately and returns their recall, unless that would save little or falls short. */
async function approximate(
  projected: Projected,
  lists: GapLists,
  sample: Group[],
  { seconds, room, crowded }: Probe,
  onProgress: OnProgress,
): Promise<number | undefined> {
  const { k, gaps } = lists;
  // The recall is measured on points that had no part in setting the horizon.
  const judges = sampleOf(projected, 2);
  await listGroups(projected, lists, [...crowded, ...judges], { room, horizon: NO_HORIZON });
  const judged = judges.map(([, position]) => projected.order[position] * k);
  const reaches = judged.map((list) => gaps[list + k - 1]);
  const horizonFor = horizonsFor(projected, lists, sample);

  for (const horizon of AIMS.map(horizonFor)) {
    if ((await probe(projected, lists, sample, horizon)).seconds > WORTHWHILE * seconds) break;
    await listGroups(projected, lists, cellsOf(projected), { room, horizon }, onProgress);
    lists.reciprocate();
    // A listed point counts if it is as near as the true k-th neighbour, so that ties do not matter.
    const hits = judged.map((list, i) => gaps.subarray(list, list + k).filter((gap) => gap <= reaches[i]).length);
    const recall = hits.reduce((sum, each) => sum + each) / (judged.length * k);
    if (recall >= LEAST_RECALL) return recall;
  }
  return undefined;
}

export interface WideOptions {
  onProgress?: OnProgress;
  /** See `neighbours` in spatial-index.ts. */
  onApproximate?: (recall: number) => void;
  slowSeconds?: number;
}

/** Undefined if a k-d tree would be quicker. It takes the runner's whole heap. k is at least 1, and below the number of points. */
export async function quickestNeighbours(
  runner: Runner,
  subset: Subset,
  k: number,
  { onProgress = () => {}, onApproximate, slowSeconds = SLOW_SECONDS }: WideOptions = {},
): Promise<NeighbourGraph | undefined> {
  const projected = await projectedOf(runner, subset, between(onProgress, 0, 0.2));
  const [lists, sample] = [new GapLists(subset, k), sampleOf(projected, 1)];
  const exact = await probe(projected, lists, sample, NO_HORIZON);
  const hasManyTies = exact.room > 4 * k + 64;
  if (exact.crowded.length > FEW * sample.length || (hasManyTies && exact.treeSeconds < exact.seconds))
    return undefined;

  const searching = between(onProgress, 0.2, 1);
  const recall =
    onApproximate && exact.seconds > slowSeconds && (await approximate(projected, lists, sample, exact, searching));
  if (recall) onApproximate(recall);
  else await listGroups(projected, lists, cellsOf(projected), { room: exact.room, horizon: NO_HORIZON }, searching);
  return lists.toGraph();
}
