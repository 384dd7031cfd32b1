/**
 * Communities of high modularity by the algorithm of "From Louvain to Leiden: guaranteeing well-connected communities":
 * move nodes between communities, split each community into well-connected parts, make those the nodes of a smaller
 * graph, and repeat. A pass takes time about linear in the edges. In the split a node joins the best part, where the
 * paper draws among the good ones; the order of visits is random.
 */
import { intsAt } from '../array-loops';
import { everyoneOf } from '../order';
import type { Random } from '../random';
import { groupedBy, type Groups } from '../spatial/grouping';
import type { Steps } from '../steps';
import { degreesOf, type Edges } from './edges';

/** An undirected graph without loops. A node's degree includes the edges inside it, which are no longer listed. */
interface Level extends Edges {
  degrees: Float64Array;
}

/** A move must gain this share of the node's degree, so that rounding cannot make it go round in circles. */
const LEAST_GAIN = 1e-12;
/** The nodes between two pauses. The loops over them are plain functions, which run faster than generators. */
const STRIDE = 1024;

/** Adds up positive weights by label, and is emptied in the time that it took to fill. */
class Tally {
  readonly weights: Float64Array;
  readonly labels: Int32Array;
  size = 0;

  constructor(count: number) {
    this.weights = new Float64Array(count);
    this.labels = new Int32Array(count + 1);
  }

  /** Adds a node's edges under the labels of their other ends. */
  addEdges({ starts, items, values }: Edges, node: number, labelOf: Int32Array): void {
    const { weights, labels } = this;
    let { size } = this;
    for (let i = starts[node], end = starts[node + 1]; i < end; i++) {
      const label = labelOf[items[i]];
      const weight = weights[label];
      // Whether a label is new cannot be foreseen, so this does without a branch.
      labels[size] = label;
      size += +(weight === 0);
      weights[label] = weight + values[i];
    }
    this.size = size;
  }

  empty(): void {
    const { weights, labels, size } = this;
    for (let i = 0; i < size; i++) weights[labels[i]] = 0;
    this.size = 0;
  }
}

/** The order in which to visit so many nodes. */
type Visits = (count: number) => Int32Array;

/** Each run of `window` nodes is shuffled within itself. */
function shuffled(count: number, random: Random, window: number): Int32Array {
  const order = new Int32Array(count);
  for (let node = 0, first = 0; node < count; node++) {
    if (node - first === window) first = node;
    const place = first + Math.floor(random.uniform() * (node - first + 1));
    order[node] = order[place];
    order[place] = node;
  }
  return order;
}

function totalsBy(labels: Int32Array, degrees: Float64Array): Float64Array {
  const totals = new Float64Array(labels.length);
  for (let node = 0; node < labels.length; node++) totals[labels[node]] += degrees[node];
  return totals;
}

/** Numbers the labels from 0 in place, and returns how many there are. All must be below `bound`. */
function compact(labels: Int32Array, bound: number): number {
  const numberOf = new Int32Array(bound).fill(-1);
  let count = 0;
  for (let node = 0; node < labels.length; node++) {
    if (numberOf[labels[node]] < 0) numberOf[labels[node]] = count++;
    labels[node] = numberOf[labels[node]];
  }
  return count;
}

/** The state of `moveNodes`. The waiting nodes lie in a ring, from `head` on. */
interface Moves {
  communities: Int32Array;
  totals: Float64Array;
  sizes: Int32Array;
  /** A stack of the numbers of empty communities. */
  unused: number[];
  ring: Int32Array;
  isWaiting: Uint8Array;
  head: number;
  waiting: number;
  tally: Tally;
}

