/**
 * PING, Algorithm 1 of "Scalable Varied-Density Clustering via Graph Propagation": Leiden's communities in the symmetric
 * k-nearest-neighbour graph. About O(nk) a pass, given the graph.
 */
import { leiden } from '../../graph/leiden';
import { runPaced } from '../../steps';
import type { Run } from '../method';
import { afterGraph, graphFor, symmetricEdges } from './graphs';

const MOST_PASSES = 8;

/** Modularity needs similarities. A hundredth of the mean is added to each length, so that equal points get a weight. */
function inverses(lengths: Float64Array): Float64Array {
  const mean = lengths.reduce((sum, length) => sum + length, 0) / lengths.length || 1;
  return lengths.map((length) => 1 / (length / mean + 0.01));
}

export const ping: Run = async (context, values) => {
  const { index, random } = context;
  const onProgress = afterGraph(context);
  const { graph, notes } = await graphFor(context, values);
  const edges = await symmetricEdges(graph, context);
  edges.values = values.weights === 'inverse' ? inverses(edges.values) : edges.values.fill(1);
  const communities = leiden(edges, {
    resolution: Number(values.resolution),
    random,
    mostPasses: MOST_PASSES,
    onPass: (_, passes) => onProgress(passes / MOST_PASSES),
  });
  return { labels: await runPaced(communities, index.pause), notes };
};
