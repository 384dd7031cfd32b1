/**
 * For each point, the few *candidates* that may be among its k nearest others, in many dimensions. A pair must pass four
 * ever closer and dearer tests: the box of a cell (cells.ts), the heads, the bodies (projections.ts) and the codes
 * (codes.ts). None of them loses a true neighbour. A point's *reach* is the farthest that its k-th nearest can be.
 *
 * An approximate search also skips the cells whose mean is far from the point, for its reach, or from its own cell's mean,
 * for its *span*. That is its reach or, if more, its distance from that mean: a point may have landed among strangers.
 */
import { empty, enlist, LISTED_BYTES } from './candidate-lists';
import { CELL_BOX, CELL_BYTES, CELL_COUNT, CELL_START } from './cells';
import { codeBytes, DIGITS, errorBetween, relativeError, squaredDistanceBy, squaredLengthOf } from './codes';
import { dotOfCodes, dotsOfCodes } from './dot-of-codes';
import { CANCELLED, spare } from './layout';
import { bit, FIXED_DIMS, floorToInt, loadFloat, loadInt, root, storeFloat, storeInt } from './machine';
import { BODY, BODY_LENGTH, HEAD, HEAD_LENGTH, HEAD_SIZE, neckSizeOf, TRUNK_LENGTH } from './projections';
import { distanceToBox, siftHeads } from './sift-heads';

/** A group is three integers: a cell, the first of some of its positions, and their number. */
export const GROUP_BYTES: i32 = 12;
/** The groups in one unit of work. */
export const BUNDLE: i32 = 8;
/** What a unit's search reports, as floats: how many boxes, heads, integers of bodies, and codes it compared. */
export const TESTS: i32 = 4;

/** The nearest cells are searched first, so that the reaches are short for the rest. */
const FIRST_CELLS: i32 = 24;
/** Above any squared distance between projections. */
const NO_BOUND: i32 = 1050000000;
/** The least integer. */
const NOTHING: i32 = 1 << 31;

// A query's fields: its bound on projections; its number of candidates; its reach, now and when they were last thinned
// out; the least distance that a pair which found no room may have; its squared distance from its cell's mean; and
// then the greatest distances that its k nearest so far may have, and its candidates, each with the least distance that it may have.
const BOUND: i32 = 0;
const SIZE: i32 = 4;
const REACH: i32 = 8;
const THINNED_AT: i32 = 16;
const TURNED_AWAY: i32 = 24;
const OFF_CENTER: i32 = 32;
const CEILINGS: i32 = 48;

// In `spare`: three integers for each point of a cell; the probes of sift-heads.ts, each with its query; the points
// that two of them let through; the nearest cells; and the state of each group.
const ADDRESSES: i32 = 0;
const DOTS: i32 = 256;
const LEFT: i32 = 512;
const PROBES: i32 = 768;
const SIFTED: i32 = 1856;
const NEAREST_CELLS: i32 = 2368;
const STATES: i32 = NEAREST_CELLS + FIRST_CELLS * LISTED_BYTES;

// A group's state: the largest bound and squared span of its queries; the queries; and an entry for each cell, with the squared
// distances from the group's own cell to its mean and to its box.
const WIDEST_BOUND: i32 = 0;
const WIDEST_SPAN: i32 = 8;
const QUERIES: i32 = 16;
const GAP: i32 = 8;
const ENTRY_BYTES: i32 = 16;

let k: i32 = 0;
let room: i32 = 0;
let codes: i32 = 0;
let projections: i32 = 0;
let cells: i32 = 0;
let middles: i32 = 0;
let bodySize: i32 = 0;
let scale: f64 = 0;
/** How far a cell's mean may be from the point, in squared reaches, and from its own cell's mean, in squared spans. */
let fromPoint: f64 = 0;
let fromHome: f64 = 0;

