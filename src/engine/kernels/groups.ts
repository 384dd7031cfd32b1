/**
 * Searches among the points of other groups than the query's own, for the spanning tree and the halo. Each position has
 * a group and a value. Each node knows its points' one group (or MIXED) and their greatest value.
 */
import { loadQuery, nearest, nearestBoxes, queryAt, SLACK } from './distance';
import {
  NO_PARTNER,
  floatOf,
  intOf,
  leafAt,
  measured,
  nodeBytes,
  RIGHT,
  ROOT,
  START,
  storedIn,
  TOP_RHO,
  TOP_ROW,
} from './layout';
import { bit, loadFloat, loadInt, storeFloat, storeInt } from './machine';
import { measureWithin } from './shortcuts';

const GROUP: i32 = TOP_ROW;
const TOP_VALUE: i32 = TOP_RHO;
const MIXED: i32 = 0x7fffffff;

let groups: i32 = 0;
let values: i32 = 0;
let bests: i32 = 0;

/** `bestsAt` holds floats: by group for bridges, by position for borders. */
export function setGroups(groupsAt: i32, valuesAt: i32, bestsAt: i32): void {
  groups = groupsAt;
  values = valuesAt;
  bests = bestsAt;
}

// @inline
function groupAt(position: i32): i32 {
  return loadInt(groups + position * 4);
}

// @inline
function valueAt(position: i32): f64 {
  return loadFloat(values + position * 8);
}

function takeIn(node: i32, group: i32, value: f64, isFirst: boolean): void {
  storeInt(node + GROUP, isFirst || group === loadInt(node + GROUP) ? group : MIXED);
  if (isFirst || value > loadFloat(node + TOP_VALUE)) storeFloat(node + TOP_VALUE, value);
}

export function markLeafGroups(from: i32, to: i32, groupsAt: i32, valuesAt: i32): void {
  setGroups(groupsAt, valuesAt, 0);
  for (let index = from; index < to; index++) {
    const leaf = leafAt(index);
    const start = loadInt(leaf + START);
    for (let i = start; i < start + storedIn(leaf); i++) takeIn(leaf, groupAt(i), valueAt(i), i === start);
  }
}

export function markNodeGroups(nodeCount: i32): void {
  for (let index = nodeCount - 1; index >= 0; index--) {
    const node = loadInt(ROOT) + index * nodeBytes;
    const right = loadInt(node + RIGHT);
    if (right === 0) continue;
    takeIn(node, loadInt(right + GROUP), loadFloat(right + TOP_VALUE), true);
    takeIn(node, loadInt(node + nodeBytes + GROUP), loadFloat(node + nodeBytes + TOP_VALUE), false);
  }
}

/** False if a leaf is all of one group, and no point of another below a node is within a squared radius of its box. Overwrites the queries. */
export function mayMeetOthers(leaf: i32, node: i32, radius2: f64): boolean {
  if (loadInt(leaf + GROUP) === MIXED) return true;
  if (loadInt(node + GROUP) === loadInt(leaf + GROUP) || nearestBoxes(leaf, node) * (1 - SLACK) > radius2) return false;
  const right = loadInt(node + RIGHT);
  if (right !== 0) return mayMeetOthers(leaf, node + nodeBytes, radius2) || mayMeetOthers(leaf, right, radius2);
  // A leaf that spans the gap between two groups has a box that is near both.
  for (let q = 0; q < storedIn(node); q++) {
    if (groupAt(loadInt(node + START) + q) === loadInt(leaf + GROUP)) continue;
    loadQuery(node, q);
    if (nearest(queryAt(q), queryAt(q), leaf) * (1 - SLACK) <= radius2) return true;
  }
  return false;
}

// Bridges. A value is minus the point's squared reach. A query's radius is the lightest edge known to leave its group,
// and `intOf` holds the other end if that edge is the query's own.

/** Takes over a lighter edge that another point of the group has found, and returns the radius. */
// @inline
export function bridgeRadius(q: i32, position: i32): f64 {
  const best = loadFloat(bests + groupAt(position) * 8);
  if (best < loadFloat(floatOf + q * 8)) {
    storeFloat(floatOf + q * 8, best);
    storeInt(intOf + q * 4, NO_PARTNER);
  }
  return loadFloat(floatOf + q * 8);
}

// @inline
export function mayHoldBridge(node: i32, q: i32, position: i32): i32 {
  const radius = bridgeRadius(q, position);
  const reachable = bit(-valueAt(position) < radius) & bit(-loadFloat(node + TOP_VALUE) < radius);
  return reachable & bit(loadInt(node + GROUP) !== groupAt(position));
}

export function offerBridges(home: i32, leaf: i32, list: i32, count: i32): void {
  const start = loadInt(leaf + START);
  for (let n = 0; n < count; n++) {
    const q = loadInt(list + n * 4);
    const position = loadInt(home + START) + q;
    if (!mayHoldBridge(leaf, q, position)) continue;
    const group = groupAt(position);
    const reach = -valueAt(position);
    let radius = loadFloat(floatOf + q * 8);
    const bytes = measureWithin(n, q, leaf, radius);
    for (let i = 0; i < bytes >> 3 && reach < radius; i++) {
      const d2 = loadFloat(measured + i * 8);
      if (d2 >= radius || groupAt(start + i) === group || -valueAt(start + i) >= radius) continue;
      radius = d2 > reach ? d2 : reach;
      if (-valueAt(start + i) > radius) radius = -valueAt(start + i);
      storeFloat(floatOf + q * 8, radius);
      storeInt(intOf + q * 4, start + i);
      // Workers may overwrite each other here. Any of their values is a real edge, so it is still a valid bound.
      storeFloat(bests + group * 8, radius);
    }
  }
}

// Borders. A value is ρ. A query's radius stays as it is, and its best is the greatest ρ of another group within it.

// @inline
export function mayHoldBorder(node: i32, position: i32): i32 {
  const denser = bit(loadFloat(node + TOP_VALUE) > loadFloat(bests + position * 8));
  return denser & bit(loadInt(node + GROUP) !== groupAt(position));
}

export function offerBorders(home: i32, leaf: i32, list: i32, count: i32): void {
  const start = loadInt(leaf + START);
  for (let n = 0; n < count; n++) {
    const q = loadInt(list + n * 4);
    const position = loadInt(home + START) + q;
    if (!mayHoldBorder(leaf, position)) continue;
    const radius = loadFloat(floatOf + q * 8);
    const best = bests + position * 8;
    const bytes = measureWithin(n, q, leaf, radius);
    for (let i = 0; i < bytes >> 3; i++) {
      if (loadFloat(measured + i * 8) > radius || groupAt(start + i) === groupAt(position)) continue;
      if (valueAt(start + i) > loadFloat(best)) storeFloat(best, valueAt(start + i));
    }
  }
}
