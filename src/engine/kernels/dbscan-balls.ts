/**
 * DBSCAN's three questions about the ball around a point. None lists the ball, and the first two stop at the first
 * answer, so a larger radius costs no more. The points of a leaf ask together, of their own leaf first.
 */
import { loadQuery, nearest, nearestBoxes, queryAt, SLACK } from './distance';
import {
  NO_PARTNER,
  ABOVE,
  copiesIn,
  floatOf,
  intOf,
  leafAt,
  measured,
  nodeBytes,
  RIGHT,
  rows,
  spare,
  START,
  storedIn,
  TOP_RHO,
  TOP_ROW,
} from './layout';
import { bit, loadFloat, loadInt, storeFloat, storeInt } from './machine';
import { measureWithin, prepareMeasures, siftSketched } from './shortcuts';

/** How many points does it hold? Counting ends at `needed`. */
export const COUNT_TO_NEEDED: i32 = 0;
/** The position of any core of another group in it. */
export const ANY_FOREIGN_CORE: i32 = 1;
/** The position of the nearest core in it; of several, the one with the lowest row. */
export const NEAREST_CORE: i32 = 2;

let question: i32 = 0;
let needed: i32 = 0;
let radius2: f64 = 0;
let home: i32 = 0;
// By position. A core's value is 1 and any other's 0, so the marks of groups.ts tell which nodes hold cores.
let groups: i32 = 0;
let values: i32 = 0;

// @inline
function groupOfQuery(q: i32): i32 {
  return loadInt(groups + (loadInt(home + START) + q) * 4);
}

// @inline
function stillAsks(q: i32, node: i32): i32 {
  const answer = loadInt(intOf + q * 4);
  if (question === COUNT_TO_NEEDED) return bit(answer < needed);
  if (question === NEAREST_CORE) return 1;
  return bit(answer === NO_PARTNER) & bit(loadInt(node + TOP_ROW) !== groupOfQuery(q));
}

function askLeaf(leaf: i32, list: i32, count: i32): void {
  const start = loadInt(leaf + START);
  prepareMeasures(leaf, list, count);
  for (let n = 0; n < count; n++) {
    const q = loadInt(list + n * 4);
    let limit = loadFloat(floatOf + q * 8);
    let answer = loadInt(intOf + q * 4);
    const size = measureWithin(n, q, leaf, limit) >> 3;
    if (question === COUNT_TO_NEEDED) {
      let inside = 0;
      for (let i = 0; i < size; i++) inside += bit(loadFloat(measured + i * 8) <= limit);
      storeInt(intOf + q * 4, answer + inside * copiesIn(leaf));
      continue;
    }
    for (let i = 0; i < size; i++) {
      const d2 = loadFloat(measured + i * 8);
      if (d2 > limit || loadFloat(values + (start + i) * 8) === 0) continue;
      if (question === ANY_FOREIGN_CORE) {
        if (loadInt(groups + (start + i) * 4) === groupOfQuery(q)) continue;
        answer = start + i;
        break;
      }
      if (d2 === limit && answer !== NO_PARTNER && loadInt(rows + answer * 4) < loadInt(rows + (start + i) * 4))
        continue;
      answer = start + i;
      limit = d2;
    }
    storeFloat(floatOf + q * 8, limit);
    storeInt(intOf + q * 4, answer);
  }
}

/** Lists at `out` the queries that still ask and whose ball reaches a node's box, and returns how many. */
function askersOf(node: i32, list: i32, count: i32, out: i32): i32 {
  let asking = 0;
  for (let i = 0; i < count; i++) {
    const q = loadInt(list + i * 4);
    storeInt(out + asking * 4, q);
    asking += stillAsks(q, node);
  }
  const sketched = siftSketched(node, out, asking, out);
  if (sketched >= 0) return sketched;
  let reaching = 0;
  for (let i = 0; i < asking; i++) {
    const q = loadInt(out + i * 4);
    storeInt(out + reaching * 4, q);
    reaching += bit(nearest(queryAt(q), queryAt(q), node) * (1 - SLACK) <= loadFloat(floatOf + q * 8));
  }
  return reaching;
}

function ask(node: i32, list: i32, count: i32): void {
  if (question !== COUNT_TO_NEEDED && loadFloat(node + TOP_RHO) === 0) return;
  if (nearestBoxes(home, node) * (1 - SLACK) > radius2) return;
  const askers = list + count * 4;
  const kept = askersOf(node, list, count, askers);
  if (kept === 0) return;
  const right = loadInt(node + RIGHT);
  if (right === 0) {
    askLeaf(node, askers, kept);
    return;
  }
  const query = queryAt(loadInt(askers));
  const leftFirst = nearest(query, query, node + nodeBytes) <= nearest(query, query, right);
  ask(leftFirst ? node + nodeBytes : right, askers, kept);
  ask(leftFirst ? right : node + nodeBytes, askers, kept);
}

/**
 * Answers a question for each position whose entry in `answers` is NO_PARTNER, which stays if there is no such core.
 * The tree must be sketched for search and, unless counting, marked by groups.
 */
export function askBalls(
  from: i32,
  to: i32,
  what: i32,
  eps2: f64,
  minPts: i32,
  groupsAt: i32,
  valuesAt: i32,
  answers: i32,
): void {
  question = what;
  needed = minPts;
  radius2 = eps2;
  groups = groupsAt;
  values = valuesAt;
  for (let index = from; index < to; index++) {
    home = leafAt(index);
    const own = answers + loadInt(home + START) * 4;
    let count = 0;
    for (let q = 0; q < storedIn(home); q++) {
      if (loadInt(own + q * 4) !== NO_PARTNER) continue;
      loadQuery(home, q);
      storeFloat(floatOf + q * 8, eps2);
      storeInt(intOf + q * 4, what === COUNT_TO_NEEDED ? 0 : NO_PARTNER);
      storeInt(spare + count++ * 4, q);
    }
    if (count === 0) continue;
    ask(home, spare, count);
    for (let node = home; loadInt(node + ABOVE) !== 0; node = loadInt(node + ABOVE)) {
      const left = loadInt(node + ABOVE) + nodeBytes;
      ask(node === left ? loadInt(loadInt(node + ABOVE) + RIGHT) : left, spare, count);
    }
    for (let i = 0; i < count; i++) {
      const q = loadInt(spare + i * 4);
      for (let copy = 0; copy < copiesIn(home); copy++) storeInt(own + (q + copy) * 4, loadInt(intOf + q * 4));
    }
  }
}