/** The group in hand: its state, its queries, and their positions. */
let inHand: i32 = 0;
let queries: i32 = 0;
let firstQuery: i32 = 0;
let queryCount: i32 = 0;
let boxTests: f64 = 0;
let headTests: f64 = 0;
let bodyTests: f64 = 0;
let codeTests: f64 = 0;

// @inline
function queryBytes(neighbours: i32, candidates: i32): i32 {
  return CEILINGS + (neighbours + candidates) * LISTED_BYTES;
}

/** The scratch memory that a search for groups of up to `width` needs. */
export function candidateSpareBytes(width: i32, neighbours: i32, candidates: i32, cellCount: i32): i32 {
  return STATES + BUNDLE * (QUERIES + width * queryBytes(neighbours, candidates) + cellCount * ENTRY_BYTES);
}

// @inline
function queryAt(q: i32): i32 {
  return queries + q * queryBytes(k, room);
}

// @inline
function candidateAt(query: i32, i: i32): i32 {
  return query + CEILINGS + (k + i) * LISTED_BYTES;
}

// @inline
function projectionAt(position: i32): i32 {
  return projections + position * (BODY + 2 * bodySize);
}

// @inline
function squaredBetween(a: i32, b: i32): f64 {
  return squaredDistanceBy(dotOfCodes(a + DIGITS, b + DIGITS, codeBytes() - DIGITS), a, b);
}

/** The projections of points within a reach are nearer than this, whatever rounding did to them and their codes. */
function boundFor(code: i32, reach: f64): i32 {
  const coding = 1.01 * relativeError() * (2 * root(squaredLengthOf(code)) + reach);
  const units = (reach + coding) * scale + root((bodySize + HEAD_SIZE) as f64) + 1;
  return units * units < (NO_BOUND as f64) ? floorToInt(units * units) + 1 : NO_BOUND;
}

/** Drops the candidates that are beyond the reach by now. */
function thinOut(query: i32): void {
  const reach = loadFloat(query + REACH);
  if (reach === loadFloat(query + THINNED_AT)) return;
  let kept = 0;
  for (let i = 0; i < loadInt(query + SIZE); i++) {
    const floor = loadFloat(candidateAt(query, i));
    storeFloat(candidateAt(query, kept), floor);
    storeInt(candidateAt(query, kept) + 8, loadInt(candidateAt(query, i) + 8));
    kept += bit(floor <= reach);
  }
  storeInt(query + SIZE, kept);
  storeFloat(query + THINNED_AT, reach);
}

function admit(query: i32, code: i32, other: i32, distance: f64, error: f64): void {
  if (distance + error < loadFloat(query + REACH)) {
    enlist(query + CEILINGS, k, distance + error, 0, 0);
    storeFloat(query + REACH, loadFloat(query + CEILINGS + (k - 1) * LISTED_BYTES));
    storeInt(query + BOUND, boundFor(code, loadFloat(query + REACH)));
  }
  if (loadInt(query + SIZE) === room) thinOut(query);
  const size = loadInt(query + SIZE);
  if (size < room) {
    storeFloat(candidateAt(query, size), distance - error);
    storeInt(candidateAt(query, size) + 8, other);
    storeInt(query + SIZE, size + 1);
  } else if (distance - error < loadFloat(query + TURNED_AWAY)) storeFloat(query + TURNED_AWAY, distance - error);
}

/**
 * Makes a probe of each query that may have a neighbour in a cell, whose mean is `apart` from that of their own, squared.
 * Returns how many they are. Here and for the bodies, what fails a test is written over, since a branch would cost more.
 */
