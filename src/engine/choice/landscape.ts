/**
 * The survey's landscape: the density at any scale, and which points adjoin, from the k nearest neighbours. All is
 * O(n k). The points must be distinct.
 */
import type { NeighbourGraph } from '../spatial/spatial-index';

/** A link is dropped if a ball of its length has this many times the volume of the neighbourhood at its far end. */
const MOST_VOLUME_RATIO = 4;
/** The chance of finding an island where there is none. A handful of points can never be that sure, so it is more for them. */
const islandRisk = (count: number): number => Math.max(0.01, 12 / count ** 2);

/** The logarithm of the density over `rank` neighbours, up to a constant. It varies by about 1/√rank by chance. */
export function heightsAt(
  { k, points, distances }: NeighbourGraph,
  weights: Float64Array,
  rank: number,
  dimension: number,
): Float64Array {
  return weights.map((weight, i) => {
    let sum = 0;
    for (let at = i * k; at < i * k + rank; at++) {
      sum += distances[at];
      weight += weights[points[at]];
    }
    return Math.log(weight) - dimension * Math.log(sum);
  });
}

/**
 * Groups of 3 to `rank` points with a void around them. Such a group is too small to show as a peak, and no points lie
 * in its valley. Gives each point a member of its island, or −1. Islands of under 1% of the points are left out,
 * unless most points are on islands.
 */
function islandsOf({ k, points, distances }: NeighbourGraph, rank: number, dimension: number): Int32Array {
  const count = points.length / k;
  const islands: number[][] = [];
  const islandOf = new Int32Array(count).fill(-1);
  for (let i = 0; i < count; i++) {
    for (let others = rank - 1; others >= 2 && islandOf[i] < 0; others--) {
      const chance = (distances[i * k + others - 1] / distances[i * k + others]) ** (dimension * others);
      if (chance * count > islandRisk(count)) continue;
      const members = [i, ...points.subarray(i * k, i * k + others)];
      for (const member of members) islandOf[member] = i;
      islands.push(members);
    }
  }
  if (islands.flat().length > count / 2) return islandOf;
  for (const members of islands) if (members.length < count / 100) for (const member of members) islandOf[member] = -1;
  return islandOf;
}

export interface Links {
  /** Each point's adjoining points, nearest first. */
  of: number[][];
  /** Whether the connected component that holds this point, and has this size, is a cluster and not a few outliers. */
  isCluster(point: number, size: number): boolean;
}

/**
 * Two points adjoin if one is among the other's nearest: about log n of them keep an unbroken cloud connected. But a link
 * that is far too long by the measure of its other end is dropped, which parts a sparse cloud from a dense one beside it.
 */
export function linksOf(graph: NeighbourGraph, dimension: number): Links {
  const { k, points, distances } = graph;
  const count = points.length / k;
  const rank = Math.min(k, Math.round(Math.log2(count)), Math.floor(count / 2));
  const islandOf = islandsOf(graph, rank, dimension);
  const stretch = MOST_VOLUME_RATIO ** (1 / dimension);
  const of = Array.from(islandOf, (): number[] => []);
  for (let j = 0; j < rank; j++) {
    for (let i = 0; i < count; i++) {
      const other = points[i * k + j];
      if (islandOf[i] !== islandOf[other] || distances[i * k + j] > stretch * distances[other * k + rank - 1]) continue;
      of[i].push(other);
      of[other].push(i);
    }
  }
  return { of, isCluster: (point, size) => size > rank || (islandOf[point] >= 0 && size >= 3) };
}
