/**
 * ρ as the number of points within d_cut. Nodes that lie inside the ball are counted whole ("Theoretically Efficient
 * Parallel Density-Peak Clustering", section 4.2), so the cost follows the ball's surface and not its volume. The
 * points of one leaf walk the tree together.
 */
import { countWithin } from './count';
import { farthest, loadQueries, loadSample, nearest, nearestBoxes, queryAt, setRho, SLACK } from './distance';
import { BOX, intOf, leafAt, leafHolding, nodeBytes, pointBytes, RIGHT, ROOT, sizeOf, spare } from './layout';
import { bit, clear, loadInt, storeInt } from './machine';

/** Above this size a node is tested against the query leaf's box alone: few single queries would drop out. */
const PER_QUERY_SIZE: i32 = 256;

let radius2: f64 = 0;
let home: i32 = 0;
/** Points within the radius of every query. */
let sharedCount: i32 = 0;

/** Counts the node for queries whose ball holds it; lists at `out` those whose ball cuts it, and returns how many. */
function sift(node: i32, list: i32, count: i32, out: i32): i32 {
  const inner = radius2 * (1 - SLACK);
  const outer = radius2 * (1 + SLACK);
  const size = sizeOf(node);
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const q = loadInt(list + i * 4);
    const query = queryAt(q);
    const reaches = bit(nearest(query, query, node) <= outer);
    const holds = bit(farthest(query, query, node) <= inner);
    storeInt(intOf + q * 4, loadInt(intOf + q * 4) + holds * size);
    storeInt(out + kept * 4, q);
    kept += reaches - holds;
  }
  return kept;
}

function visit(node: i32, list: i32, count: i32): void {
  if (nearestBoxes(home, node) > radius2 * (1 + SLACK)) return;
  if (list === spare && farthest(home + BOX, home + BOX + pointBytes, node) <= radius2 * (1 - SLACK)) {
    sharedCount += sizeOf(node);
    return;
  }
  const right = loadInt(node + RIGHT);
  if (right === 0 || sizeOf(node) <= PER_QUERY_SIZE) {
    const out = list + count * 4;
    count = sift(node, list, count, out);
    list = out;
    if (count === 0) return;
  }
  if (right === 0) {
    countWithin(node, list, count, radius2);
    return;
  }
  visit(node + nodeBytes, list, count);
  visit(right, list, count);
}

export function cutoffDensity(from: i32, to: i32, cutoff2: f64): void {
  radius2 = cutoff2;
  for (let index = from; index < to; index++) {
    home = leafAt(index);
    const count = loadQueries(home, spare);
    clear(intOf, count * 4);
    sharedCount = 0;
    visit(loadInt(ROOT), spare, count);
    for (let q = 0; q < count; q++) setRho(home, q, (sharedCount + loadInt(intOf + q * 4)) as f64);
  }
}

/** Counts the points within the radius of samples `from` to `to`, whose positions are at `samples`, into `out`. */
export function countAround(from: i32, to: i32, samples: i32, cutoff2: f64, out: i32): void {
  radius2 = cutoff2;
  for (let s = from; s < to; s++) {
    const position = loadInt(samples + s * 4);
    home = leafHolding(position);
    const q = loadSample(home, position);
    storeInt(spare, q);
    storeInt(intOf + q * 4, 0);
    sharedCount = 0;
    visit(loadInt(ROOT), spare, 1);
    storeInt(out + s * 4, sharedCount + loadInt(intOf + q * 4));
  }
}
