/** The neighbour graph that clustering has found, kept for as long as its points are, so that a layout need not search again. */
import { countOf, dimsOf, type Space } from '../points';
import type { NeighbourGraph } from './spatial-index';

/** A layout takes about 600 bytes a point while it is made, so more than this would endanger a browser's tab. */
export const MOST_LAID_OUT = 2_000_000;
export const LAYOUT_NEIGHBOURS = 15;
/** Shorter lists break a layout into crumbs. */
const FEWEST_NEIGHBOURS = 8;

export interface KeptGraphs {
  /** Of all the points: the latest, unless its lists are too short and those of an earlier one longer. */
  whole?: NeighbourGraph;
  /** The largest of some of them, such as the distinct ones. */
  part?: { graph: NeighbourGraph; members: ArrayLike<number> };
}

const kept = new WeakMap<Space, KeptGraphs>();

export const keptGraphs = (space: Space): KeptGraphs => kept.get(space) ?? {};

/** Keeps only a graph that could be laid out. Points in a plane need no layout. */
export function keepGraph(space: Space, graph: NeighbourGraph, members?: ArrayLike<number>): void {
  if ((dimsOf(space) || Infinity) <= 2 || countOf(space) > MOST_LAID_OUT || graph.k < FEWEST_NEIGHBOURS) return;
  const { whole, part } = keptGraphs(space);
  const isAsLong = (held?: NeighbourGraph): boolean => graph.k >= Math.min(held?.k ?? 0, LAYOUT_NEIGHBOURS);
  const gain = members && members.length - (part?.members.length ?? 0);
  if (!members && isAsLong(whole)) kept.set(space, { whole: graph, part });
  if (members && (gain ? gain > 0 : isAsLong(part?.graph))) kept.set(space, { whole, part: { graph, members } });
}
