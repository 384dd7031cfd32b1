/**
 * Density-aware neighbourhood propagation, Algorithm 2 of "Scalable Varied-Density Clustering via Graph Propagation":
 * labels spread from the densest points along short edges to dense points first. O(nk log nk) given the graph.
 */
import type { Edges } from '../../graph/edges';
import { MinQueue } from '../../heap-queue';
import { risingOrder } from '../../order';
import type { Groups } from '../../spatial/grouping';
import type { Context, Run } from '../method';
import { afterGraph, graphFor, nearestEdges, symmetricEdges } from './graphs';

/**
 * A label is offered along `edges`. A point takes it only if one of its `supporters` has it, and else opens a cluster.
 * A small radius means a dense point.
 */
export async function propagate(
  context: Context,
  edges: Edges,
  supporters: Groups,
  radii: Float64Array,
): Promise<Int32Array> {
  const { index } = context;
  const onProgress = afterGraph(context);
  const labels = new Int32Array(index.count).fill(-1);
  const reach = new Float64Array(index.count).fill(Infinity);
  // An offer's tie is the point that it is made to, and its item the label.
  const offers = new MinQueue();

  function isSupported(point: number, label: number): boolean {
    for (let i = supporters.starts[point]; i < supporters.starts[point + 1]; i++) {
      if (labels[supporters.items[i]] === label) return true;
    }
    return false;
  }
  function expand(point: number): void {
    for (let i = edges.starts[point]; i < edges.starts[point + 1]; i++) {
      const other = edges.items[i];
      if (labels[other] >= 0 || edges.values[i] >= reach[other]) continue;
      reach[other] = edges.values[i];
      offers.push(reach[other] + radii[other], other, labels[point]);
    }
  }

  let done = 0;
  for (const seed of risingOrder(radii)) {
    if (labels[seed] < 0) offers.push(0, seed, seed);
    while (offers.size > 0) {
      const point = offers.topTie;
      const label = offers.pop();
      if (labels[point] >= 0) continue;
      labels[point] = isSupported(point, label) ? label : point;
      expand(point);
      if (++done % 1024 > 0) continue;
      onProgress(done / index.count);
      await index.pause();
    }
  }
  return labels;
}

export const dnp: Run = async (context, values) => {
  const { count } = context.index;
  const { graph, notes } = await graphFor(context, values);
  const rank = Math.max(1, Math.round(graph.k / Number(values.c)));
  const radii = new Float64Array(count).map((_, point) => graph.distances[point * graph.k + rank - 1] ?? 0);
  const nearest = nearestEdges(graph, count);
  const edges = values.edges === 'nearest' ? nearest : await symmetricEdges(graph, context);
  return { labels: await propagate(context, edges, nearest, radii), notes };
};
