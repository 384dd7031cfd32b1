/** The neighbour graph that a method's parameters ask for, and the forms in which the methods walk it. Each takes O(nk). */
import { type Edges, undirected } from '../../graph/edges';
import { InputError } from '../../input-error';
import { between, type OnProgress } from '../../pace';
import { approximateNeighbours, canApproximate } from '../../spatial/approximate/neighbours';
import type { NeighbourGraph } from '../../spatial/spatial-index';
import { runPaced } from '../../steps';
import type { Context, Values } from '../method';

/** The share of a method's progress that the graph takes. */
const GRAPH_SHARE = 0.7;

/** For the work that follows `graphFor`. */
export const afterGraph = ({ onProgress }: Context): OnProgress => between(onProgress, GRAPH_SHARE, 1);

/** Reads `k` and `graph`. A lone point gets an empty list. */
export async function graphFor(
  { index, random, onProgress }: Context,
  values: Values,
): Promise<{ graph: NeighbourGraph; notes: string[] }> {
  const k = index.count === 1 ? 0 : Number(values.k);
  if (k >= index.count) throw new InputError(`k must be below the ${index.count} points, not ${k}.`);
  const report = between(onProgress, 0, GRAPH_SHARE);
  if (values.graph !== 'ceos') return { graph: await index.neighbours(k, report), notes: [] };
  const note = canApproximate(index)
    ? 'The neighbours are approximate.'
    : 'The neighbours are exact: approximation pays only for points with many coordinates.';
  return { graph: await approximateNeighbours(index, k, random, report), notes: [note] };
}

/** From each point to those that it lists, with their distances. */
export function nearestEdges({ k, points, distances }: NeighbourGraph, count: number): Edges {
  return { starts: new Int32Array(count + 1).map((_, point) => point * k), items: points, values: distances };
}

/** Two points are joined, once each way, if either lists the other. The values are distances. */
export const symmetricEdges = (graph: NeighbourGraph, { index }: Context): Promise<Edges> =>
  runPaced(
    undirected(graph, index.count, (own, other) => graph.distances[own < 0 ? other : own]),
    index.pause,
  );
