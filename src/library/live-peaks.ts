import { findPeaks, selectable } from '../analysis/find-peaks';
import { checkSettings, resolveSettings } from '../analysis/settings/defaults';
import { fieldsOf, PEAK_FIELDS } from '../analysis/settings/fields';
import type { PeakSettings } from '../analysis/settings/schema';
import { surveyNow } from '../analysis/survey-now';
import { DELTAS } from '../engine/deltas/registry';
import { InputError } from '../engine/input-error';
import { LiveTree } from '../engine/live/live-tree';
import { type Metric, underMetric } from '../engine/metric';
import { reserveTree } from '../engine/peaks/dependent-tree';
import type { ResolvedSettings } from '../engine/peaks/settings';
import { checkedPoints, pointCount, type Points } from '../engine/points';
import { withEngine } from '../workers/engine';
import { type DensityPeaks, type DensityPeaksOptions, progressTo, ruleOf, withAssign } from './density-peaks';
import { checkOptionNames, PEAK_OPTIONS } from './known-options';

export interface LivePeaks {
  /** Returns the point's id. Ids rise, and none is used twice. */
  insert(point: ArrayLike<number>): number;
  remove(id: number): void;
  /** The result for the living points. Row i, also in `parent`, is the one with the i-th smallest id. */
  snapshot(): DensityPeaks;
}

/** Path δ costs O(n²) at a snapshot, so with more points than this it is used only if asked for. */
const CHOSEN_PATH_SIZE = 10_000;

/** With under 2 points nothing can be chosen from them, so the settings must need no default that depends on them. */
async function settingsWithoutPoints({ delta, ...rest }: PeakSettings, dims: number): Promise<ResolvedSettings> {
  const refuse = (name: string): never => {
    throw new InputError(`With fewer than 2 points to start from, there is no default for ${name}. Give one.`);
  };
  if (delta === 'auto') return refuse('the kind of δ');
  const settings = await resolveSettings({ ...rest, delta }, 0, dims, () => refuse('the cutoff'));
  return 'k' in settings && rest.k === undefined ? refuse('k') : settings;
}

function checkedPoint(point: ArrayLike<number>, dims: number | undefined, metric?: Metric): Points {
  if (typeof point !== 'object' || !(point?.length >= 1)) {
    throw new InputError('A point must be an array of one or more numbers, as in [1, 2].');
  }
  if (dims !== undefined && point.length !== dims) {
    throw new InputError(`The point has ${point.length} coordinates, but the others have ${dims}.`);
  }
  for (let k = 0; k < point.length; k++) {
    if (Number.isFinite(point[k])) continue;
    const shown = typeof point[k] === 'string' ? JSON.stringify(point[k]) : String(point[k]);
    throw new InputError(`The point has ${shown} as coordinate ${k}; it must be a finite number.`);
  }
  return underMetric({ data: Float64Array.from(point), dims: point.length }, metric, () => 'The point');
}

async function startFrom(points: Points, asked: PeakSettings, options: DensityPeaksOptions): Promise<LiveTree> {
  const { workers, signal } = options;
  const count = pointCount(points);
  // Unlike in a fixed set of points, k may be more than there are points so far.
  const k = asked.k && Math.min(asked.k, count - 1);
  const delta = asked.delta ?? (count > CHOSEN_PATH_SIZE ? 'direct' : undefined);
  const { settings, ...start } = await withEngine({ workers }, (engine) =>
    findPeaks(engine, points, { ...asked, k, delta }, { signal, onProgress: progressTo(options) }),
  );
  return new LiveTree(points, 'k' in settings ? { ...settings, k: asked.k ?? settings.k } : settings, start);
}

/**
 * Density peaks of points that come and go. With the `cutoff` density and direct δ, an edit touches only the points
 * near it, and a snapshot has the same bits as `densityPeaks` of the living points. With other settings, a snapshot
 * after an edit computes everything anew, on the calling thread.
 *
 * The first points have the ids 0 to n − 1, and fix every default. There may be none.
 *
 * @example
 * const live = await livePeaks([[0], [1], [10]], { density: 'cutoff', cutoff: 1 });
 * const id = live.insert([2]); // 3
 * live.remove(0);
 * live.snapshot().rho; // 2 1 2, for the points 1, 10 and 2
 */
export async function livePeaks(
  points: Parameters<typeof checkedPoints>[0],
  options: Omit<DensityPeaksOptions, 'approximate' | 'weights'> = {},
): Promise<LivePeaks> {
  const { metric = 'euclidean', signal } = options;
  signal?.throwIfAborted();
  if ('approximate' in options && options.approximate) throw new InputError('livePeaks has no approximate neighbours.');
  if ('weights' in options && options.weights !== undefined) {
    throw new InputError('livePeaks cannot take weights. Insert a point several times, or call densityPeaks.');
  }
  checkOptionNames('livePeaks', options, PEAK_OPTIONS);
  const rule = ruleOf(options);
  const given = Array.isArray(points) && points.length === 0 ? undefined : checkedPoints(points);
  const first = underMetric(given ?? { data: new Float64Array(0), dims: 2 }, metric);
  const count = pointCount(first);
  const asked = fieldsOf(options as DensityPeaksOptions, PEAK_FIELDS);
  if (asked.k !== undefined && !(Number.isInteger(asked.k) && asked.k >= 1)) {
    throw new InputError(`k must be a whole number of at least 1, not ${String(asked.k)}.`);
  }
  checkSettings(asked, Infinity);
  const settings = count > 1 ? undefined : await settingsWithoutPoints(asked, first.dims);
  // A snapshot cannot wait for code.
  if (settings) await DELTAS[settings.delta].load();
  const emptyTree = (like: Points): LiveTree =>
    new LiveTree({ ...like, data: new Float64Array(0) }, settings!, { tree: reserveTree(0).result });

  // An empty array does not say how many coordinates a point has, so the first insertion does.
  let dims = given?.dims;
  let live = count > 0 ? await startFrom(first, asked, options) : emptyTree(first);
  return {
    insert(point) {
      const prepared = checkedPoint(point, dims, metric);
      if (dims === undefined) live = emptyTree(prepared);
      dims = point.length;
      return live.insert(prepared.data);
    },
    remove: (id) => live.remove(id),
    snapshot: () =>
      withAssign(selectable({ ...live.snapshot(), settings: live.settings }, live.points(), surveyNow), rule),
  };
}
