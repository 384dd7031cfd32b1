/** The neighbour graph that a layout is made from: the one that clustering has found, where there is one. */
import { countOf, type Space } from '../../points';
import { distinctOf } from '../distinct';
import { keptGraphs, LAYOUT_NEIGHBOURS } from '../kept-graph';
import { type Search, truncated } from '../search';
import type { NeighbourGraph } from '../spatial-index';

export interface LayoutGraph {
  graph: NeighbourGraph;
  /** Of the graph's points. */
  count: number;
  /** Where equal points count once: for each point, the graph's point that it equals. */
  memberOf?: Int32Array;
}

/** Runs work on a search among the points. It is called only if no graph has been kept. */
export type WithSearch = (work: (search: Search) => Promise<NeighbourGraph>) => Promise<NeighbourGraph>;

const shortened = (graph: NeighbourGraph): NeighbourGraph => truncated(graph, Math.min(graph.k, LAYOUT_NEIGHBOURS));

function hasEqualPoints({ k, distances }: NeighbourGraph): boolean {
  for (let list = 0; list < distances.length; list += k) if (distances[list] === 0) return true;
  return false;
}

/** Equal points count once, unless clustering has listed them apart. The graph may be shared, so it must not be changed. */
export async function layoutGraph(space: Space, withSearch: WithSearch): Promise<LayoutGraph> {
  const { whole, part } = keptGraphs(space);
  const ofAll = whole && { graph: shortened(whole), count: countOf(space) };
  if (ofAll && !hasEqualPoints(whole)) return ofAll;

  const { members, memberOf } = distinctOf(space);
  const count = members.length;
  if (count === 1) return { graph: { k: 0, points: new Int32Array(), distances: new Float64Array() }, count, memberOf };
  if (part?.members.length === count && members.every((member, i) => member === part.members[i]))
    return { graph: shortened(part.graph), count, memberOf };
  // Where most points are copies, their lists name little else.
  if (ofAll && count > countOf(space) / 2) return ofAll;
  const k = Math.min(LAYOUT_NEIGHBOURS, count - 1);
  return { graph: await withSearch(async (search) => (await search.among(members)).neighbours(k)), count, memberOf };
}
