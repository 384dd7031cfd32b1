/**
 * ρ as the number of points within d_cut. Nodes that lie inside the ball are counted whole ("Theoretically Efficient
 * Parallel Density-Peak Clustering", section 4.2), so the cost follows the ball's surface and not its volume. The
 * points of one leaf walk the tree together.
 */
import { farthest, loadQueries, loadSample, measure, nearest, nearestBoxes, queryAt, setRho, SLACK } from './distance';
import {
  BOX,
  copiesIn,
  intOf,
  leafAt,
  leafHolding,
  measured,
  nodeBytes,
  pointBytes,
  RIGHT,
  ROOT,
  sizeOf,
  spare,
  storedIn,
} from './layout';
import { atMost, loadInt, loadPair, storeInt, tallied, tally, twice } from './machine';
import { countSketched } from './shortcuts';

let radius2: f64 = 0;
let home: i32 = 0;
/** Points within the radius of every query. */
let sharedCount: i32 = 0;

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

function countInNode(q: i32, node: i32): i32 {
  const query = queryAt(q);
  if (nearest(query, query, node) > radius2 * (1 + SLACK)) return 0;
  if (farthest(query, query, node) <= radius2 * (1 - SLACK)) return sizeOf(node);
  const right = loadInt(node + RIGHT);
  return right === 0 ? countInLeaf(q, node, radius2) : countInNode(q, node + nodeBytes) + countInNode(q, right);
}

// @inline
function addCount(q: i32, count: i32): void {
  storeInt(intOf + q * 4, loadInt(intOf + q * 4) + count);
}

function visit(node: i32): void {
  if (nearestBoxes(home, node) > radius2 * (1 + SLACK)) return;
  if (farthest(home + BOX, home + BOX + pointBytes, node) <= radius2 * (1 - SLACK)) {
    sharedCount += sizeOf(node);
  } else if (loadInt(node + RIGHT) !== 0) {
    visit(node + nodeBytes);
    visit(loadInt(node + RIGHT));
  } else {
    const unsure = countSketched(node, radius2, spare);
    if (unsure < 0) for (let q = 0; q < storedIn(home); q++) addCount(q, countInNode(q, node));
    for (let i = 0; i < unsure; i++) {
      const q = loadInt(spare + i * 4);
      addCount(q, countInLeaf(q, node, radius2));
    }
  }
}

/** Needs the leaves to be sketched. */
export function cutoffDensity(from: i32, to: i32, cutoff2: f64): void {
  radius2 = cutoff2;
  for (let index = from; index < to; index++) {
    home = leafAt(index);
    const count = loadQueries(home, spare);
    for (let q = 0; q < count; q++) storeInt(intOf + q * 4, 0);
    sharedCount = 0;
    visit(loadInt(ROOT));
    for (let q = 0; q < count; q++) setRho(home, q, (sharedCount + loadInt(intOf + q * 4)) as f64);
  }
}

/** Counts the points within the radius of samples `from` to `to`, whose positions are at `samples`, into `out`. */
export function countAround(from: i32, to: i32, samples: i32, cutoff2: f64, out: i32): void {
  radius2 = cutoff2;
  for (let s = from; s < to; s++) {
    const position = loadInt(samples + s * 4);
    storeInt(out + s * 4, countInNode(loadSample(leafHolding(position), position), loadInt(ROOT)));
  }
}
