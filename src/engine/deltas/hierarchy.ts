/**
 * From a hierarchy of clusters to a dependent tree. Where two groups join, the top (the densest point) of the less
 * dense one gets a denser parent in the other, and the level of the join is its δ. Every other point has δ = 0 and a
 * parent in its own leaf group. So one δmin is one cut of the hierarchy, under any density. O(nk).
 */
import { capInfinite } from '../densities/density';
import { type ByNeighbours, DENSITIES, isByNeighbours, type ResolvedDensity } from '../densities/registry';
import { weightedNeighbours } from '../densities/weighted-neighbours';
import { floatsAt, intsAt } from '../array-loops';
import { type DependentTree, denserBy } from '../peaks/dependent-tree';
import { type Distinct, distinctOf } from '../spatial/distinct';
import type { Search } from '../spatial/search';
import type { NeighbourLists, OnList } from '../spatial/spatial-index';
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
 * k is below their number. The result must not depend on who answers the search. A kind that needs no distances to all
 * the points' neighbours saves memory by asking `listsOf`, once, for lists of at least k.
 */
export type FindHierarchy = (search: Search, weights: Float64Array, k: number, listsOf: ListsOf) => Steps<Hierarchy>;
export type ListsOf = (k: number) => Steps<NeighbourLists>;

/** Logarithms and powers differ in their last bits from one JavaScript engine to another, so δ keeps only these digits. */
const LEVEL_DIGITS = 8;

const ONE_POINT: Hierarchy = {
  groupOf: new Int32Array(1),
  joins: [],
  cut: { clusters: 1, weak: false, runnersUp: [] },
};

/** Takes ρ from the lists of the distinct points, each of which counts as often as it occurs. */
function rhoFromLists(
  { weights, memberOf }: Distinct,
  settings: ByNeighbours,
): { onList: OnList; result(): Float64Array } {
  const { ofPoint } = DENSITIES[settings.density];
  const ofMembers = new Float64Array(weights.length);
  const hasEquals = weights.length < memberOf.length;
  const nearest = new Float64Array(Math.min(settings.k, memberOf.length - 1));
  const around = { nearest: () => nearest };
  return {
    onList(member, points, distances, at) {
      const { length } = nearest;
      let filled = 0;
      if (hasEquals) {
        while (filled < weights[member] - 1 && filled < length) nearest[filled++] = 0;
        for (; filled < length; at++) {
          const end = Math.min(length, filled + weights[points[at]]);
          while (filled < end) nearest[filled++] = distances[at];
        }
      } else while (filled < length) nearest[filled++] = distances[at++];
      ofMembers[member] = ofPoint(around, settings.k);
    },
    result() {
      capInfinite(ofMembers);
      return hasEquals ? floatsAt(ofMembers, memberOf) : ofMembers;
    },
  };
}

/** For each set of equal points, the densest. */
function densestEquals({ members, memberOf }: Distinct, rho: Float64Array): Int32Array {
  const pointOf = members.slice();
  for (let point = 0; point < rho.length; point++) {
    if (rho[point] > rho[pointOf[memberOf[point]]]) pointOf[memberOf[point]] = point;
  }
  return pointOf;
}

/** Each group's densest point. `rho` is by member. */
function topsOf(groups: number, groupOf: Int32Array, pointOf: Int32Array, rho: Float64Array): Int32Array {
  const [topOf, highest] = [new Int32Array(groups), new Float64Array(groups).fill(-Infinity)];
  for (let member = 0; member < rho.length; member++) {
    const group = groupOf[member];
    if (rho[member] < highest[group] || (rho[member] === highest[group] && pointOf[member] > topOf[group])) continue;
    highest[group] = rho[member];
    topOf[group] = pointOf[member];
  }
  return topOf;
}

/** Gives each member's point the first denser one of its group among its k nearest, or else the group's top. */
function linkWithinGroups(
  { k: listed, points, owners }: NeighbourLists,
  k: number,
  groupOf: Int32Array,
  topOf: Int32Array,
  pointOf: Int32Array | undefined,
  rho: Float64Array,
  parent: Int32Array,
): void {
  for (let list = 0; list < rho.length; list++) {
    const member = owners ? owners[list] : list;
    const point = pointOf ? pointOf[member] : member;
    const own = rho[member];
    const group = groupOf[member];
    let above = topOf[group];
    for (let at = list * listed, end = at + k; at < end; at++) {
      const other = points[at];
      if (rho[other] < own || groupOf[other] !== group) continue;
      const candidate = pointOf ? pointOf[other] : other;
      if (rho[other] === own && candidate > point) continue;
      above = candidate;
      break;
    }
    parent[point] = above;
  }
}

/** Of equal points, the densest stands for all and is the parent of the others. */
function treeOfHierarchy(
  { groupOf, joins }: Hierarchy,
  lists: NeighbourLists,
  k: number,
  distinct: Distinct,
  rho: Float64Array,
): DependentTree {
  const isDenser = denserBy(rho);
  const hasEquals = distinct.members.length < rho.length;
  const pointOf = hasEquals ? densestEquals(distinct, rho) : distinct.members;
  const ofMembers = hasEquals ? floatsAt(rho, pointOf) : rho;
  const delta = new Float64Array(rho.length);
  const parent = hasEquals ? intsAt(pointOf, distinct.memberOf) : new Int32Array(rho.length);
  const topOf = topsOf(joins.length + 1, groupOf, pointOf, ofMembers);
  linkWithinGroups(lists, k, groupOf, topOf, hasEquals ? pointOf : undefined, ofMembers, parent);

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
  const distinct = yield* wait(search.distinct?.() ?? distinctOf(search.space));
  const among = yield* wait(search.among(distinct.members));
  const k = Math.min(settings.k, among.count - 1);
  if (!rho && isByNeighbours(settings) && search.space.weights) {
    ({ rho } = yield* weightedNeighbours(DENSITIES[settings.density], search, settings.k, among));
  }
  const pending = !rho && isByNeighbours(settings) ? rhoFromLists(distinct, settings) : undefined;
  let lists: NeighbourLists | undefined;
  function* listsOfGraph(length: number): Steps<NeighbourLists> {
    const graph = yield* wait(among.neighbours(length));
    if (pending) for (let i = 0; i < among.count; i++) pending.onList(i, graph.points, graph.distances, i * length);
    return graph;
  }
  // Under weights, the search may hold a graph already.
  const listsOf: ListsOf = function* (length) {
    const lean = !search.space.weights && among.lists?.(length, pending?.onList);
    return (lists = yield* lean ? wait(lean) : listsOfGraph(length));
  };
  const hierarchy = among.count > 1 ? yield* find(among, distinct.weights, k, listsOf) : ONE_POINT;
  lists ??= yield* listsOfGraph(k);
  return { tree: treeOfHierarchy(hierarchy, lists, k, distinct, rho ?? pending!.result()), cut: hierarchy.cut };
}
