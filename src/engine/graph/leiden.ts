/**
 * Communities of high modularity by the algorithm of "From Louvain to Leiden: guaranteeing well-connected communities":
 * move nodes between communities, split each community into well-connected parts, make those the nodes of a smaller
 * graph, and repeat. A pass takes time about linear in the edges. In the split a node joins the best part, where the
 * paper draws among the good ones; the order of visits is random.
 */
import { everyoneOf } from '../order';
import type { Random } from '../random';
import { groupedBy } from '../spatial/grouping';
import type { Steps } from '../steps';
import { degreesOf, type Edges } from './edges';

/** An undirected graph without loops. A node's degree includes the edges inside it, which are no longer listed. */
interface Level extends Edges {
  degrees: Float64Array;
}

/** A move must gain this share of the node's degree, so that rounding cannot make it go round in circles. */
const LEAST_GAIN = 1e-12;

/** Adds up positive weights by label, and is emptied in the time that it took to fill. */
class Tally {
  readonly weights: Float64Array;
  readonly labels: Int32Array;
  size = 0;

  constructor(count: number) {
    this.weights = new Float64Array(count);
    this.labels = new Int32Array(count);
  }

  /** Adds a node's edges under the labels of their other ends. */
  addEdges({ starts, items, values }: Edges, node: number, labelOf: Int32Array): void {
    const { weights, labels } = this;
    for (let i = starts[node]; i < starts[node + 1]; i++) {
      const label = labelOf[items[i]];
      if (weights[label] === 0) labels[this.size++] = label;
      weights[label] += values[i];
    }
  }

  empty(): void {
    while (this.size > 0) this.weights[this.labels[--this.size]] = 0;
  }
}

