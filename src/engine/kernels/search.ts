/**
 * Nearest-first search for all the points of a leaf at once: from their own leaf, up the tree, and down into each
 * sibling that someone's ball still reaches. Each query's squared radius is in `floatOf` and shrinks as it goes.
 */
import { nearest, queryAt, SLACK, square } from './distance';
import { mayHoldBorder, mayHoldBridge, offerBorders, offerBridges } from './groups';
import { ABOVE, BOX, dims, floatOf, nodeBytes, pointBytes, RIGHT, START } from './layout';
import {
  any,
  atMost,
  bit,
  first,
  FIXED_DIMS,
  lesser,
  loadFloat,
  loadInt,
  loadPair,
  loadTwice,
  type Pair,
  storeInt,
  sub,
  twice,
} from './machine';
import { offerNamed } from './named-neighbours';
import { offerNeighbours } from './neighbours';
import { holdsDenser, offerParents } from './parents';
import { prepareMeasures, siftSketched } from './shortcuts';

/** What is sought: the k nearest points' distances, the nearest denser point, or what the other imports describe. */
export const NEIGHBOURS: i32 = 0;
export const PARENTS: i32 = 1;
export const NAMED_NEIGHBOURS: i32 = 2;
export const BRIDGES: i32 = 3;
export const BORDERS: i32 = 4;

let goal: i32 = 0;
let home: i32 = 0;

function offer(leaf: i32, list: i32, count: i32): void {
  prepareMeasures(leaf, list, count);
  if (goal === PARENTS) offerParents(home, leaf, list, count);
  else if (goal === NEIGHBOURS) offerNeighbours(leaf, list, count);
  else if (goal === NAMED_NEIGHBOURS) offerNamed(leaf, list, count);
  else if (goal === BRIDGES) offerBridges(home, leaf, list, count);
  else offerBorders(home, leaf, list, count);
}

/** Like `sift`, by groups alone. */
function siftGroups(node: i32, list: i32, count: i32, out: i32): i32 {
  const start = loadInt(home + START);
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const q = loadInt(list + i * 4);
    storeInt(out + kept * 4, q);
    kept += goal === BRIDGES ? mayHoldBridge(node, q, start + q) : mayHoldBorder(node, start + q);
  }
  return kept;
}

/** Like `sift`, by the distance to the box alone. */
// @inline
function siftNear(node: i32, list: i32, count: i32, out: i32): i32 {
  const queries = queryAt(0);
  const radii = floatOf;
  let to = out;
  for (let at = list, end = list + count * 4; at !== end; at += 4) {
    const q = loadInt(at);
    const query = queries + q * pointBytes;
    storeInt(to, q);
    to += bit(nearest(query, query, node) * (1 - SLACK) <= loadFloat(radii + q * 8)) * 4;
  }
  return (to - out) >> 2;
}

/** Keeps the queries that are less dense than a node's densest point, and returns how many. */
// @inline
function siftSparser(node: i32, list: i32, count: i32): i32 {
  const start = loadInt(home + START);
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const q = loadInt(list + i * 4);
    storeInt(list + kept * 4, q);
    kept += holdsDenser(node, start + q);
  }
  return kept;
}

/** Lists at `out` the queries for which a node may hold something, and returns how many. */
function sift(node: i32, list: i32, count: i32, out: i32): i32 {
  if (goal >= BRIDGES) {
    count = siftGroups(node, list, count, out);
    list = out;
  }
  const sketched = siftSketched(node, list, count, out);
  const near = sketched >= 0 ? sketched : siftNear(node, list, count, out);
  return goal === PARENTS ? siftSparser(node, out, near) : near;
}

function descend(node: i32, list: i32, count: i32): void {
  const active = list + count * 4;
  const kept = sift(node, list, count, active);
  if (kept === 0) return;
  const right = loadInt(node + RIGHT);
  if (right === 0) {
    offer(node, active, kept);
    return;
  }
  const left = node + nodeBytes;
  const query = queryAt(loadInt(active + (kept >> 1) * 4));
  const leftFirst = nearest(query, query, left) <= nearest(query, query, right);
  descend(leftFirst ? left : right, active, kept);
  descend(leftFirst ? right : left, active, kept);
}

/** How far inside a node's box a query lies, on the two axes at byte `k`. */
// @inline
function marginOn(query: i32, node: i32, k: i32): Pair {
  const x = loadPair(query + k);
  const inside = lesser(sub(x, loadPair(node + BOX + k)), sub(loadPair(node + BOX + pointBytes + k), x));
  // The coordinate that pads an odd number of them is no axis.
  return k + 16 > dims * 8 ? twice(first(inside)) : inside;
}

/** Drops the queries whose ball lies inside a node's box, since no other node's point does. Returns how many remain. */
function dropEnclosed(node: i32, list: i32, count: i32): i32 {
  const queries = queryAt(0);
  const radii = floatOf;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const q = loadInt(list + i * 4);
    const query = queries + q * pointBytes;
    let margin = marginOn(query, node, 0);
    if (FIXED_DIMS === 3) margin = lesser(margin, marginOn(query, node, 16));
    if (FIXED_DIMS === 0) for (let k = 16; k < pointBytes; k += 16) margin = lesser(margin, marginOn(query, node, k));
    storeInt(list + kept * 4, q);
    kept += bit(any(atMost(square(margin), loadTwice(radii + q * 8))));
  }
  return kept;
}

/** Searches for the `count` queries of a leaf that are listed at `list`. */
export function search(what: i32, leaf: i32, list: i32, count: i32): void {
  goal = what;
  home = leaf;
  offer(leaf, list, count);
  for (let node = leaf; loadInt(node + ABOVE) !== 0; node = loadInt(node + ABOVE)) {
    count = dropEnclosed(node, list, count);
    if (count === 0) return;
    const above = loadInt(node + ABOVE);
    descend(node === above + nodeBytes ? loadInt(above + RIGHT) : above + nodeBytes, list, count);
  }
}