function probesFor(index: i32, apart: f64): i32 {
  const box = cells + index * CELL_BYTES + CELL_BOX;
  let mostBound = 0;
  let mostSpan: f64 = 0;
  let count = 0;
  for (let q = 0; q < queryCount; q++) {
    const bound = loadInt(queryAt(q) + BOUND);
    const reach = loadFloat(queryAt(q) + REACH);
    if (bound > mostBound) mostBound = bound;
    const span = Math.max(reach * reach, loadFloat(queryAt(q) + OFF_CENTER));
    if (span > mostSpan) mostSpan = span;
    if (apart > fromHome * span) continue;
    const own = projectionAt(firstQuery + q);
    const probe = spare + PROBES + count * 16;
    storeInt(probe, own + HEAD);
    storeInt(probe + 4, bound - loadInt(own + HEAD_LENGTH));
    storeInt(probe + 8, q);
    let isNear = bit(distanceToBox(own + HEAD, own + HEAD, box) < bound);
    if (fromPoint < Infinity && isNear !== 0) {
      const squared = squaredBetween(codes + (firstQuery + q) * codeBytes(), middles + index * codeBytes());
      isNear = 1 - bit(squared > fromPoint * reach * reach);
      codeTests++;
    }
    count += isNear;
  }
  boxTests += queryCount as f64;
  storeInt(inHand + WIDEST_BOUND, mostBound);
  storeFloat(inHand + WIDEST_SPAN, mostSpan);
  return count;
}

/**
 * Compares the bodies' integers `from` to `to`, and keeps the sifted points that may still be within the query's bound. Returns how
 * many they are. `LEFT` has their squared distances, but for twice the dot product of what comes after `to`.
 */
// @inline
function siftBodies(q: i32, start: i32, sifted: i32, count: i32, from: i32, to: i32): i32 {
  const work = spare;
  const bytes = BODY + 2 * bodySize;
  const own = projectionAt(firstQuery + q);
  const first = projectionAt(start);
  const offset = BODY + 2 * from;
  for (let i = 0; i < count * 4; i += 4) storeInt(work + ADDRESSES + i, first + loadInt(sifted + i) * bytes + offset);
  dotsOfCodes(own + offset, work + ADDRESSES, count, 2 * (to - from), work + DOTS);
  bodyTests += (count * (to - from)) as f64;
  const bound = loadInt(queryAt(q) + BOUND);
  const length = loadInt(own + BODY_LENGTH);
  const trunk = to < bodySize ? 2 * loadInt(own + TRUNK_LENGTH) : 0;
  let kept = 0;
  for (let i = 0; i < count * 4; i += 4) {
    const its = loadInt(work + ADDRESSES + i) - offset;
    const before = from > 0 ? loadInt(work + LEFT + i) | 0 : length + loadInt(its + BODY_LENGTH);
    const left = before - 2 * (loadInt(work + DOTS + i) | 0);
    storeInt(sifted + kept * 4, loadInt(sifted + i));
    storeInt(work + LEFT + kept * 4, left);
    kept += bit(left - trunk * loadInt(its + TRUNK_LENGTH) < bound);
  }
  return kept;
}

/** Takes a query's sifted points through the tests that follow the heads. */
function compareSifted(q: i32, start: i32, sifted: i32, count: i32): void {
  const neckSize = neckSizeOf(bodySize);
  if (neckSize > 0) count = siftBodies(q, start, sifted, count, 0, neckSize);
  if (bodySize > 0 && count > 0) count = siftBodies(q, start, sifted, count, neckSize, bodySize);
  if (count === 0) return;

  const work = spare;
  const bytes = codeBytes();
  const query = queryAt(q);
  const code = codes + (firstQuery + q) * bytes;
  const first = codes + start * bytes + DIGITS;
  for (let i = 0; i < count * 4; i += 4) storeInt(work + ADDRESSES + i, first + loadInt(sifted + i) * bytes);
  dotsOfCodes(code + DIGITS, work + ADDRESSES, count, bytes - DIGITS, work + DOTS);
  codeTests += count as f64;
  for (let i = 0; i < count * 4; i += 4) {
    const its = loadInt(work + ADDRESSES + i) - DIGITS;
    const squared = squaredDistanceBy(loadInt(work + DOTS + i) | 0, code, its);
    const error = errorBetween(code, its);
    const farthest = loadFloat(query + REACH) + error;
    if (squared > farthest * farthest || its === code) continue;
    admit(query, code, start + loadInt(sifted + i), squared > 0 ? root(squared) : 0, error);
  }
}