/** Returns the gain. */
function moveSome(level: Level, moves: Moves, price: number): number {
  const { starts, items, degrees } = level;
  const { communities, totals, sizes, unused, ring, isWaiting, tally } = moves;
  const { weights, labels } = tally;
  let { head, waiting } = moves;
  let gained = 0;
  for (let step = 0; step < STRIDE && waiting > 0; step++) {
    const node = ring[head];
    const own = communities[node];
    const degree = degrees[node];
    if (++head === ring.length) head = 0;
    waiting--;
    isWaiting[node] = 0;
    tally.addEdges(level, node, communities);
    const staying = weights[own] - price * degree * (totals[own] - degree);
    // Alone in a new community, it would be worth 0.
    let best = sizes[own] > 1 ? unused[unused.length - 1] : own;
    let most = 0;
    for (let i = 0; i < tally.size; i++) {
      const community = labels[i];
      const worth = weights[community] - price * degree * totals[community];
      if (worth <= most || community === own) continue;
      best = community;
      most = worth;
    }
    tally.empty();
    if (best === own || most - staying <= LEAST_GAIN * degree) continue;

    gained += most - staying;
    communities[node] = best;
    totals[own] -= degree;
    totals[best] += degree;
    if (sizes[best]++ === 0) unused.pop();
    if (--sizes[own] === 0) unused.push(own);
    for (let i = starts[node], end = starts[node + 1]; i < end; i++) {
      const other = items[i];
      if (isWaiting[other] || communities[other] === best) continue;
      isWaiting[other] = 1;
      const tail = head + waiting++;
      ring[tail < ring.length ? tail : tail - ring.length] = other;
    }
  }
  moves.head = head;
  moves.waiting = waiting;
  return gained;
}

/** Changes `communities`, and returns the gain. Joining two sets gains their edges less `price` times both degrees. */
function* moveNodes(level: Level, communities: Int32Array, price: number, visits: Visits): Steps<number> {
  const count = communities.length;
  const sizes = new Int32Array(count);
  for (let node = 0; node < count; node++) sizes[communities[node]]++;
  const unused: number[] = [];
  for (let community = 0; community < count; community++) if (sizes[community] === 0) unused.push(community);
  const moves: Moves = {
    communities,
    totals: totalsBy(communities, level.degrees),
    sizes,
    unused,
    ring: visits(count),
    isWaiting: new Uint8Array(count).fill(1),
    head: 0,
    waiting: count,
    tally: new Tally(count),
  };
  let gained = 0;
  for (; moves.waiting > 0; yield) gained += moveSome(level, moves, price);
  return gained;
}

/** By node, the weight of its edges within its own community. */
function weightsWithin({ starts, items, values }: Edges, communities: Int32Array): Float64Array {
  const within = new Float64Array(communities.length);
  for (let node = 0; node < within.length; node++) {
    const own = communities[node];
    let sum = 0;
    for (let i = starts[node], end = starts[node + 1]; i < end; i++)
      sum += values[i] * +(communities[items[i]] === own);
    within[node] = sum;
  }
  return within;
}

/** The state of `refine`. A part has the number of its first node, and all but `parts` and `communities` are by part. */
interface Parts {
  communities: Int32Array;
  communityTotals: Float64Array;
  parts: Int32Array;
  totals: Float64Array;
  hasGrown: Uint8Array;
  toRest: Float64Array;
  tally: Tally;
}

function joinParts(level: Level, state: Parts, price: number, nodes: Int32Array): void {
  const { degrees } = level;
  const { communities, communityTotals, parts, totals, hasGrown, toRest, tally } = state;
  const { weights, labels } = tally;
  for (let visit = 0; visit < nodes.length; visit++) {
    const node = nodes[visit];
    const own = communities[node];
    const whole = communityTotals[own];
    // Only a well connected node may join, and only a well connected part.
    if (hasGrown[node] || toRest[node] < price * totals[node] * (whole - totals[node])) continue;
    tally.addEdges(level, node, parts);
    let most = -Number.MIN_VALUE;
    let joined = node;
    for (let i = 0; i < tally.size; i++) {
      const part = labels[i];
      const worth = weights[part] - price * degrees[node] * totals[part];
      if (worth <= most || communities[part] !== own || toRest[part] < price * totals[part] * (whole - totals[part]))
        continue;
      joined = part;
      most = worth;
    }
    if (joined !== node) {
      parts[node] = joined;
      hasGrown[joined] = 1;
      totals[joined] += degrees[node];
      toRest[joined] += toRest[node] - 2 * weights[joined];
    }
    tally.empty();
  }
}

