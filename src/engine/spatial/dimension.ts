/**
 * What the distances to the nearest neighbours say about distinct points: their dimension, and how evenly they lie. O(n).
 * The survey of a sample (engine/choice) uses both, and its results must never change.
 */
import { sumOf, valueOfRank } from '../array-loops';
import type { NeighbourGraph } from './spatial-index';

/** The two ranks whose distances are compared to judge the data's dimension and roughness. */
const NEAR = 4;
const FAR = 16;
/** The interquartile range of log(volume of the FAR ball / volume of the NEAR ball) for randomly placed points. */
const RANDOM_SPREAD = 0.625;

/** Each point's distance to its neighbour of a rank, from 1. */
export function distancesAtRank({ k, distances }: NeighbourGraph, rank: number): Float64Array {
  const found = new Float64Array(distances.length / k);
  for (let i = 0; i < found.length; i++) found[i] = distances[i * k + rank - 1];
  return found;
}

function logRatios({ k, distances }: NeighbourGraph, near: number, far: number): Float64Array {
  const ratios = new Float64Array(distances.length / k);
  for (let i = 0; i < ratios.length; i++)
    ratios[i] = Math.log(distances[i * k + far - 1] / distances[i * k + near - 1]);
  return ratios;
}

/** The dimension that the data seems to have within `rank` neighbours, by Levina and Bickel's likelihood. */
export function dimensionAt(graph: NeighbourGraph, rank: number, dims: number): number {
  const far = Math.min(graph.k, Math.max(rank, FAR));
  const near = Math.ceil(far / 4);
  let expected = 0;
  for (let j = near; j < far; j++) expected += 1 / j;
  const ratios = logRatios(graph, near, far);
  return Math.max(1, Math.min(dims, (expected * ratios.length) / sumOf(ratios) || 1));
}

/** 1 for randomly placed points; less for evenly spaced ones, such as a drawing or a grid, whose dips mean more. */
export function roughnessOf(graph: NeighbourGraph, dimension: number): number {
  if (graph.distances.length / graph.k < 4 * FAR) return 1;
  const ratios = logRatios(graph, NEAR, FAR);
  const spread = dimension * (valueOfRank(ratios, (3 * ratios.length) >> 2) - valueOfRank(ratios, ratios.length >> 2));
  return Math.min(1, Math.max(0.5, spread / RANDOM_SPREAD));
}
