/**
 * Section III of "Depth-Based Local Center Clustering": each point's neighbourhood is the s most similar points, and
 * its deepest member is a local center. O(n · s² · dims).
 */
import { bestOf } from '../../../best-of';
import { risingOrder } from '../../../order';
import type { Points } from '../../../points';
import type { Context } from '../../method';
import { depthsOf, pullsAmong } from './similarity';

export interface Center {
  point: number;
  /** Its place among all centers, by falling frequency and then by point. */
  rank: number;
  /** In how many neighbourhoods it is deepest. */
  frequency: number;
  /** Deepest in several, and one of the two deepest in its own. */
  candidate: boolean;
  /** Itself, and then by falling similarity. */
  neighbourhood: Int32Array;
  /** Its mean depth as seen from its neighbours: the paper's AND. */
  stability: number;
  /** By rank: the share of its neighbourhood that each center's has too. */
  overlaps: Float64Array;
}

export const overlap = (a: Center, b: Center): number => a.overlaps[b.rank];

/** 0 if there are no others. */
export const bestOverlap = (center: Center, others: Center[]): number =>
  others.reduce((best, other) => (other === center ? best : Math.max(best, overlap(center, other))), 0);

/** 1 if there are no others. */
export const leastOverlap = (center: Center, others: Center[]): number =>
  others.reduce((least, other) => Math.min(least, overlap(center, other)), 1);

/** The point, and then all others by falling similarity. */
export const mostSimilarTo = (point: number, row: Float64Array): Int32Array =>
  risingOrder(row.map((similarity, other) => (other === point ? -Infinity : -similarity)));

export async function localCenters(
  points: Points,
  similarity: Float64Array[],
  size: number,
  { index, onProgress }: Context,
): Promise<Center[]> {
  const count = similarity.length;
  const neighbourhoods: Int32Array[] = [];
  const frequencies = new Int32Array(count);
  const central = new Uint8Array(count);
  for (let point = 0; point < count; point++) {
    neighbourhoods.push(mostSimilarTo(point, similarity[point]).slice(0, size));
    // In row order, so that equal neighbourhoods round alike and agree on their center.
    const members = neighbourhoods[point].toSorted();
    const depths = depthsOf(pullsAmong(points, members), points.dims, size);
    const own = depths[members.indexOf(point)];
    frequencies[members[bestOf(depths.keys(), (place) => depths[place])!]]++;
    central[point] = +(depths.filter((depth) => depth > own).length < 2);
    onProgress(point / count);
    await index.pause();
  }

  const winners = [...frequencies.keys()].filter((point) => frequencies[point] > 0);
  winners.sort((a, b) => frequencies[b] - frequencies[a]);
  const centers: Center[] = [];
  for (const [rank, point] of winners.entries()) {
    const neighbourhood = neighbourhoods[point];
    const held = new Uint8Array(count);
    for (const member of neighbourhood) held[member] = 1;
    centers.push({
      point,
      rank,
      neighbourhood,
      frequency: frequencies[point],
      candidate: frequencies[point] > 1 && central[point] === 1,
      stability: neighbourhood.reduce((sum, member) => sum + similarity[member][point], 0) / size,
      overlaps: Float64Array.from(
        winners,
        (other) => neighbourhoods[other].reduce((sum, member) => sum + held[member], 0) / size,
      ),
    });
    await index.pause();
  }
  return centers;
}
