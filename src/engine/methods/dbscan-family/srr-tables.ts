/**
 * The hash tables of "High-Dimensional Density-Based Clustering Using Locality-Sensitive Hashing". A table of level k is
 * keyed on k random projections, each cut into steps of 4·eps. O(n·d·k) time and 4n bytes for each table.
 */
import { distanceIn } from '../../metric';
import { radixSort } from '../../order';
import { type Pace, repeat } from '../../pace';
import { pointCount, type Points } from '../../points';
import type { Random } from '../../random';

/** A hash's step, in units of eps. */
const STEP = 4;
const SAMPLED_PAIRS = 4000;
/** Work, times the dimensions and a little more, that takes about a minute. Beyond it the exact search is the quicker. */
const MOST_WORK = 1.5e11;

/** The chance that one hash agrees on two points at a distance in units of eps, by Simpson's rule. */
export function collisionChance(distance: number): number {
  const steps = STEP / distance;
  const [end, parts] = [Math.min(steps, 8), 64];
  let sum = 0;
  for (let i = 0; i <= parts; i++) {
    const x = (i * end) / parts;
    sum += (i % parts === 0 ? 1 : i % 2 ? 4 : 2) * Math.exp((-x * x) / 2) * (1 - x / steps);
  }
  return steps > 0 ? (Math.sqrt(2 / Math.PI) * sum * end) / (3 * parts) : 0;
}

export interface Demands {
  /** The chance of missing any close pair at all if `guaranteed`, and else of missing a given one. */
  failure: number;
  guaranteed: boolean;
  bytes: number;
}

export function tablesAt(level: number, count: number, { failure, guaranteed }: Demands): number {
  const events = guaranteed ? count * count : 1;
  return Math.max(1, Math.ceil(collisionChance(1) ** -level * Math.log(events / failure)));
}

/** The level with the least expected work for a point, as a sample of pairs tells it. Level 0 is all pairs. */
export function cheapestLevel(points: Points, radius: number, demands: Demands, { uniform }: Random): number {
  const count = pointCount(points);
  const distance = distanceIn({ ...points, metric: 'euclidean' });
  const anyPoint = (): number => Math.floor(uniform() * count);
  const chances = Array.from({ length: SAMPLED_PAIRS }, () =>
    collisionChance(distance(anyPoint(), anyPoint()) / radius),
  );
  let [best, least] = [0, Math.min(count, MOST_WORK / count / (points.dims + 15))];
  for (let level = 1; ; level++) {
    const tables = tablesAt(level, count, demands);
    if (tables * count * 4 > demands.bytes || tables * level >= least) return best;
    const bucket = (count * chances.reduce((sum, chance) => sum + chance ** level, 0)) / SAMPLED_PAIRS;
    if (tables * (level + 1 + bucket) < least) [best, least] = [level, tables * (level + 1 + bucket)];
  }
}

/** Each point's next in its bucket. A bucket is a rising ring. Keys that clash only make a bucket larger. */
export async function hashTable(
  points: Points,
  radius: number,
  level: number,
  random: Random,
  pace: Pace,
): Promise<Int32Array> {
  const { data, dims } = points;
  const count = pointCount(points);
  // Directions are taken two at a time, so that each coordinate is fetched half as often.
  const directions = new Float64Array((level + 1) * dims).map(() => random.normal() / (STEP * radius));
  const offsets = new Float64Array(level + 1).map(random.uniform);
  const [keys, order] = [new Uint32Array(count), new Int32Array(count)];
  const mix = (key: number, along: number): number => Math.imul(key ^ (key >>> 15) ^ Math.floor(along), 0x9e3779b1);
  await repeat(count, pace, (point) => {
    let key = 1 << 30;
    for (let hash = 0; hash < level; hash += 2) {
      let [first, second] = [offsets[hash], offsets[hash + 1]];
      for (let k = 0, at = hash * dims; k < dims; k++, at++) {
        const x = data[point * dims + k];
        first += x * directions[at];
        second += x * directions[at + dims];
      }
      key = hash + 1 < level ? mix(mix(key, first), second) : mix(key, first);
    }
    keys[point] = key;
    order[point] = point;
  });
  radixSort(keys, order);
  const next = new Int32Array(count);
  for (let i = 0, start = 0; i < count; i++) {
    const ends = i + 1 === count || keys[i + 1] !== keys[i];
    next[order[i]] = order[ends ? start : i + 1];
    if (ends) start = i + 1;
  }
  return next;
}