/** Splits the communities into connected parts, each well connected to the rest of its community. */
function* refine(level: Level, communities: Int32Array, price: number, visits: Visits): Steps<Int32Array> {
  const count = communities.length;
  const state: Parts = {
    communities,
    communityTotals: totalsBy(communities, level.degrees),
    parts: everyoneOf(count),
    totals: level.degrees.slice(),
    hasGrown: new Uint8Array(count),
    toRest: weightsWithin(level, communities),
    tally: new Tally(count),
  };
  const order = visits(count);
  for (let first = 0; first < count; first += STRIDE)
    yield joinParts(level, state, price, order.subarray(first, first + STRIDE));
  return state.parts;
}

/** Appends the edges of the parts `from` to `to`. */
function mergeEdges(
  level: Level,
  parts: Int32Array,
  members: Groups,
  tally: Tally,
  merged: Edges,
  from: number,
  to: number,
): void {
  const { starts, items, values } = merged;
  const { weights, labels } = tally;
  for (let part = from, size = starts[from]; part < to; part++) {
    for (let i = members.starts[part]; i < members.starts[part + 1]; i++)
      tally.addEdges(level, members.items[i], parts);
    for (let i = 0; i < tally.size; i++) {
      if (labels[i] === part) continue;
      items[size] = labels[i];
      values[size++] = weights[labels[i]];
    }
    tally.empty();
    starts[part + 1] = size;
  }
}

/** The graph whose nodes are the `count` parts. */
function* aggregate(level: Level, parts: Int32Array, count: number): Steps<Level> {
  const [members, tally] = [groupedBy(parts, count), new Tally(count)];
  const starts = new Int32Array(count + 1);
  const [items, values] = [new Int32Array(level.items.length), new Float64Array(level.items.length)];
  for (let from = 0; from < count; from += STRIDE / 4) {
    yield mergeEdges(level, parts, members, tally, { starts, items, values }, from, Math.min(count, from + STRIDE / 4));
  }
  const degrees = totalsBy(parts, level.degrees).subarray(0, count);
  return { starts, items: items.subarray(0, starts[count]), values: values.subarray(0, starts[count]), degrees };
}

/** One pass from given communities. The new ones are the nodes of the last level, and so are connected. */
function* improve(
  level: Level,
  start: Int32Array,
  price: number,
  visits: Visits,
): Steps<{ communities: Int32Array; gained: number }> {
  let nodeOf = everyoneOf(start.length);
  let communities = start.slice();
  let gained = 0;
  for (;;) {
    const moved = yield* moveNodes(level, communities, price, visits);
    const parts = yield* refine(level, communities, price, visits);
    const count = compact(parts, parts.length);
    gained += moved;
    if (count === parts.length && moved === 0) return { communities: nodeOf, gained };
    const ofParts = new Int32Array(count);
    for (let node = 0; node < parts.length; node++) ofParts[parts[node]] = communities[node];
    compact(ofParts, parts.length);
    communities = ofParts;
    nodeOf = intsAt(parts, nodeOf);
    level = yield* aggregate(level, parts, count);
  }
}

export interface LeidenOptions {
  /** Modularity is the share of the weight inside communities, less this many times what chance would put there. */
  resolution: number;
  random: Random;
  mostPasses: number;
  /** Nodes are visited in runs of this many, and in random order only within each, so that their edges stay in the cache. */
  window?: number;
  onPass?(communities: Int32Array, passes: number): void;
}

/**
 * Each node's community, numbered from 0. Passes repeat until one gains next to nothing. The edges must be symmetric,
 * with positive weights.
 */
export function* leiden(edges: Edges, options: LeidenOptions): Steps<Int32Array> {
  const { resolution, random, mostPasses, window = Infinity, onPass } = options;
  const visits: Visits = (count) => shuffled(count, random, window);
  const { starts, items, values } = edges;
  const degrees = degreesOf(edges);
  const total = degrees.reduce((sum, degree) => sum + degree, 0);
  let last = { communities: everyoneOf(degrees.length), gained: Infinity };
  // At a low resolution all differences in modularity are small.
  for (let pass = 1; pass <= mostPasses && last.gained > 1e-5 * Math.min(resolution, 1) * total; pass++) {
    last = yield* improve({ starts, items, values, degrees }, last.communities, resolution / (total || 1), visits);
    onPass?.(last.communities, pass);
  }
  return last.communities;
}
