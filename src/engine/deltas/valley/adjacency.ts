/** Which points adjoin which, for the sweep that finds peaks and saddles. O(links). */
import { distancesAtRank } from '../../spatial/dimension';
import type { Terrain } from './heights';
import type { Lengths } from './lengths';
import type { Edges } from './skeleton';

/** Point i adjoins `others[starts[i]]` to `others[starts[i + 1] − 1]`, the nearest first. */
export interface Adjacency {
  starts: Int32Array;
  others: Int32Array;
}

/** The first `linked` entries of each list, as bits: those that stay in the component, and those that lack a way back. */
interface Links {
  linked: number;
  /** The length of each point's last link. */
  reach: Float64Array;
  within: Uint16Array;
  oneWay: Uint16Array;
}

/** Adds each point's number of links, in both directions, to `degrees`. */
function markLinks(
  { graph, componentOf }: Terrain,
  { linked, reach, within, oneWay }: Links,
  degrees: Int32Array,
): void {
  const { k, count, points, distances } = graph;
  for (let point = 0; point < count; point++) {
    let withinBits = 0;
    let oneWayBits = 0;
    let degree = 0;
    for (let j = 0, at = point * k; j < linked; j++, at++) {
      const other = points[at];
      if (componentOf[other] !== componentOf[point]) continue;
      const isOneWay = +(distances[at] >= reach[other]);
      withinBits |= 1 << j;
      oneWayBits |= isOneWay << j;
      degrees[other] += isOneWay;
      degree++;
    }
    within[point] = withinBits;
    oneWay[point] = oneWayBits;
    degrees[point] += degree;
  }
}

/** Lists the links that each point's own list has, at `next`, which moves on. */
function listForward(
  { k, count, points }: Lengths,
  { linked, within }: Links,
  next: Int32Array,
  others: Int32Array,
): void {
  for (let point = 0; point < count; point++) {
    const bits = within[point];
    let to = next[point];
    for (let j = 0; j < linked; j++) if (bits & (1 << j)) others[to++] = points[point * k + j];
    next[point] = to;
  }
}

/** The same for the links in the other direction that are not listed already. */
function listBackward({ k, count, points }: Lengths, { oneWay }: Links, next: Int32Array, others: Int32Array): void {
  for (let point = 0; point < count; point++) {
    for (let bits = oneWay[point]; bits !== 0; bits &= bits - 1) {
      others[next[points[point * k + 31 - Math.clz32(bits & -bits)]]++] = point;
    }
  }
}

/** Two points of a component adjoin if one is among the other's log₂ n nearest, or if the skeleton links them. */
export function adjacencyOf(terrain: Terrain, { from, to, lengths }: Edges): Adjacency {
  const { graph, componentOf } = terrain;
  const { k, count } = graph;
  const linked = Math.min(k, Math.round(Math.log2(count)), count >> 1, 12);
  const reach = distancesAtRank(graph, linked);
  const links = { linked, reach, within: new Uint16Array(count), oneWay: new Uint16Array(count) };
  const starts = new Int32Array(count + 1);
  const degrees = starts.subarray(1);
  markLinks(terrain, links, degrees);
  const unlisted: number[] = [];
  for (let e = 0; e < from.length; e++) {
    if (lengths[e] < reach[from[e]] || componentOf[from[e]] !== componentOf[to[e]]) continue;
    unlisted.push(e);
    degrees[from[e]]++;
    degrees[to[e]]++;
  }
  for (let point = 0; point < count; point++) starts[point + 1] += starts[point];
  const [next, others] = [starts.slice(), new Int32Array(starts[count])];
  listForward(graph, links, next, others);
  listBackward(graph, links, next, others);
  for (const e of unlisted) {
    others[next[from[e]]++] = to[e];
    others[next[to[e]]++] = from[e];
  }
  return { starts, others };
}
