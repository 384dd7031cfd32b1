/** The skeleton of the points: the minimum spanning forest of their neighbour graph, and bridges that make it a tree. */
import { everyoneOf, risingOrder } from '../../order';
import type { Search } from '../../spatial/search';
import { type Steps, wait } from '../../steps';
import { UnionFind } from '../../union-find';
import type { Lengths } from './lengths';

/** Edge e joins `from[e]` and `to[e]`. */
export interface Edges {
  from: number[];
  to: number[];
  lengths: number[];
}

/** How far down each list of neighbours edges are looked for. */
export const REACH = 32;
/** How many points stand for each tree of the forest in the search for bridges. */
const DELEGATES = 8;

export function addEdge({ from, to, lengths }: Edges, a: number, b: number, length: number): void {
  from.push(a);
  to.push(b);
  lengths.push(length);
}

/** The state of Borůvka's rounds. */
interface Forest {
  treeOf: Int32Array;
  /** The points whose lists may still lead out of their tree, rising. */
  open: Int32Array;
  /** For each point, its first entry that is not known to be in its own tree, and that entry's point and length. */
  entries: Int32Array;
  ends: Int32Array;
  lengths: Float64Array;
  /** For each tree, the point whose entry is its shortest way out or in, and that length. */
  shortest: Int32Array;
  least: Float64Array;
}

/** Finds each tree's shortest edge, and returns how many points are still open. Those are moved to the front. */
function offerEdges({ k, points, distances }: Lengths, forest: Forest): number {
  const { treeOf, open, entries, ends, lengths, shortest, least } = forest;
  const reach = Math.min(k, REACH);
  let kept = 0;
  for (let i = 0; i < open.length; i++) {
    const point = open[i];
    const tree = treeOf[point];
    if (treeOf[ends[point]] === tree) {
      const end = point * k + reach;
      let at = point * k + entries[point];
      while (at < end && treeOf[points[at]] === tree) at++;
      if (at === end) continue;
      entries[point] = at - point * k;
      ends[point] = points[at];
      lengths[point] = distances[at];
    }
    open[kept++] = point;
    const length = lengths[point];
    const other = treeOf[ends[point]];
    if (length < least[tree]) {
      least[tree] = length;
      shortest[tree] = point;
    }
    if (length < least[other]) {
      least[other] = length;
      shortest[other] = point;
    }
  }
  return kept;
}

/** Adds the shortest edges of the trees with these roots. */
function joinTrees(
  roots: Int32Array,
  { ends, lengths, shortest, least }: Forest,
  trees: UnionFind,
  edges: Edges,
): void {
  for (let i = 0; i < roots.length; i++) {
    if (least[roots[i]] === Infinity) continue;
    least[roots[i]] = Infinity;
    const point = shortest[roots[i]];
    if (trees.union(point, ends[point]) >= 0) addEdge(edges, point, ends[point], lengths[point]);
  }
}

/** Points each former root to its new one, and returns how many are still roots. Those are moved to the front. */
function keepRoots(roots: Int32Array, treeOf: Int32Array, trees: UnionFind): number {
  let kept = 0;
  for (let i = 0; i < roots.length; i++) {
    const root = roots[i];
    treeOf[root] = trees.find(root);
    if (treeOf[root] === root) roots[kept++] = root;
  }
  return kept;
}

function followRoots(treeOf: Int32Array): void {
  for (let point = 0; point < treeOf.length; point++) treeOf[point] = treeOf[treeOf[point]];
}

/** By Borůvka's rounds, in O(nk + n log n). `trees` must be new, and is left holding the forest's trees. */
export function spanningForest(graph: Lengths, trees = new UnionFind(graph.count)): Edges {
  const { count } = graph;
  const edges: Edges = { from: [], to: [], lengths: [] };
  const forest: Forest = {
    treeOf: everyoneOf(count),
    open: everyoneOf(count),
    entries: new Int32Array(count),
    ends: everyoneOf(count),
    lengths: new Float64Array(count),
    shortest: new Int32Array(count),
    least: new Float64Array(count).fill(Infinity),
  };
  for (let roots = everyoneOf(count); (forest.open = forest.open.subarray(0, offerEdges(graph, forest))).length > 0;) {
    joinTrees(roots, forest, trees, edges);
    roots = roots.subarray(0, keepRoots(roots, forest.treeOf, trees));
    followRoots(forest.treeOf);
  }
  return edges;
}

/** Moves each end of a pair along the graph towards the other, for as long as that brings them nearer. */
function nearestPairFrom({ k, points, between }: Lengths, a: number, b: number): [number, number] {
  let least = between(a, b);
  for (let stuck = 0; stuck < 2; [a, b] = [b, a]) {
    const start = a;
    for (let at = start * k; at < start * k + Math.min(k, REACH / 2); at++) {
      const length = between(points[at], b);
      if (length < least) [a, least] = [points[at], length];
    }
    stuck = a === start ? stuck + 1 : 0;
  }
  return [a, b];
}

/** Short edges between trees, found among a few delegates of each. Every tree gets at least one. */
function* bridgesBetween(trees: UnionFind, search: Search, graph: Lengths): Steps<Edges> {
  const seen = new Int32Array(graph.count);
  const delegates: number[] = [];
  for (let point = 0; point < graph.count; point++) {
    if (seen[trees.find(point)]++ % Math.ceil(trees.sizeOf(point) / DELEGATES) === 0) delegates.push(point);
  }
  const among = yield* wait(search.among(delegates));
  const { k, points, distances } = yield* wait(among.neighbours(Math.min(delegates.length - 1, 2 * DELEGATES)));
  const bridges: Edges = { from: [], to: [], lengths: [] };
  const bridged = new Set<number>();
  function bridge(from: number, to: number): void {
    const [treeA, treeB] = [trees.find(from), trees.find(to)];
    const pair = Math.min(treeA, treeB) * graph.count + Math.max(treeA, treeB);
    if (treeA === treeB || bridged.has(pair)) return;
    bridged.add(pair);
    const [a, b] = nearestPairFrom(graph, from, to);
    addEdge(bridges, a, b, graph.between(a, b));
  }
  for (const entry of risingOrder(distances)) bridge(delegates[Math.floor(entry / k)], delegates[points[entry]]);
  return bridges;
}

export function* skeletonOf(search: Search, graph: Lengths): Steps<Edges> {
  const trees = new UnionFind(graph.count);
  const edges = spanningForest(graph, trees);
  while (edges.from.length < graph.count - 1) {
    const { from, to, lengths } = yield* bridgesBetween(trees, search, graph);
    for (const e of risingOrder(Float64Array.from(lengths))) {
      if (trees.union(from[e], to[e]) >= 0) addEdge(edges, from[e], to[e], lengths[e]);
    }
  }
  return edges;
}
