/**
 * From a hierarchy of clusters to a dependent tree. Where two groups join, the top (the densest point) of the less
 * dense one gets a denser parent in the other, and the level of the join is its δ. Every other point has δ = 0 and a
 * parent in its own leaf group. So one δmin is one cut of the hierarchy, under any density. O(nk).
 */
import { capInfinite } from '../densities/density';
import { DENSITIES, isByNeighbours, type ResolvedDensity } from '../densities/registry';
import { weightedNeighbours } from '../densities/weighted-neighbours';
import { type DependentTree, denserBy, reserveTree } from '../peaks/dependent-tree';
import { type Distinct, distinctOf } from '../spatial/distinct';
import type { Search } from '../spatial/search';
import type { NeighbourGraph } from '../spatial/spatial-index';
import { type Steps, wait } from '../steps';
import { UnionFind } from '../union-find';

/** A link between the leaf groups of two points. Its level is finite and above 0. */
export interface Join {
  a: number;
  b: number;
  level: number;
}

/** Where a kind of δ would cut its hierarchy. */
export interface Cut {
  /** The cut leaves out the `clusters` − 1 joins of the highest level, which must be above all other levels. */
  clusters: number;
  /** Whether another count has nearly as much to say for it. */
  weak: boolean;
  /** Other counts worth a look, the best first. With one cluster, the first is the best split on offer. */
  runnersUp: number[];
}

export interface Hierarchy {
  /** Each point's leaf group, from 0 to `joins.length`. None is empty. */
  groupOf: Int32Array;
  /** A spanning tree of the leaf groups, in any order. The clusters at a δmin are what the joins below it connect. */
  joins: Join[];
  cut: Cut;
}

/**
 * The points of `search` are distinct, and there are at least 2; `weights` says how many rows each stands for.
 * k is below their number. The result must not depend on who answers the search.
 */
export type FindHierarchy = (search: Search, weights: Float64Array, k: number) => Steps<Hierarchy>;

/** Logarithms and powers differ in their last bits from one JavaScript engine to another, so δ keeps only these digits. */
const LEVEL_DIGITS = 8;

const ONE_POINT: Hierarchy = {
  groupOf: new Int32Array(1),
  joins: [],
  cut: { clusters: 1, weak: false, runnersUp: [] },
};

/** ρ by point, where the graph is of the distinct points: each counts as often as it occurs. */
function rhoFromGraph(
  graph: NeighbourGraph,
  { weights, memberOf }: Distinct,
  settings: Extract<ResolvedDensity, { k: number }>,
): Float64Array {
  const nearest = new Float64Array(Math.min(settings.k, memberOf.length - 1));
  const around = { nearest: () => nearest };
  const ofMembers = weights.map((weight, member) => {
    let filled = 0;
    while (filled < weight - 1 && filled < nearest.length) nearest[filled++] = 0;
    for (let at = member * graph.k; filled < nearest.length; at++) {
      const end = Math.min(nearest.length, filled + weights[graph.points[at]]);
      while (filled < end) nearest[filled++] = graph.distances[at];
    }
    return DENSITIES[settings.density].ofPoint(around, settings.k);
  });
  capInfinite(ofMembers);
  return weights.length === memberOf.length
    ? ofMembers
    : new Float64Array(memberOf.length).map((_, point) => ofMembers[memberOf[point]]);
}

/**
 * Within a leaf group, a point's parent is the first denser point of the group on its list, or else the group's top.
 * Of equal points, the densest stands for all and is the parent of the others.
 */
export function treeOfHierarchy(
  { groupOf, joins }: Omit<Hierarchy, 'cut'>,
  { k, points }: NeighbourGraph,
  { members, memberOf }: Distinct,
  rho: Float64Array,
): DependentTree {
  const isDenser = denserBy(rho);
  const { delta, parent } = reserveTree(rho.length).result;
  const pointOf = members.slice();
  for (let point = 0; point < rho.length; point++) {
    if (isDenser(point, pointOf[memberOf[point]])) pointOf[memberOf[point]] = point;
  }
  for (let point = 0; point < rho.length; point++) parent[point] = pointOf[memberOf[point]];

  const topOf = new Int32Array(joins.length + 1).fill(-1);
  for (let member = 0; member < pointOf.length; member++) {
    const group = groupOf[member];
    if (topOf[group] < 0 || isDenser(pointOf[member], topOf[group])) topOf[group] = pointOf[member];
  }
  for (let member = 0; member < pointOf.length; member++) {
    const [point, group, end] = [pointOf[member], groupOf[member], (member + 1) * k];
    let at = member * k;
    while (at < end && !(groupOf[points[at]] === group && isDenser(pointOf[points[at]], point))) at++;
    parent[point] = at < end ? pointOf[points[at]] : topOf[group];
  }

  const sets = new UnionFind(topOf.length);
  for (const { a, b, level } of joins.toSorted((x, y) => x.level - y.level)) {
    const [topA, topB] = [topOf[sets.find(groupOf[a])], topOf[sets.find(groupOf[b])]];
    const [higher, lower, across] = isDenser(topA, topB) ? [topA, topB, a] : [topB, topA, b];
    // The parent is the first point denser than the lower top on the way up from the other end of the join.
    let above = pointOf[across];
    while (!isDenser(above, lower)) above = parent[above];
    parent[lower] = above;
    delta[lower] = Number(level.toPrecision(LEVEL_DIGITS));
    topOf[sets.union(groupOf[a], groupOf[b])] = higher;
  }
  const densest = topOf[sets.find(0)];
  parent[densest] = -1;
  delta[densest] = Infinity;
  return { rho, delta, parent };
}

/** `rho` may be left out under a density of k neighbours, which then comes from the hierarchy's own neighbour graph. */
export function* hierarchicalTree(
  find: FindHierarchy,
  search: Search,
  settings: ResolvedDensity & { k: number },
  rho?: Float64Array,
): Steps<{ tree: DependentTree; cut: Cut }> {
  const distinct = distinctOf(search.space);
  const among = yield* wait(search.among(distinct.members));
  const k = Math.min(settings.k, among.count - 1);
  if (!rho && isByNeighbours(settings) && search.space.weights) {
    ({ rho } = yield* weightedNeighbours(DENSITIES[settings.density], search, settings.k, among));
  }
  const hierarchy = among.count > 1 ? yield* find(among, distinct.weights, k) : ONE_POINT;
  const graph = yield* wait(among.neighbours(k));
  if (isByNeighbours(settings)) rho ??= rhoFromGraph(graph, distinct, settings);
  return { tree: treeOfHierarchy(hierarchy, graph, distinct, rho!), cut: hierarchy.cut };
}
