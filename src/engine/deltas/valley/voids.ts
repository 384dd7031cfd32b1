/**
 * Voids: gaps with no point in them, which a density measured at the points cannot see. Single linkage along the
 * skeleton proposes them. Each is then judged by how unlikely its empty space is at the density on its two sides.
 */
import { radixSort, risingOrder } from '../../order';
import type { Join } from '../hierarchy';
import { surpriseLimit } from './chance';
import type { Lengths } from './lengths';
import { type Gap, LEAST_GROUP, type Linkage } from './linkage';
import { addEdge, type Edges, REACH } from './skeleton';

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

export interface GapJoin extends Join {
  isVoid: boolean;
}

/** The entries of the lists that lead from one patch to another. Of a pair that list each other, mostly just the first. */
function edgesBetween({ k, count, points, distances }: Lengths, patchOf: Int32Array): Edges {
  const reach = Math.min(k, REACH);
  const edges: Edges = { from: [], to: [], lengths: [] };
  for (let point = 0; point < count; point++) {
    const patch = patchOf[point];
    for (let at = point * k, end = at + reach; at < end; at++) {
      const other = points[at];
      if (patchOf[other] === patch || (other < point && distances[at] < distances[other * k + reach - 1])) continue;
      addEdge(edges, point, other, distances[at]);
    }
  }
  return edges;
}

/** The edges by the step that puts their ends in one group and then by length, with those steps. */
function byStep({ from, to, lengths }: Edges, { stepJoining }: Linkage): { order: Int32Array; steps: Uint32Array } {
  const order = risingOrder(new Float64Array(lengths));
  const steps = new Uint32Array(order.length);
  for (let i = 0; i < order.length; i++) steps[i] = stepJoining(from[order[i]], to[order[i]]);
  radixSort(steps, order);
  return { order, steps };
}

/** log(1 + eˣ), without overflow. */
const softplus = (x: number): number => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));

/**
 * For each gap, minus the log of the chance of its empty space. Two points face each other across a gap if each is the
 * other's nearest there. The ball between such a pair is empty, and a long void has many of them.
 */
export function surprisesOf(graph: Lengths, linkage: Linkage, dimension: number): number[] {
  const { gaps, patchOf, stepJoining } = linkage;
  const { k, count, points, distances } = graph;
  const reach = Math.min(k, REACH);
  const crossing = edgesBetween(graph, patchOf);
  for (const { a, b, length } of gaps) addEdge(crossing, a, b, length);

  /** With m neighbours of its own side within r, a point has none in a further length g with chance (1 + (g/r)ᵈ)⁻ᵐ. */
  function surpriseAt(point: number, step: number, length: number): number {
    let own = 0;
    let radius = 0;
    for (let at = point * k; at < point * k + reach && own < SIDE_NEIGHBOURS; at++) {
      if (own >= LEAST_GROUP && distances[at] > JUMP * radius) break;
      if (stepJoining(point, points[at]) >= step) continue;
      own++;
      radius = distances[at];
    }
    return own && own * softplus(dimension * (Math.log(length) - Math.log(radius)));
  }

  const { order, steps } = byStep(crossing, linkage);
  // The last step at which each point faced another.
  const facedAt = new Int32Array(count).fill(-1);
  let next = 0;
  const totals = gaps.map(({ step }) => {
    let nearest = -1;
    let total = 0;
    for (; next < steps.length && steps[next] <= step; next++) {
      if (steps[next] < step) continue;
      const e = order[next];
      const a = crossing.from[e];
      const b = crossing.to[e];
      if (facedAt[a] !== step && facedAt[b] !== step) {
        const surprise = (surpriseAt(a, step, crossing.lengths[e]) + surpriseAt(b, step, crossing.lengths[e])) / 2;
        if (nearest < 0) nearest = total = surprise;
        else total += Math.max(0, Math.min(surprise, MOST_PER_PAIR * nearest) - USUAL_SURPRISE) - CHANCE_EXCESS;
      }
      facedAt[a] = facedAt[b] = step;
    }
    return Math.max(nearest, total, 0);
  });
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
