/**
 * Voids: gaps with no point in them, which a density measured at the points cannot see. Single linkage along the
 * skeleton proposes them. Each is then judged by how unlikely its empty space is at the density on its two sides.
 */
import { sumOf } from '../../array-loops';
import { risingOrder } from '../../order';
import { UnionFind } from '../../union-find';
import type { Join } from '../hierarchy';
import { surpriseLimit } from './chance';
import type { Lengths } from './lengths';
import { addEdge, type Edges, REACH } from './skeleton';

/** A point's spacing is its mean distance to this many neighbours. */
const SPACING_NEIGHBOURS = 6;
/** The density on one side of a gap is measured over up to this many neighbours on that side. */
const SIDE_NEIGHBOURS = 10;
/** A neighbour this many times as far as the one before lies beyond another void, and ends that count. */
const JUMP = 4;
/** The surprise, in nats, of a pair of points that face each other across a chance gap. */
const USUAL_SURPRISE = 5;
/**
 * By chance, each further pair exceeds that by up to this much on average. It is taken off, or the long seam between
 * two halves of a large, even cloud would add up to a void.
 */
const CHANCE_EXCESS = 0.25;
/** A further pair across a gap counts for at most this many times the nearest pair. */
const MOST_PER_PAIR = 1.5;
/** Fewer points than this are outliers, not a group. */
const LEAST_GROUP = 3;
/** A void's depth is put on the valleys' scale as if measured over up to this many points, against this many errors. */
const WIDEST_SCALE = 128;
const CHANCE_ERRORS = 6;
/** A gap with this many times the surprise that chance allows is surely a void, and no density is measured across it. */
const SURE = 1.3;
/** A gap that is barely beyond chance must not stand high: its level is at most that ratio to this power. */
const LIFT = 4;
/** Rows in fewer places than this have no neighbourhoods to measure. A stack of this many rows is then a cluster. */
const FEW_PLACES = 12;
const STACK = 5;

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

export interface GapJoin extends Join {
  isVoid: boolean;
}

export interface Linkage {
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

/** Each edge's length in local spacings, and the order in which they are closed. */
function stretchesOf(
  { from, to, lengths }: Edges,
  spacings: Float64Array,
): [stretches: Float64Array, order: Int32Array] {
  const [stretches, keys] = [new Float64Array(lengths.length), new Float64Array(lengths.length)];
  for (let e = 0; e < lengths.length; e++) {
    stretches[e] = lengths[e] / Math.sqrt(spacings[from[e]]) / Math.sqrt(spacings[to[e]]);
    keys[e] = stretches[e] * lengths[e];
  }
  return [stretches, risingOrder(keys)];
}

/**
 * Closes the skeleton's edges in an order halfway between their length, which keeps a thin shape whole, and their length
 * in local spacings, which keeps a sparse cloud whole beside a dense one. An edge longer than a spacing is a gap.
 */
export function linkageOf(graph: Lengths, weights: Float64Array, skeleton: Edges): Linkage {
  const { from, to, lengths } = skeleton;
  const { count } = graph;
  const spacings = spacingsOf(graph);
  const [stretches, order] = stretchesOf(skeleton, spacings);
  // Among many points, chance alone gives more gaps of one spacing than are worth judging.
  const leastStretch = count > 20_000 ? 1.5 : 1;
  const [groups, patches] = [new UnionFind(count), new UnionFind(count)];
  const [above, joinedAt] = [new Int32Array(count), new Int32Array(count).fill(count)];
  const rowsIn = weights.slice();
  const rowsPerPoint = sumOf(weights) / count;
  const gaps: Gap[] = [];

  for (let step = 0; step < order.length; step++) {
    const e = order[step];
    const groupA = groups.find(from[e]);
    const groupB = groups.find(to[e]);
    const rows = Math.min(rowsIn[groupA], rowsIn[groupB]);
    const size = Math.min(
      Math.max(groups.sizeOf(groupA), rowsIn[groupA] / rowsPerPoint),
      Math.max(groups.sizeOf(groupB), rowsIn[groupB] / rowsPerPoint),
    );
    if (count <= REACH || (size >= LEAST_GROUP && stretches[e] >= leastStretch)) {
      const spacing = Math.max(spacings[groupA], spacings[groupB]);
      gaps.push({ a: from[e], b: to[e], length: lengths[e], step, size, rows, spacing });
    } else patches.union(from[e], to[e]);
    const root = groups.union(groupA, groupB);
    above[groupA + groupB - root] = root;
    joinedAt[groupA + groupB - root] = step;
    rowsIn[root] = rowsIn[groupA] + rowsIn[groupB];
    spacings[root] = Math.min(spacings[groupA], spacings[groupB]);
  }

  function stepJoining(a: number, b: number): number {
    let step = -1;
    while (a !== b) {
      step = Math.min(joinedAt[a], joinedAt[b]);
      if (joinedAt[a] === step) a = above[a];
      else b = above[b];
    }
    return step;
  }
  return { gaps, patchOf: patches.roots(), stepJoining };
}

/** The entries of the lists that lead from one patch to another. */
function edgesBetween({ k, count, points, distances }: Lengths, patchOf: Int32Array): Edges {
  const edges: Edges = { from: [], to: [], lengths: [] };
  for (let point = 0; point < count; point++) {
    const patch = patchOf[point];
    for (let at = point * k, end = at + Math.min(k, REACH); at < end; at++) {
      if (patchOf[points[at]] !== patch) addEdge(edges, point, points[at], distances[at]);
    }
  }
  return edges;
}

/** log(1 + eˣ), without overflow. */
const softplus = (x: number): number => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));