function shuffled(count: number, random: Random): Int32Array {
  const order = new Int32Array(count);
  for (let node = 0; node < count; node++) {
    const place = Math.floor(random.uniform() * (node + 1));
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

/** Changes `communities`, and returns the gain. Joining two sets gains their edges less `price` times both degrees. */
function* moveNodes(level: Level, communities: Int32Array, price: number, random: Random): Steps<number> {
  const { starts, items, degrees } = level;
  const count = degrees.length;
  const totals = totalsBy(communities, degrees);
  const sizes = new Int32Array(count);
  for (const community of communities) sizes[community]++;
  const unused = Array.from(everyoneOf(count).filter((community) => sizes[community] === 0));
  const ring = shuffled(count, random);
  const isWaiting = new Uint8Array(count).fill(1);
  const tally = new Tally(count);

  let gained = 0;
  for (let head = 0, tail = count; head < tail; head++) {
    if (head % 1024 === 0) yield;
    const node = ring[head % count];
    const own = communities[node];
    const degree = degrees[node];
    isWaiting[node] = 0;
    tally.addEdges(level, node, communities);
    const staying = tally.weights[own] - price * degree * (totals[own] - degree);
    // Alone in a new community, it would be worth 0.
    let best = sizes[own] > 1 ? unused[unused.length - 1] : own;
    let most = 0;
    for (let i = 0; i < tally.size; i++) {
      const community = tally.labels[i];
      const worth = tally.weights[community] - price * degree * totals[community];
      if (community === own || worth <= most) continue;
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
    for (let i = starts[node]; i < starts[node + 1]; i++) {
      if (isWaiting[items[i]] || communities[items[i]] === best) continue;
      isWaiting[items[i]] = 1;
      ring[tail++ % count] = items[i];
    }
  }
  return gained;
}

/** Splits the communities into connected parts, each well connected to the rest of its community. */
function* refine(level: Level, communities: Int32Array, price: number, random: Random): Steps<Int32Array> {
  const { starts, items, values, degrees } = level;
  const count = degrees.length;
  const communityTotals = totalsBy(communities, degrees);
  // A part has the number of its first node.
  const parts = everyoneOf(count);
  const totals = degrees.slice();
  const hasGrown = new Uint8Array(count);
  const toRest = new Float64Array(count);
  for (let node = 0; node < count; node++) {
    for (let i = starts[node]; i < starts[node + 1]; i++) {
      if (communities[items[i]] === communities[node]) toRest[node] += values[i];
    }
  }
  const isWellConnected = (part: number): boolean =>
    toRest[part] >= price * totals[part] * (communityTotals[communities[part]] - totals[part]);

  const tally = new Tally(count);
  let visited = 0;
  for (const node of shuffled(count, random)) {
    if (visited++ % 1024 === 0) yield;
    if (hasGrown[node] || !isWellConnected(node)) continue;
    tally.addEdges(level, node, parts);
    let most = -Number.MIN_VALUE;
    for (let i = 0; i < tally.size; i++) {
      const part = tally.labels[i];
      const worth = tally.weights[part] - price * degrees[node] * totals[part];
      if (worth <= most || communities[part] !== communities[node] || !isWellConnected(part)) continue;
      parts[node] = part;
      most = worth;
    }
    const joined = parts[node];
    if (joined !== node) {
      hasGrown[joined] = 1;
      totals[joined] += degrees[node];
      toRest[joined] += toRest[node] - 2 * tally.weights[joined];
    }
    tally.empty();
  }
  return parts;
}

/** The graph whose nodes are the `count` parts. */
function* aggregate(level: Level, parts: Int32Array, count: number): Steps<Level> {
  const members = groupedBy(parts, count);
  const starts = new Int32Array(count + 1);
  const [items, values] = [new Int32Array(level.items.length), new Float64Array(level.items.length)];
  const tally = new Tally(count);
  let size = 0;
  for (let part = 0; part < count; part++) {
    if (part % 256 === 0) yield;
    for (let i = members.starts[part]; i < members.starts[part + 1]; i++)
      tally.addEdges(level, members.items[i], parts);
    for (let i = 0; i < tally.size; i++) {
      if (tally.labels[i] === part) continue;
      items[size] = tally.labels[i];
      values[size++] = tally.weights[tally.labels[i]];
    }
    tally.empty();
    starts[part + 1] = size;
  }
  const degrees = totalsBy(parts, level.degrees).subarray(0, count);
  return { starts, items: items.subarray(0, size), values: values.subarray(0, size), degrees };
}

/** One pass from given communities. The new ones are the nodes of the last level, and so are connected. */
function* improve(
  level: Level,
  start: Int32Array,
  price: number,
  random: Random,
): Steps<{ communities: Int32Array; gained: number }> {
  let nodeOf = everyoneOf(start.length);
  let communities = start.slice();
  let gained = 0;
  for (;;) {
    const moved = yield* moveNodes(level, communities, price, random);
    const parts = yield* refine(level, communities, price, random);
    const count = compact(parts, parts.length);
    gained += moved;
    if (count === parts.length && moved === 0) return { communities: nodeOf, gained };
    const ofParts = new Int32Array(count);
    for (let node = 0; node < parts.length; node++) ofParts[parts[node]] = communities[node];
    compact(ofParts, parts.length);
    communities = ofParts;
    nodeOf = nodeOf.map((node) => parts[node]);
    level = yield* aggregate(level, parts, count);
  }
}

export interface LeidenOptions {
  /** Modularity is the share of the weight inside communities, less this many times what chance would put there. */
  resolution: number;
  random: Random;
  mostPasses: number;
  onPass?(communities: Int32Array, passes: number): void;
}

/**
 * Each node's community, numbered from 0. Passes repeat until one gains next to nothing. The edges must be symmetric,
 * with positive weights.
 */
export function* leiden(edges: Edges, { resolution, random, mostPasses, onPass }: LeidenOptions): Steps<Int32Array> {
  const degrees = degreesOf(edges);
  const total = degrees.reduce((sum, degree) => sum + degree, 0);
  let last = { communities: everyoneOf(degrees.length), gained: Infinity };
  // At a low resolution all differences in modularity are small.
  for (let pass = 1; pass <= mostPasses && last.gained > 1e-5 * Math.min(resolution, 1) * total; pass++) {
    last = yield* improve({ ...edges, degrees }, last.communities, resolution / (total || 1), random);
    onPass?.(last.communities, pass);
  }
  return last.communities;
}
