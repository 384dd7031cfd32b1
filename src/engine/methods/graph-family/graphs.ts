/** The neighbour graph that a method's parameters ask for, and the forms in which the methods walk it. Each takes O(nk). */
import { InputError } from '../../input-error';
import { between, type OnProgress } from '../../pace';
import { approximateNeighbours, canApproximate } from '../../spatial/approximate/neighbours';
import { grouped, type Groups } from '../../spatial/grouping';
import type { NeighbourGraph } from '../../spatial/spatial-index';
import type { Context, Values } from '../method';

/** Each point's group holds the other ends of its edges. `values` runs beside `items`: a length or a weight for each. */
export interface Edges extends Groups {
  values: Float64Array;
}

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

/** For each point, the entries of the graph that name it. Entry e is on the list of point ⌊e / k⌋. */
export const mentionsIn = ({ points }: NeighbourGraph, count: number): Promise<Groups> =>
  grouped(count, (add) => points.forEach((point, entry) => add(point, entry)));

/** Two points are joined, once each way, if either lists the other. */
export async function symmetricEdges(graph: NeighbourGraph, { index }: Context): Promise<Edges> {
  const { k, points, distances } = graph;
  const mentions = await mentionsIn(graph, index.count);
  const starts = new Int32Array(index.count + 1);
  const [items, values] = [new Int32Array(2 * points.length), new Float64Array(2 * points.length)];
  const joinedTo = new Int32Array(index.count).fill(-1);
  let size = 0;
  function join(point: number, other: number, entry: number): void {
    if (joinedTo[other] === point) return;
    joinedTo[other] = point;
    items[size] = other;
    values[size++] = distances[entry];
  }
  for (let point = 0; point < index.count; point++) {
    for (let entry = point * k; entry < point * k + k; entry++) join(point, points[entry], entry);
    for (let i = mentions.starts[point]; i < mentions.starts[point + 1]; i++) {
      join(point, Math.floor(mentions.items[i] / k), mentions.items[i]);
    }
    starts[point + 1] = size;
    if (point % 1024 === 0) await index.pause();
  }
  return { starts, items: items.subarray(0, size), values: values.subarray(0, size) };
}
