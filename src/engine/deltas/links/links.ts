/**
 * δ by links: how many times fewer links of the neighbour graph two groups share than chance would give them. It needs no
 * estimate of density, so it holds up in many dimensions and on few rows. Equal rows count once. About O(nk) after the
 * graph. See docs/definitions.md.
 */
import { intsAt } from '../../array-loops';
import { degreesOf, type Edges } from '../../graph/edges';
import { renumbered } from '../../graph/renumber';
import type { Search } from '../../spatial/search';
import type { NeighbourGraph } from '../../spatial/spatial-index';
import { type Steps, wait } from '../../steps';
import type { Hierarchy } from '../hierarchy';
import { Agglomeration, type Group, type Links } from './agglomeration';
import { likeliestGap, runnersUpTo } from './cut';
import { type Leaves, leavesOf } from './leaves';
import { cloudLevel, Levels } from './levels';
import { inverseDimensions, linksOf } from './neighbourhoods';
import { joinUnlinked } from './unlinked';

/** Beyond this many points, they are renumbered and Leiden visits them in runs of `WINDOW`. */
const LARGE = 25_000;
const WINDOW = 1024;

/** The leaves as groups, and each one's point of the largest degree. */
function leafGroups(
  edges: Edges,
  leafOf: Int32Array,
  dimensions: Float64Array,
): { leaves: Group[]; leaders: Int32Array } {
  const degrees = degreesOf(edges);
  const leaders = new Int32Array(leafOf.reduce((most, leaf) => Math.max(most, leaf)) + 1);
  const leaves = Array.from(leaders, () => ({ size: 0, volume: 0, inverseDimensions: 0 }));
  for (let point = 0; point < leafOf.length; point++) {
    const leaf = leafOf[point];
    if (leaves[leaf].size++ === 0 || degrees[point] > degrees[leaders[leaf]]) leaders[leaf] = point;
    leaves[leaf].volume += degrees[point];
    leaves[leaf].inverseDimensions += dimensions[point];
  }
  return { leaves, leaders };
}

function linksAcross({ starts, items, values }: Edges, leafOf: Int32Array): Links {
  const [ends, weights] = [new Int32Array(items.length), new Float64Array(items.length / 2)];
  let size = 0;
  for (let point = 0; point < leafOf.length; point++) {
    for (let i = starts[point]; i < starts[point + 1]; i++) {
      if (point > items[i] || leafOf[point] === leafOf[items[i]]) continue;
      ends[2 * size] = point;
      ends[2 * size + 1] = items[i];
      weights[size++] = values[i];
    }
  }
  return { ends: ends.subarray(0, 2 * size), weights: weights.subarray(0, size) };
}

interface Start extends Leaves {
  leaves: Group[];
  leaders: Int32Array;
  across: Links;
}

function* startOf(graph: NeighbourGraph, count: number, power: number, window?: number): Steps<Start> {
  const dimensions = inverseDimensions(graph, count, power);
  const edges = yield* linksOf(graph, count);
  const { communityOf, leafOf } = yield* leavesOf(edges, window);
  return { communityOf, leafOf, ...leafGroups(edges, leafOf, dimensions), across: linksAcross(edges, leafOf) };
}

/** The same for a graph that outgrows the processor's caches, by working through it region by region. */
function* startOfLarge(given: NeighbourGraph, count: number, power: number): Steps<Start> {
  const { graph, order, placeOf } = renumbered(given, count);
  const { communityOf, leafOf, leaves, leaders, across } = yield* startOf(graph, count, power, WINDOW);
  return {
    communityOf: intsAt(communityOf, placeOf),
    leafOf: intsAt(leafOf, placeOf),
    leaves,
    leaders: intsAt(order, leaders),
    across: { ...across, ends: intsAt(order, across.ends) },
  };
}

export function* linksHierarchy(search: Search, _weights: Float64Array, k: number): Steps<Hierarchy> {
  const { count, space } = search;
  const graph = yield* wait(search.neighbours(k));
  // The cosine distance grows as the square of a length.
  const power = 'metric' in space && space.metric === 'cosine' ? 2 : 1;
  const { communityOf, leafOf, leaves, leaders, across } = yield* (count > LARGE ? startOfLarge : startOf)(
    graph,
    count,
    power,
  );
  const tree = new Agglomeration(leaves);
  yield* tree.link(across, leafOf);

  const levels = new Levels(tree, k);
  const cloud = cloudLevel(k);
  // Each community is put together first, except across seams that are beyond chance.
  yield* tree.mergeAll((merge) => communityOf[merge.a] === communityOf[merge.b] && levels.of(merge) < cloud);
  yield* tree.mergeAll();
  const linked = levels.ofAll();
  const highest = linked.reduce((most, level) => Math.max(most, level), 2 * cloud);
  const all = linked.concat(yield* joinUnlinked(tree, search, { leaders, leafOf }, highest));

  const { clusters, weak, lower } = likeliestGap(all, cloud);
  const ranked = levels.rankedBelow(lower, all);
  return {
    groupOf: leafOf,
    joins: tree.merges.map(({ a, b }, i) => ({ a, b, level: ranked[i] })),
    cut: { clusters, weak, runnersUp: runnersUpTo(clusters, ranked, cloud) },
  };
}
