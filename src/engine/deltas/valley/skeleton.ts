/** The skeleton of the points: the minimum spanning forest of their neighbour graph, and bridges that make it a tree. */
import { risingOrder } from '../../order';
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

/** By Borůvka's rounds, in O(nk + n log n). `trees` is left holding the forest's trees. */
export function spanningForest({ k, count, points, distances }: Lengths, trees = new UnionFind(count)): Edges {
  const edges: Edges = { from: [], to: [], lengths: [] };
  const reach = Math.min(k, REACH);
  // For each point, how many of its first neighbours are known to be in its own tree.
  const inside = new Uint8Array(count);
  const [treeOf, shortest] = [new Int32Array(count), new Int32Array(count)];
  function offer(tree: number, entry: number): void {
    if (shortest[tree] < 0 || distances[entry] < distances[shortest[tree]]) shortest[tree] = entry;
  }
  for (let before = -1; before < edges.from.length;) {
    before = edges.from.length;
    shortest.fill(-1);
    for (let point = 0; point < count; point++) treeOf[point] = trees.find(point);
    for (let point = 0; point < count; point++) {
      while (inside[point] < reach && treeOf[points[point * k + inside[point]]] === treeOf[point]) inside[point]++;
      if (inside[point] === reach) continue;
      const entry = point * k + inside[point];
      offer(treeOf[point], entry);
      offer(treeOf[points[entry]], entry);
    }
    for (let tree = 0; tree < count; tree++) {
      const entry = shortest[tree];
      if (entry < 0) continue;
      const point = Math.floor(entry / k);
      if (trees.union(point, points[entry]) >= 0) addEdge(edges, point, points[entry], distances[entry]);
    }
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
