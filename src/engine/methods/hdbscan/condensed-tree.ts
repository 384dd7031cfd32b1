/**
 * The clusters that a spanning tree has at any level. As the level falls, a cluster loses points and lives on, until it
 * parts into several groups of a least size, or has none left. O(n).
 */
import type { SpanningTree } from '../../spatial/spanning-tree';
import { UnionFind } from '../../union-find';

export interface Cluster {
  /** −1 for the root. */
  parent: number;
  /** The density, 1 / level, at which it parts from its parent, and its number of points there. */
  birth: number;
  size: number;
}

export interface CondensedTree {
  /** A cluster comes before its parent, so the root is the last. */
  clusters: Cluster[];
  /** For each point, the smallest cluster that holds it, and the density at which it leaves that. */
  clusterOf: Int32Array;
  exits: Float64Array;
}

const NONE = -1;
const SEVERAL = -2;

/**
 * There must be at least `leastSize` points, and that must be 2 or more. Edges of equal weight go at once, so that it does
 * not matter which of several spanning trees this is; with `inTurn`, only those between equal points do.
 */
export function condense({ from, to, weight }: SpanningTree, leastSize: number, inTurn = false): CondensedTree {
  const count = weight.length + 1;
  const sets = new UnionFind(count);
  const clusters: Cluster[] = [];
  const exits = new Float64Array(count);
  // By a set's root: its cluster, if it is large enough to be one, and the cluster that it has after the current level.
  const [ownCluster, nextCluster] = [new Int32Array(count).fill(NONE), new Int32Array(count)];
  // By the root of a set that is too small: the cluster that took it in, or else the small set that did.
  const [clusterOf, takenInto] = [new Int32Array(count).fill(NONE), new Int32Array(count)];
  // The sets that the current level joins, and their sizes before it.
  const [joined, sizes, seenAt] = [new Int32Array(count), new Int32Array(count), new Int32Array(count).fill(NONE)];
  let length = 0;

  function list(root: number, level: number): void {
    if (seenAt[root] === level) return;
    seenAt[root] = level;
    nextCluster[root] = NONE;
    sizes[length] = sets.sizeOf(root);
    joined[length++] = root;
  }

  function findNextClusters(): void {
    for (let i = 0; i < length; i++) {
      const own = ownCluster[joined[i]];
      if (own === NONE) continue;
      const root = sets.find(joined[i]);
      nextCluster[root] = nextCluster[root] === NONE ? own : SEVERAL;
    }
    for (let i = 0; i < length; i++) {
      const root = joined[i];
      if (sets.find(root) !== root || nextCluster[root] >= 0 || sets.sizeOf(root) < leastSize) continue;
      nextCluster[root] = clusters.push({ parent: NONE, birth: 0, size: count }) - 1;
    }
  }

  function handOver(density: number): void {
    for (let i = 0; i < length; i++) {
      const set = joined[i];
      const root = sets.find(set);
      const own = ownCluster[set];
      const next = (ownCluster[set] = nextCluster[root]);
      if (next === NONE) takenInto[set] = root;
      if (next === own) continue;
      if (own === NONE) {
        clusterOf[set] = next;
        exits[set] = density;
      } else clusters[own] = { parent: next, birth: density, size: sizes[i] };
    }
  }

  for (let first = 0, end = 0; first < weight.length; first = end) {
    const last = inTurn && weight[first] > 0 ? first : weight.length - 1;
    for (length = 0; end <= last && weight[end] === weight[first]; end++) {
      list(sets.find(from[end]), first);
      list(sets.find(to[end]), first);
    }
    for (let e = first; e < end; e++) sets.union(from[e], to[e]);
    findNextClusters();
    handOver(1 / weight[first]);
  }

  for (let point = 0; point < count; point++) {
    let set = point;
    while (clusterOf[set] === NONE) set = takenInto[set];
    clusterOf[point] = clusterOf[set];
    exits[point] = exits[set];
  }
  return { clusters, clusterOf, exits };
}
