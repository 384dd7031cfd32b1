/** The questions that can be asked of indexed points. Balls are closed, and answers are exact unless said otherwise. */
import type { OnProgress, Pause } from '../pace';
import { type Points, type Space, subsetOf } from '../points';
import type { Runner } from '../runtime/runner';
import type { KdTree } from './kd-tree';
import type { SpanningTree } from './spanning-tree';

/** Point i's neighbours are entries i·k to i·k + k − 1: the nearest other points, by distance and then by number. */
export interface NeighbourGraph {
  k: number;
  points: Int32Array;
  distances: Float64Array;
}

/** A graph without its distances. */
export interface NeighbourLists extends Omit<NeighbourGraph, 'distances'> {
  /** Whose each list is, if not point i's. In a k-d tree's order, lists that follow each other name the same points. */
  owners?: Int32Array;
}

/** Is shown a point's list, which starts at entry `at` of both arrays. They are good only during the call. */
export type OnList = (point: number, points: Int32Array, distances: Float64Array, at: number) => void;

/** Await each answer before asking the next. The slow ones reject if the job is cancelled. */
interface Questions {
  count: number;
  distance(a: number, b: number): number;
  /**
   * k must be below `count`. Giving `onApproximate` allows an approximate graph where the exact one would be slow; it is
   * then told what share of the true neighbours a sample found.
   */
  neighbours(k: number, onProgress?: OnProgress, onApproximate?: (recall: number) => void): Promise<NeighbourGraph>;
  spanningTree(k: number, onProgress?: OnProgress): Promise<SpanningTree>;
  /** The points within a radius of a point, itself included, in no set order. Good until the next question. */
  within(point: number, radius: number): Int32Array;
  /** Returns a function that gives any point's nearest member; of several, the first. There must be a member. */
  nearestAmong(members: ArrayLike<number>): Promise<(point: number) => number>;
  /** Indexes other points, such as a `subsetOf` these, on the same workers. */
  indexOf<S extends Space>(space: S): Promise<IndexOf<S>>;
  /** The same workers with another heap, whose contents last until the next call. */
  spareRunner(): Promise<Runner>;
  pause: Pause;
}

export interface TreeIndex extends Questions {
  space: Points;
  /** For kernels of the caller's own. Set `runner.heap.top` back after use. */
  runner: Runner;
  tree: KdTree;
  /** Like `within` and `nearestAmong`, for any place: the one whose coordinates start at `coordinates[at]`. */
  around(coordinates: ArrayLike<number>, at: number, radius: number): Int32Array;
  nearestTo(coordinates: ArrayLike<number>, at: number): number;
}

export interface MatrixIndex extends Questions {
  space: Exclude<Space, Points>;
}

/** See wide-index.ts. */
export interface WideIndex extends Omit<Questions, 'within' | 'nearestAmong'> {
  space: Points;
  /** As in a `KdTree`. The index of a subset has none. */
  width?: number;
  built(): Promise<TreeIndex>;
  /** The index of some of the points, which rise. */
  among(members: ArrayLike<number>): Promise<WideIndex | TreeIndex>;
}

export type SpatialIndex = TreeIndex | MatrixIndex;
export type IndexOf<S extends Space> = S extends Points ? TreeIndex : MatrixIndex;

/** What an index takes from the job that it serves. */
export type IndexHost = Pick<Questions, 'indexOf' | 'spareRunner' | 'pause'>;

/** The index of some of the points, which rise: the same one, if they are all. */
export const indexAmong = async <I extends SpatialIndex>(index: I, members: ArrayLike<number>): Promise<I> =>
  members.length < index.count ? ((await index.indexOf<Space>(subsetOf(index.space, members))) as I) : index;

/** An index that answers every question. */
export const builtIndex = async (index: SpatialIndex | WideIndex): Promise<SpatialIndex> =>
  'built' in index ? index.built() : index;