/** Compares each point of the group with those of a cell. */
function searchCell(index: i32, apart: f64): void {
  const cell = cells + index * CELL_BYTES;
  const start = loadInt(cell + CELL_START);
  const size = loadInt(cell + CELL_COUNT);
  const count = probesFor(index, apart);
  const probes = spare + PROBES;
  const sifted = spare + SIFTED;
  // Probes go in twos, so an odd one is joined by one that nothing passes.
  storeInt(probes + count * 16, cell);
  storeInt(probes + count * 16 + 4, NOTHING);
  for (let i = 0; i < count; i += 2) {
    const found = siftHeads(probes + i * 16, cell, size, sifted);
    const ofFirst = found & 0xff;
    if (ofFirst > 0) compareSifted(loadInt(probes + i * 16 + 8), start, sifted, ofFirst);
    if (found >> 8 > 0) compareSifted(loadInt(probes + i * 16 + 24), start, sifted + 256, found >> 8);
  }
  headTests += (count * size) as f64;
}

/** Takes the queries of a group in hand. Its state lies at `state`. */
function takeUp(group: i32, state: i32): void {
  firstQuery = loadInt(group + 4);
  queryCount = loadInt(group + 8);
  queries = state + QUERIES;
  inHand = state;
}

// @inline
function isWorthSearching(state: i32, entry: i32): boolean {
  const span = loadFloat(state + WIDEST_SPAN);
  return loadInt(entry + GAP) < loadInt(state + WIDEST_BOUND) && !(loadFloat(entry) > fromHome * span);
}

/** Starts the search of the group in hand: fills in its entries, and searches the nearest cells. */
function searchNearby(home: i32, entries: i32, cellCount: i32): void {
  const middle = middles + home * codeBytes();
  for (let q = 0; q < queryCount; q++) {
    const query = queryAt(q);
    storeInt(query + BOUND, NO_BOUND);
    storeInt(query + SIZE, 0);
    for (let field = REACH; field < OFF_CENTER; field += 8) storeFloat(query + field, Infinity);
    storeFloat(query + OFF_CENTER, squaredBetween(codes + (firstQuery + q) * codeBytes(), middle));
    empty(query + CEILINGS, k);
  }
  // The cells beside it in the order are near, and give a first bound.
  const low = home > 0 ? home - 1 : 0;
  const high = home + 1 < cellCount ? home + 1 : home;
  searchCell(home, 0);
  if (low < home) searchCell(low, 0);
  if (high > home) searchCell(high, 0);

  const box = cells + home * CELL_BYTES + CELL_BOX;
  const nearest = spare + NEAREST_CELLS;
  const bound = loadInt(inHand + WIDEST_BOUND);
  let count = 0;
  empty(nearest, FIRST_CELLS);
  for (let index = 0; index < cellCount; index++) {
    const isDone = index >= low && index <= high;
    const gap = isDone ? NO_BOUND : distanceToBox(box, box + 2 * HEAD_SIZE, cells + index * CELL_BYTES + CELL_BOX);
    storeInt(entries + index * ENTRY_BYTES + GAP, gap);
    if (gap >= bound) continue;
    const apart = squaredBetween(middle, middles + index * codeBytes());
    storeFloat(entries + index * ENTRY_BYTES, apart);
    if (apart < loadFloat(nearest + (FIRST_CELLS - 1) * LISTED_BYTES)) enlist(nearest, FIRST_CELLS, apart, index, 0);
    count++;
  }
  // Each point bears its share of this, as if the group were a whole cell.
  const share = (queryCount as f64) / (loadInt(cells + home * CELL_BYTES + CELL_COUNT) as f64);
  boxTests += share * (cellCount as f64);
  codeTests += share * (count as f64);

  for (let step = 0; step < FIRST_CELLS && step < count; step++) {
    const index = loadInt(nearest + step * LISTED_BYTES + 8);
    const entry = entries + index * ENTRY_BYTES;
    if (isWorthSearching(inHand, entry)) searchCell(index, loadFloat(entry));
    storeInt(entry + GAP, NO_BOUND);
  }
}

