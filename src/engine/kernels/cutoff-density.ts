/**
 * ρ as the number of points within d_cut, or as their weight. Nodes that lie inside the ball are counted whole
 * ("Theoretically Efficient Parallel Density-Peak Clustering", section 4.2), so the cost follows the ball's surface and
 * not its volume. The points of one leaf walk the tree together.
 */
import { farthest, loadQueries, loadSample, measure, nearest, nearestBoxes, queryAt, setRho, SLACK } from './distance';
import {
  BOX,
  copiesIn,
  END,
  floatOf,
  intOf,
  LEAF_SIZE,
  leafAt,
  leafHolding,
  measured,
  nodeBytes,
  pointBytes,
  rho,
  RIGHT,
  ROOT,
  sizeOf,
  spare,
  START,
  storedIn,
} from './layout';
import {
  atMost,
  bit,
  clear,
  FIXED_DIMS,
  loadFloat,
  loadInt,
  loadPair,
  storeFloat,
  storeInt,
  tallied,
  tally,
  twice,
} from './machine';
import { countSketched, prepareCounts, sketchesCanCount } from './sketch-counts';

/** For each position and the one after the last, the weight of all positions before it, in whole parts. 0 without weights. */
let sums: i32 = 0;
let radius2: f64 = 0;
let home: i32 = 0;
/** What lies within the radius of every query. */
let shared: f64 = 0;
/** The positions of this batch. */
let batchStart: i32 = 0;
let batchEnd: i32 = 0;

// @inline
function weightOf(node: i32): f64 {
  if (sums === 0) return sizeOf(node) as f64;
  return loadFloat(sums + loadInt(node + END) * 8) - loadFloat(sums + loadInt(node + START) * 8);
}

/** How many of a leaf's points lie within a squared radius of a query. */
export function countInLeaf(q: i32, leaf: i32, within2: f64): i32 {
  const end = measured + measure(queryAt(q), leaf);
  const limit = twice(within2);
  let count = twice(0);
  for (let at = measured; at !== end; at += 32) {
    count = tally(tally(count, atMost(loadPair(at), limit)), atMost(loadPair(at + 16), limit));
  }
  return tallied(count) * copiesIn(leaf);
}

function weighLeaf(q: i32, leaf: i32): f64 {
  if (sums === 0) return countInLeaf(q, leaf, radius2) as f64;
  measure(queryAt(q), leaf);
  if (copiesIn(leaf) > 1) return loadFloat(measured) <= radius2 ? weightOf(leaf) : 0;
  const before = sums + loadInt(leaf + START) * 8;
  const bytes = storedIn(leaf) * 8;
  let weight: f64 = 0;
  for (let i = 0; i < bytes; i += 8) {
    weight += (bit(loadFloat(measured + i) <= radius2) as f64) * (loadFloat(before + i + 8) - loadFloat(before + i));
  }
  return weight;
}

function weighNode(q: i32, node: i32): f64 {
  const query = queryAt(q);
  if (nearest(query, query, node) > radius2 * (1 + SLACK)) return 0;
  if (farthest(query, query, node) <= radius2 * (1 - SLACK)) return weightOf(node);
  const right = loadInt(node + RIGHT);
  return right === 0 ? weighLeaf(q, node) : weighNode(q, node + nodeBytes) + weighNode(q, right);
}

/**
 * Two leaves of one batch are compared once, by the earlier, which leaves the later one's counts where its ρ will go:
 * an integer for each point, written four at a time. Returns that address, or 0 for a leaf that cannot take part.
 */
// @inline
function countsLeftFor(leaf: i32): i32 {
  const start = loadInt(leaf + START);
  const takesPart =
    FIXED_DIMS !== 0 && start >= batchStart && start < batchEnd && sizeOf(leaf) >= 2 && sizeOf(leaf) <= LEAF_SIZE;
  return takesPart ? rho + start * 8 : 0;
}

/** For a leaf that the radius cuts. Seen from that leaf, it cuts the home leaf too, since bounds on boxes are symmetric. */
function visitLeaf(leaf: i32, span2: f64): void {
  if (sums !== 0 || !sketchesCanCount(leaf, span2)) {
    for (let q = 0; q < storedIn(home); q++)
      storeFloat(floatOf + q * 8, loadFloat(floatOf + q * 8) + weighNode(q, leaf));
    return;
  }
  const theirs = leaf === home || countsLeftFor(home) === 0 ? 0 : countsLeftFor(leaf);
  if (theirs === 0 || loadInt(leaf + START) > loadInt(home + START)) countSketched(leaf, theirs);
}

function visit(node: i32): void {
  while (nearestBoxes(home, node) <= radius2 * (1 + SLACK)) {
    const span2 = farthest(home + BOX, home + BOX + pointBytes, node);
    if (span2 <= radius2 * (1 - SLACK)) {
      shared += weightOf(node);
      return;
    }
    if (loadInt(node + RIGHT) === 0) {
      visitLeaf(node, span2);
      return;
    }
    visit(node + nodeBytes);
    node = loadInt(node + RIGHT);
  }
}

/** Without weights, `sumsAt` is 0, `partsPerUnit` is 1, and the leaves must be sketched. */
export function cutoffDensity(from: i32, to: i32, cutoff2: f64, sumsAt: i32, partsPerUnit: f64): void {
  sums = sumsAt;
  radius2 = cutoff2;
  batchStart = loadInt(leafAt(from) + START);
  batchEnd = loadInt(leafAt(to - 1) + END);
  clear(rho + batchStart * 8, (batchEnd - batchStart) * 8);
  prepareCounts(radius2);
  for (let index = from; index < to; index++) {
    home = leafAt(index);
    const count = loadQueries(home, spare);
    const left = rho + loadInt(home + START) * 8;
    for (let q = 0; q < count; q++) {
      storeInt(intOf + q * 4, loadInt(left + q * 4));
      storeFloat(floatOf + q * 8, 0);
    }
    shared = 0;
    visit(loadInt(ROOT));
    for (let q = 0; q < count; q++) {
      setRho(home, q, (shared + loadFloat(floatOf + q * 8) + (loadInt(intOf + q * 4) as f64)) / partsPerUnit);
    }
  }
}

/** Writes the points or parts within the radius of samples `from` to `to`, whose positions are at `samples`, to `out`. */
export function weighAround(from: i32, to: i32, samples: i32, cutoff2: f64, sumsAt: i32, out: i32): void {
  sums = sumsAt;
  radius2 = cutoff2;
  for (let s = from; s < to; s++) {
    const position = loadInt(samples + s * 4);
    storeFloat(out + s * 8, weighNode(loadSample(leafHolding(position), position), loadInt(ROOT)));
  }
}
