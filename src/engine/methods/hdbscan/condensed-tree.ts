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

/** Follows the sets that the rising edges make, a level at a time. A set is known by its root. */
class Sweep {
  readonly clusters: Cluster[] = [];
  private readonly sets: UnionFind;
  /** By set: its cluster, if it is large enough to be one; and the cluster that it has after the current level. */
  private readonly own: Int32Array;
  private readonly next: Int32Array;
  /** By a set that is too small: the small set that took it in; or else the cluster that did, and at what density. */
  private readonly takenInto: Int32Array;
  private readonly clusterOf: Int32Array;
  private readonly exits: Float64Array;
  /** The sets that the current level has joined to others, and their sizes before that. */
  private readonly joined: Int32Array;
  private readonly sizes: Int32Array;
  private readonly isJoined: Uint8Array;
  private length = 0;

  constructor(
    private readonly count: number,
    private readonly leastSize: number,
  ) {
    this.sets = new UnionFind(count);
    [this.own, this.clusterOf] = [0, 1].map(() => new Int32Array(count).fill(NONE));
    [this.next, this.takenInto, this.joined, this.sizes] = [0, 1, 2, 3].map(() => new Int32Array(count));
    this.exits = new Float64Array(count);
    this.isJoined = new Uint8Array(count);
  }

  join(a: number, b: number): void {
    this.sets.union(this.note(this.sets.find(a)), this.note(this.sets.find(b)));
  }

  /** Settles what has become of the sets that were joined since the last call. */
  endLevel(density: number): void {
    const { sets, own, next, joined, length } = this;
    for (let i = 0; i < length; i++) {
      if (own[joined[i]] === NONE) continue;
      const root = sets.find(joined[i]);
      next[root] = next[root] === NONE ? own[joined[i]] : SEVERAL;
    }
    for (let i = 0; i < length; i++) {
      const set = joined[i];
      const root = sets.find(set);
      if (next[root] < 0 && sets.sizeOf(root) >= this.leastSize) {
        next[root] = this.clusters.push({ parent: NONE, birth: 0, size: this.count }) - 1;
      }
      if (next[root] === NONE) this.takenInto[set] = root;
      else if (own[set] === NONE) {
        this.clusterOf[set] = next[root];
        this.exits[set] = density;
      } else if (own[set] !== next[root])
        this.clusters[own[set]] = { parent: next[root], birth: density, size: this.sizes[i] };
      own[set] = next[root];
      this.isJoined[set] = 0;
    }
    this.length = 0;
  }

  /** `pointOf` gives the point that each number of the sweep stands for. */
  finish(pointOf: Int32Array): CondensedTree {
    const { clusters, count, takenInto } = this;
    const [clusterOf, exits] = [new Int32Array(count), new Float64Array(count)];
    for (let number = 0; number < count; number++) {
      let set = number;
      while (this.clusterOf[set] === NONE) set = takenInto[set];
      clusterOf[pointOf[number]] = this.clusterOf[set];
      exits[pointOf[number]] = this.exits[set];
    }
    return { clusters, clusterOf, exits };
  }

  private note(set: number): number {
    if (this.isJoined[set]) return set;
    this.isJoined[set] = 1;
    this.next[set] = NONE;
    this.sizes[this.length] = this.sets.sizeOf(set);
    return (this.joined[this.length++] = set);
  }
}

/** Numbers the points as the edges come to them, so that the sweep stays in the cache. Edge e has ends 2e and 2e + 1. */
function renumbered({ from, to }: SpanningTree): { ends: Int32Array; pointOf: Int32Array } {
  const count = from.length + 1;
  const [ends, pointOf, numberOf] = [
    new Int32Array(2 * from.length),
    new Int32Array(count),
    new Int32Array(count).fill(NONE),
  ];
  for (let end = 0, numbered = 0; end < ends.length; end++) {
    const point = end & 1 ? to[end >> 1] : from[end >> 1];
    if (numberOf[point] === NONE) pointOf[(numberOf[point] = numbered++)] = point;
    ends[end] = numberOf[point];
  }
  return { ends, pointOf };
}

/**
 * There must be at least `leastSize` points, and that must be 2 or more. Edges of equal weight go at once, so that it does
 * not matter which of several spanning trees this is; with `inTurn`, only those between equal points do.
 */
export function condense(spanning: SpanningTree, leastSize: number, inTurn = false): CondensedTree {
  const [{ weight }, { ends, pointOf }] = [spanning, renumbered(spanning)];
  const sweep = new Sweep(weight.length + 1, leastSize);
  for (let e = 0; e < weight.length; e++) {
    sweep.join(ends[2 * e], ends[2 * e + 1]);
    if (e + 1 === weight.length || weight[e + 1] > weight[e] || (inTurn && weight[e] > 0))
      sweep.endLevel(1 / weight[e]);
  }
  return sweep.finish(pointOf);
}
