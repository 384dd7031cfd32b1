/** Graphs as flat lists of edges, and the undirected form of a neighbour graph. Each step takes time linear in the edges. */
import { groupedBy, type Groups } from '../spatial/grouping';
import type { NeighbourGraph } from '../spatial/spatial-index';
import type { Steps } from '../steps';

/** Each point's group holds the other ends of its edges. `values` runs beside `items`: a length or a weight for each. */
export interface Edges extends Groups {
  values: Float64Array;
}

/** The sum of the values of each point's edges. */
export function degreesOf({ starts, values }: Edges): Float64Array {
  const degrees = new Float64Array(starts.length - 1);
  for (let point = 0; point < degrees.length; point++) {
    for (let i = starts[point]; i < starts[point + 1]; i++) degrees[point] += values[i];
  }
  return degrees;
}

/** For each point, the entries of the graph that name it. Entry e is on the list of point ⌊e / k⌋. */
export const mentionsIn = ({ points }: NeighbourGraph, count: number): Groups => groupedBy(points, count);

/**
 * Two points are joined, once each way, if either lists the other. `valueOf` gets the entry of the point's own list that
 * names the other, and that of the other's list that names the point; one of them may be −1.
 */
export function* undirected(
  graph: NeighbourGraph,
  count: number,
  valueOf: (own: number, other: number) => number,
): Steps<Edges> {
  const { k, points } = graph;
  const mentions = mentionsIn(graph, count);
  const starts = new Int32Array(count + 1);
  const [items, values] = [new Int32Array(2 * points.length), new Float64Array(2 * points.length)];
  // By point: its entry that names the point in hand, until the edge between them is written.
  const entryOf = new Int32Array(count).fill(-1);
  let size = 0;
  function join(other: number, own: number): void {
    items[size] = other;
    values[size++] = valueOf(own, entryOf[other]);
    entryOf[other] = -1;
  }
  for (let point = 0; point < count; point++) {
    const [from, to] = [mentions.starts[point], mentions.starts[point + 1]];
    for (let i = from; i < to; i++) entryOf[Math.floor(mentions.items[i] / k)] = mentions.items[i];
    for (let entry = point * k; entry < point * k + k; entry++) join(points[entry], entry);
    for (let i = from; i < to; i++) {
      const other = Math.floor(mentions.items[i] / k);
      if (entryOf[other] >= 0) join(other, -1);
    }
    starts[point + 1] = size;
    if (point % 1024 === 0) yield;
  }
  return { starts, items: items.subarray(0, size), values: values.subarray(0, size) };
}

/** The edges whose ends have the same label. */
export function edgesWithin({ starts, items, values }: Edges, labels: Int32Array): Edges {
  const kept = { starts: starts.slice(), items: new Int32Array(items.length), values: new Float64Array(items.length) };
  let size = 0;
  for (let point = 0; point < labels.length; point++) {
    for (let i = starts[point]; i < starts[point + 1]; i++) {
      if (labels[items[i]] !== labels[point]) continue;
      kept.items[size] = items[i];
      kept.values[size++] = values[i];
    }
    kept.starts[point + 1] = size;
  }
  return { starts: kept.starts, items: kept.items.subarray(0, size), values: kept.values.subarray(0, size) };
}