/**
 * For each gap, minus the log of the chance of its empty space. Two points face each other across a gap if each is the
 * other's nearest there. The ball between such a pair is empty, and a long void has many of them.
 */
export function surprisesOf(graph: Lengths, { gaps, patchOf, stepJoining }: Linkage, dimension: number): number[] {
  const { k, count, points, distances } = graph;
  const reach = Math.min(k, REACH);
  const crossing = edgesBetween(graph, patchOf);
  for (const { a, b, length } of gaps) addEdge(crossing, a, b, length);

  /** With m neighbours of its own side within r, a point has none in a further length g with chance (1 + (g/r)ᵈ)⁻ᵐ. */
  function surpriseAt(point: number, step: number, length: number): number {
    let [own, radius] = [0, 0];
    for (let at = point * k; at < point * k + reach && own < SIDE_NEIGHBOURS; at++) {
      if (own >= LEAST_GROUP && distances[at] > JUMP * radius) break;
      if (stepJoining(point, points[at]) < step) [own, radius] = [own + 1, distances[at]];
    }
    return own && own * softplus(dimension * (Math.log(length) - Math.log(radius)));
  }

  const tallies = new Map(gaps.map(({ step }) => [step, { nearest: -1, total: 0, faced: new Set<number>() }]));
  for (const e of risingOrder(Float64Array.from(crossing.lengths))) {
    const [a, b, length] = [crossing.from[e], crossing.to[e], crossing.lengths[e]];
    const step = stepJoining(a, b);
    const tally = tallies.get(step);
    if (!tally) continue;
    if (!tally.faced.has(a) && !tally.faced.has(b)) {
      const surprise = (surpriseAt(a, step, length) + surpriseAt(b, step, length)) / 2;
      if (tally.nearest < 0) tally.nearest = tally.total = surprise;
      else
        tally.total += Math.max(0, Math.min(surprise, MOST_PER_PAIR * tally.nearest) - USUAL_SURPRISE) - CHANCE_EXCESS;
    }
    tally.faced.add(a).add(b);
  }
  const totals = gaps.map(({ step }) => Math.max(tallies.get(step)!.nearest, tallies.get(step)!.total, 0));
  // A few points far away are more likely outliers than a cluster, unless most points lie in such small groups.
  const isolated = gaps.filter(({ size }, g) => size < REACH / 2 && totals[g] > surpriseLimit(count));
  if (isolated.reduce((sum, { size }) => sum + size, 0) >= count / 2) return totals;
  return gaps.map(({ size }, g) => size * Math.log1p(totals[g] / size));
}

/**
 * The gaps as joins. One whose surprise is within chance has a level below 1. The others stand as high as
 * a valley would whose floor had the density of one point in the gap.
 */
export function gapJoins(
  graph: Lengths,
  linkage: Linkage,
  rows: number,
  dimension: number,
  roughness: number,
): GapJoin[] {
  const { count } = graph;
  const { gaps } = linkage;
  if (count < FEW_PLACES && rows >= STACK * count) {
    const longest = Math.max(...gaps.map(({ length }) => length));
    const levelOf = ({ rows, length }: Gap): number => (rows < STACK ? rows / STACK / 2 : 3 + (3 * length) / longest);
    return gaps.map((gap) => ({ a: gap.a, b: gap.b, level: levelOf(gap), isVoid: gap.rows >= STACK }));
  }
  return surprisesOf(graph, linkage, dimension).map((surprise, g) => {
    const { a, b, length, size, spacing } = gaps[g];
    const evidence = surprise / roughness / surpriseLimit(count);
    if (size < LEAST_GROUP) return { a, b, level: Math.min(evidence, 0.5), isVoid: false };
    if (evidence <= 1) return { a, b, level: evidence, isVoid: false };
    const errors = dimension * (Math.log(length) - Math.log(spacing)) * Math.sqrt(Math.min(size, WIDEST_SCALE));
    const level = Math.max(1 + Math.log(evidence), Math.min(errors / CHANCE_ERRORS, evidence ** LIFT));
    return { a, b, level, isVoid: evidence > SURE };
  });
}
