/** Single linkage along the skeleton, whose long edges are the gaps that voids.ts judges. O(n). */
import { sumOf } from '../../array-loops';
import { risingOrder } from '../../order';
import { UnionFind } from '../../union-find';
import type { Lengths } from './lengths';
import { type Edges, REACH } from './skeleton';

/** A point's spacing is its mean distance to this many neighbours. */
const SPACING_NEIGHBOURS = 6;
/** Fewer points than this are outliers, not a group. */
export const LEAST_GROUP = 3;

export interface Gap {
  a: number;
  b: number;
  length: number;
  /** When single linkage closes it: its place among the skeleton's edges. */
  step: number;
  /** The points on its smaller side, and the rows on its lighter side. */
  size: number;
  rows: number;
  /** The least spacing on the side where that is larger. */
  spacing: number;
}

export interface Linkage {
  /** By rising step. */
  gaps: Gap[];
  /** For each point, one point of its patch. Patches are what the skeleton connects without the gaps. */
  patchOf: Int32Array;
  /** The step that puts two different points in one group. O(log n). */
  stepJoining(a: number, b: number): number;
}

function spacingsOf({ k, count, distances }: Lengths): Float64Array {
  const near = Math.min(SPACING_NEIGHBOURS, Math.ceil(count / 4));
  const spacings = new Float64Array(count);
  for (let point = 0; point < count; point++) {
    let spacing = 0;
    for (let j = 0; j < near; j++) spacing += distances[point * k + j] / near;
    spacings[point] = spacing;
  }
  return spacings;
}

/** Each edge's length in local spacings, and the key by which they are closed. */
function stretchesOf(
  { from, to, lengths }: Edges,
  spacings: Float64Array,
): [stretches: Float64Array, keys: Float64Array] {
  const [stretches, keys] = [new Float64Array(lengths.length), new Float64Array(lengths.length)];
  for (let e = 0; e < lengths.length; e++) {
    stretches[e] = lengths[e] / Math.sqrt(spacings[from[e]]) / Math.sqrt(spacings[to[e]]);
    keys[e] = stretches[e] * lengths[e];
  }
  return [stretches, keys];
}

/** The groups that the edges closed so far make. Each goes by one of its points. */
class Groups {
  /** For a former group, the one that took it in, and at which step. */
  private readonly above: Int32Array;
  private readonly joinedAt: Int32Array;
  private readonly sets: UnionFind;
  private readonly rows: Float64Array;
  private readonly rowsPerPoint: number;

  constructor(
    weights: Float64Array,
    private readonly spacings: Float64Array,
  ) {
    this.above = new Int32Array(weights.length);
    this.joinedAt = new Int32Array(weights.length).fill(weights.length);
    this.sets = new UnionFind(weights.length);
    this.rows = weights.slice();
    this.rowsPerPoint = sumOf(weights) / weights.length;
  }

  /** An edge that is not closed yet, as a gap. */
  gapAt(a: number, b: number, length: number, step: number): Gap {
    const { sets, rows, spacings } = this;
    const groupA = sets.find(a);
    const groupB = sets.find(b);
    const size = Math.min(
      Math.max(sets.sizeOf(groupA), rows[groupA] / this.rowsPerPoint),
      Math.max(sets.sizeOf(groupB), rows[groupB] / this.rowsPerPoint),
    );
    const spacing = Math.max(spacings[groupA], spacings[groupB]);
    return { a, b, length, step, size, rows: Math.min(rows[groupA], rows[groupB]), spacing };
  }

  close(a: number, b: number, step: number): void {
    const { sets, rows, spacings } = this;
    const groupA = sets.find(a);
    const groupB = sets.find(b);
    const root = sets.union(groupA, groupB);
    this.above[groupA + groupB - root] = root;
    this.joinedAt[groupA + groupB - root] = step;
    rows[root] = rows[groupA] + rows[groupB];
    spacings[root] = Math.min(spacings[groupA], spacings[groupB]);
  }

  stepJoining(a: number, b: number): number {
    const { above, joinedAt } = this;
    let step = -1;
    while (a !== b) {
      step = Math.min(joinedAt[a], joinedAt[b]);
      if (joinedAt[a] === step) a = above[a];
      else b = above[b];
    }
    return step;
  }
}

function patchesOf({ from, to }: Edges, isGap: Uint8Array): UnionFind {
  const patches = new UnionFind(from.length + 1);
  for (let e = 0; e < from.length; e++) if (!isGap[e]) patches.union(from[e], to[e]);
  return patches;
}

/**
 * Closes the skeleton's edges in an order halfway between their length, which keeps a thin shape whole, and their length
 * in local spacings, which keeps a sparse cloud whole beside a dense one. An edge longer than a spacing is a gap.
 */
export function linkageOf(graph: Lengths, weights: Float64Array, skeleton: Edges): Linkage {
  const { from, to, lengths } = skeleton;
  const isFew = graph.count <= REACH;
  const spacings = spacingsOf(graph);
  const [stretches, keys] = stretchesOf(skeleton, spacings);
  const order = risingOrder(keys);
  // Among many points, chance alone gives more gaps of one spacing than are worth judging.
  const leastStretch = graph.count > 20_000 ? 1.5 : 1;
  const groups = new Groups(weights, spacings);
  const gaps: Gap[] = [];
  const isGap = new Uint8Array(order.length);
  function judge(e: number, step: number): void {
    const gap = groups.gapAt(from[e], to[e], lengths[e], step);
    if (!isFew && gap.size < LEAST_GROUP) return;
    gaps.push(gap);
    isGap[e] = 1;
  }
  order.forEach((e, step) => {
    if (isFew || stretches[e] >= leastStretch) judge(e, step);
    groups.close(from[e], to[e], step);
  });
  return { gaps, patchOf: patchesOf(skeleton, isGap).roots(), stepJoining: (a, b) => groups.stepJoining(a, b) };
}
