/**
 * Follows points in the plane from one state to the next. It works out what changed, and makes those edits to a live
 * tree where that is quicker than computing anew. Either way gives the same result, so undo needs nothing special.
 */
import { type Peaks, rankPeaks } from '../../../analysis/compute-tree';
import { findPeaks } from '../../../analysis/find-peaks';
import { isIncremental, LiveTree } from '../../../engine/live/live-tree';
import { matchKeys } from '../../../engine/live/match-keys';
import { copyOf, reserveTree } from '../../../engine/peaks/dependent-tree';
import { arrange, type Arranged } from '../../../figures/arrange';
import { Engine } from '../../../workers/engine';

export interface KeyedPoints {
  /** A name for each point that lasts through edits. They rise. */
  keys: Float64Array;
  /** x and y, point after point. */
  data: Float64Array;
  density: 'cutoff' | 'gaussian';
  /** Left out for the default. */
  cutoff?: number;
  /** Left out for the straight line. */
  delta?: 'path';
}

export interface Followed extends Omit<Peaks, 'tree'>, Arranged {
  /** How many points were inserted, removed or moved; undefined if all was computed anew. */
  edits?: number;
  ms: number;
}

interface Held {
  points: KeyedPoints;
  peaks: Peaks;
  /** Built at the first edit, so that a drag of d_cut does not pay for it. */
  live?: { tree: LiveTree; ids: Float64Array };
}

/** An edit costs about this many neighbours besides its own, and a whole computation this many for each point. */
const EDIT_COST = 100;
const POINT_COST = 1;
/** Edits that cost less than this take a few milliseconds, however few the points. */
const SMALL_COST = 20_000;

export class Follower {
  private readonly engine = new Engine();
  private held?: Held;

  /** Await each answer before asking again. Its arrays are the caller's. */
  async follow(points: KeyedPoints): Promise<Followed> {
    const began = performance.now();
    const before = this.held;
    this.held = undefined;
    const edited = before && edit(before, points);
    const { peaks } = (this.held = edited ?? { points, peaks: await this.compute(points) });
    const ms = performance.now() - began;
    const { settings, neighbours, width } = peaks;
    // While only the points change, clusters inherit their colours.
    const isStroke = points.cutoff !== undefined && points.cutoff === before?.points.cutoff;
    // A live tree holds the result itself. Otherwise the first edit will need it.
    const given = edited ? peaks : { ...peaks, tree: copyOf(peaks.tree) };
    const arranged = arrange(rankPeaks(given), { data: points.data, dims: 2 }, isStroke);
    return { settings, neighbours, width, ...arranged, edits: edited?.edits, ms };
  }

  private async compute({ data, density, cutoff, delta }: KeyedPoints): Promise<Peaks> {
    if (data.length > 0)
      return findPeaks(this.engine, { data, dims: 2 }, { density, cutoff, delta: delta ?? 'direct' });
    return {
      tree: reserveTree(0).result,
      settings: { density, cutoff: cutoff ?? 1, delta: 'direct' },
      neighbours: 0,
      width: 0,
    };
  }
}

function edit({ points: old, peaks, live }: Held, points: KeyedPoints): (Held & { edits: number }) | undefined {
  const { settings } = peaks;
  const { keys, data } = points;
  const sameSettings = settings.density === points.density && 'cutoff' in settings && settings.cutoff === points.cutoff;
  if (!sameSettings || points.delta || !isIncremental(settings)) return undefined;

  const was = matchKeys(old.keys, keys);
  const kept = was.findLastIndex((row) => row >= 0) + 1;
  // A live tree puts a new point last, which is not where one that undo brings back belongs.
  if (was.subarray(0, kept).includes(-1)) return undefined;
  const moved: number[] = [];
  for (let row = 0; row < kept; row++) {
    if (data[2 * row] !== old.data[2 * was[row]] || data[2 * row + 1] !== old.data[2 * was[row] + 1]) moved.push(row);
  }
  const edits = old.keys.length - kept + moved.length + keys.length - kept;
  if ((edits + moved.length) * (EDIT_COST + peaks.neighbours) > SMALL_COST + POINT_COST * keys.length) return undefined;

  const { tree, ids: oldIds } = live ?? {
    tree: new LiveTree({ data: old.data, dims: 2 }, settings, peaks),
    ids: old.keys.map((_, row) => row),
  };
  const ids = new Float64Array(keys.length);
  const placeOf = (row: number): Float64Array => data.subarray(2 * row, 2 * row + 2);
  for (let oldRow = 0, row = 0; oldRow < oldIds.length; oldRow++) {
    if (row < kept && was[row] === oldRow) ids[row++] = oldIds[oldRow];
    else tree.remove(oldIds[oldRow]);
  }
  for (const row of moved) tree.move(ids[row], placeOf(row));
  for (let row = kept; row < keys.length; row++) ids[row] = tree.insert(placeOf(row));

  const snapshot = tree.snapshot().tree;
  let pairs = 0;
  for (let row = 0; row < keys.length; row++) pairs += snapshot.rho[row] - 1;
  const neighbours = pairs / (keys.length || 1);
  return { points, peaks: { ...peaks, tree: snapshot, neighbours }, live: { tree, ids }, edits };
}