function writeCandidates(slots: i32): void {
  for (let q = 0; q < queryCount; q++) {
    const query = queryAt(q);
    const slot = slots + q * (room + 1) * 4;
    thinOut(query);
    const size = loadFloat(query + TURNED_AWAY) > loadFloat(query + REACH) ? loadInt(query + SIZE) : 0;
    storeInt(slot, size);
    for (let i = 0; i < size; i++) storeInt(slot + 4 + i * 4, loadInt(candidateAt(query, i) + 8));
  }
}

/** Searches for some groups together, so that each cell is fetched from memory once for them all. */
function searchBundle(groups: i32, count: i32, width: i32, cellCount: i32, out: i32): void {
  const states = spare + STATES;
  const entries = QUERIES + width * queryBytes(k, room);
  const bytes = entries + cellCount * ENTRY_BYTES;
  for (let g = 0; g < count; g++) {
    takeUp(groups + g * GROUP_BYTES, states + g * bytes);
    searchNearby(loadInt(groups + g * GROUP_BYTES), inHand + entries, cellCount);
  }
  for (let index = 0; index < cellCount && loadInt(CANCELLED) === 0; index++) {
    for (let g = 0; g < count; g++) {
      const entry = states + g * bytes + entries + index * ENTRY_BYTES;
      if (!isWorthSearching(states + g * bytes, entry)) continue;
      takeUp(groups + g * GROUP_BYTES, states + g * bytes);
      searchCell(index, loadFloat(entry));
    }
  }
  for (let g = 0; g < count; g++) {
    takeUp(groups + g * GROUP_BYTES, states + g * bytes);
    writeCandidates(out + g * width * (room + 1) * 4);
  }
}

/**
 * Searches for the bundles `from` to `to`. Each group has `width` slots of `out`, of 1 + `candidates` integers: how many candidates its point
 * has, or 0 if they are more than that, and their positions. There must be more than `neighbours` points.
 */
export function listCandidates(
  from: i32,
  to: i32,
  groups: i32,
  groupCount: i32,
  width: i32,
  neighbours: i32,
  candidates: i32,
  farFromPoint: f64,
  farFromHome: f64,
  out: i32,
  tests: i32,
  codesAt: i32,
  projectionsAt: i32,
  body: i32,
  units: f64,
  cellsAt: i32,
  middlesAt: i32,
  cellCount: i32,
): void {
  if (FIXED_DIMS !== 0) return;
  k = neighbours;
  room = candidates;
  fromPoint = farFromPoint;
  fromHome = farFromHome;
  codes = codesAt;
  projections = projectionsAt;
  bodySize = body;
  scale = units;
  cells = cellsAt;
  middles = middlesAt;

  for (let unit = from; unit < to && loadInt(CANCELLED) === 0; unit++) {
    const first = unit * BUNDLE;
    const count = groupCount - first < BUNDLE ? groupCount - first : BUNDLE;
    boxTests = headTests = bodyTests = codeTests = 0;
    searchBundle(groups + first * GROUP_BYTES, count, width, cellCount, out + first * width * (room + 1) * 4);
    storeFloat(tests + unit * TESTS * 8, boxTests);
    storeFloat(tests + unit * TESTS * 8 + 8, headTests);
    storeFloat(tests + unit * TESTS * 8 + 16, bodyTests);
    storeFloat(tests + unit * TESTS * 8 + 24, codeTests);
  }
}
