/** The questions that `Steps` may ask of points, whether an index on the pool answers them or the calling thread. */
import type { OnProgress } from '../pace';
import { type Space, subsetOf } from '../points';
import type { Eventually } from '../steps';
import { type Distinct, distinctInTree } from './distinct';
import { isWide } from './kd-tree';
import { keepGraph } from './kept-graph';
import type { SpanningTree } from './spanning-tree';
import type { NeighbourGraph, NeighbourLists, OnList, SpatialIndex, WideIndex } from './spatial-index';
import { computeLists } from './tree-graph';

export interface Search {
  space: Space;
  count: number;
  distance(a: number, b: number): number;
  /** k must be below `count`. The graph is shared, so it must not be changed. */
  neighbours(k: number): Eventually<NeighbourGraph>;
  spanningTree(k: number): Eventually<SpanningTree>;
  /** The search among some of the points, which must rise. They are numbered from 0 there. */
  among(members: ArrayLike<number>): Eventually<Search>;
  /** Where a k-d tree has a quicker way than `distinctOf`. */
  distinct?(): Promise<Distinct>;
  /** `neighbours` in a third of the memory, where a k-d tree finds them: the distances are shown once, and not kept. */
  lists?(k: number, onList?: OnList): Promise<NeighbourLists>;
}

/** The first k entries of each list. */
export function truncated(graph: NeighbourGraph, k: number): NeighbourGraph {
  if (graph.k === k) return graph;
  const count = graph.points.length / graph.k;
  const [points, distances] = [new Int32Array(count * k), new Float64Array(count * k)];
  for (let point = 0; point < count; point++) {
    for (let j = 0; j < k; j++) {
      points[point * k + j] = graph.points[point * graph.k + j];
      distances[point * k + j] = graph.distances[point * graph.k + j];
    }
  }
  return { k, points, distances };
}

/** Keeps the longest lists found so far, and answers a smaller k from them. */
export function keepingGraph(find: Search['neighbours']): Search['neighbours'] {
  let kept: NeighbourGraph | undefined;
  return (k) => {
    if (kept && kept.k >= k) return truncated(kept, k);
    const found = find(k);
    return found instanceof Promise ? found.then((graph) => (kept = graph)) : (kept = found);
  };
}

export interface SearchOptions {
  /** Allows approximate neighbours where exact ones would be slow, and is told their recall. */
  onApproximate?: (recall: number) => void;
  /** Follows each search for neighbours in turn. */
  onProgress?: OnProgress;
}

/** `keep` is given each graph that is found of the points, or of some `members` of them. */
export function searchOf(
  index: SpatialIndex | WideIndex,
  options: SearchOptions = {},
  keep = (graph: NeighbourGraph, members?: ArrayLike<number>): void => keepGraph(index.space, graph, members),
): Search {
  const { space, count, distance, spanningTree } = index;
  const search: Search = {
    space,
    count,
    distance,
    spanningTree,
    neighbours: keepingGraph(async (k) => {
      const graph = await index.neighbours(k, options.onProgress, options.onApproximate);
      keep(graph);
      return graph;
    }),
    async among(members) {
      if (members.length === count) return search;
      const own = await ('among' in index ? index.among(members) : index.indexOf<Space>(subsetOf(space, members)));
      return searchOf(own, options, (graph, fewer) => void (fewer ?? keep(graph, members)));
    },
  };
  if ('tree' in index) {
    const { runner, tree } = index;
    search.distinct = () => distinctInTree(index);
    if (!isWide(runner.heap, tree))
      search.lists = (k, onList) => computeLists(runner, tree, k, onList, options.onProgress);
  }
  return search;
}
