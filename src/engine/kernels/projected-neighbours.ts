/**
 * For each point, the few *candidates* that may be among its k nearest others, in many dimensions. A pair must pass four
 * ever closer and dearer tests: the box of a cell (cells.ts), the heads, the bodies (projections.ts) and the codes
 * (codes.ts). None of them loses a true neighbour. A point's *reach* is the farthest that its k-th nearest can be.
 *
 * An approximate search also skips the cells whose mean is far, for the reach, from the point or from its own cell's mean.
 */
import { empty, enlist, LISTED_BYTES } from './candidate-lists';
import { CELL_BOX, CELL_BYTES, CELL_COUNT, CELL_START } from './cells';
import { codeBytes, DIGITS, errorBetween, relativeError, squaredDistanceBy, squaredLengthOf } from './codes';
import { dotOfCodes, dotsOfCodes } from './dot-of-codes';
import { CANCELLED, spare } from './layout';
import { bit, FIXED_DIMS, floorToInt, loadFloat, loadInt, root, storeFloat, storeInt } from './machine';
import { BODY, BODY_LENGTH, HEAD, HEAD_LENGTH, HEAD_SIZE, neckSizeOf, TRUNK_LENGTH } from './projections';
import { distanceToBox, siftHeads } from './sift-heads';

/** A group is four integers: a cell, the first of some of its positions, their number, and the first one's slot in the output. */
export const GROUP_BYTES: i32 = 16;
/** What a group's search reports, as floats: how many boxes, heads, integers of bodies, and codes it compared. */
export const TESTS: i32 = 4;

/** The nearest cells are searched first, so that the reaches are short for the rest. */
const FIRST_CELLS: i32 = 64;
/** Above any squared distance between projections. */
const NO_BOUND: i32 = 1050000000;

// A query's fields: its bound on projections; its number of candidates; its reach, now and when they were last thinned
// out; the least distance that a pair which found no room may have; and then the greatest distances that its k nearest
// so far may have, and its candidates, each with the least distance that it may have.
const BOUND: i32 = 0;
const SIZE: i32 = 4;
const REACH: i32 = 8;
const THINNED_AT: i32 = 16;
const TURNED_AWAY: i32 = 24;
const CEILINGS: i32 = 32;

// In `spare`: four integers for each point of a cell, the nearest cells, the queries, and two floats for each cell.
const SIFTED: i32 = 0;
const ADDRESSES: i32 = 256;
const DOTS: i32 = 512;
const LEFT: i32 = 768;
const NEAREST_CELLS: i32 = 1024;
const QUERIES: i32 = NEAREST_CELLS + FIRST_CELLS * LISTED_BYTES;

let k: i32 = 0;
let room: i32 = 0;
let codes: i32 = 0;
let projections: i32 = 0;
let cells: i32 = 0;
let middles: i32 = 0;
let bodySize: i32 = 0;
let scale: f64 = 0;
/** In squared reaches: how far a cell's mean may be from the point, and from the mean of the point's own cell. */
let fromPoint: f64 = 0;
let fromHome: f64 = 0;

/** The group in hand: its positions, and its largest bound and reach. */
let firstQuery: i32 = 0;
let queryCount: i32 = 0;
let widestBound: i32 = 0;
let widestReach: f64 = 0;
let boxTests: f64 = 0;
let headTests: f64 = 0;
let bodyTests: f64 = 0;
let codeTests: f64 = 0;

/** The scratch memory that a search for groups of up to `size` needs. */
export function candidateSpareBytes(size: i32, neighbours: i32, candidates: i32, cellCount: i32): i32 {
  return QUERIES + size * (CEILINGS + (neighbours + candidates) * LISTED_BYTES) + cellCount * 16;
}

// @inline
function queryAt(q: i32): i32 {
  return spare + QUERIES + q * (CEILINGS + (k + room) * LISTED_BYTES);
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
 * Compares the bodies' integers `from` to `to`, and keeps those of the sifted points that may still be within the bound.
 * Returns how many they are. `LEFT` has their squared distances, but for twice the dot product of what comes after `to`.
 */
// @inline
function siftBodies(own: i32, start: i32, count: i32, bound: i32, from: i32, to: i32): i32 {
  const work = spare;
  const first = projectionAt(start);
  const bytes = BODY + 2 * bodySize;
  for (let i = 0; i < count * 4; i += 4)
    storeInt(work + ADDRESSES + i, first + loadInt(work + SIFTED + i) * bytes + BODY + 2 * from);
  dotsOfCodes(own + BODY + 2 * from, work + ADDRESSES, count, 2 * (to - from), work + DOTS);
  bodyTests += (count * (to - from)) as f64;
  const trunk = to < bodySize ? loadInt(own + TRUNK_LENGTH) : 0;
  let kept = 0;
  for (let i = 0; i < count * 4; i += 4) {
    const point = loadInt(work + SIFTED + i);
    const its = first + point * bytes;
    const before = from > 0 ? loadInt(work + LEFT + i) | 0 : loadInt(own + BODY_LENGTH) + loadInt(its + BODY_LENGTH);
    const left = before - 2 * (loadInt(work + DOTS + i) | 0);
    storeInt(work + SIFTED + kept * 4, point);
    storeInt(work + LEFT + kept * 4, left);
    kept += bit(left - 2 * trunk * loadInt(its + TRUNK_LENGTH) < bound);
  }
  return kept;
}

function compareCodes(query: i32, position: i32, start: i32, count: i32): void {
  const bytes = codeBytes();
  const code = codes + position * bytes;
  const sifted = spare + SIFTED;
  for (let i = 0; i < count; i++)
    storeInt(spare + ADDRESSES + i * 4, codes + (start + loadInt(sifted + i * 4)) * bytes + DIGITS);
  dotsOfCodes(code + DIGITS, spare + ADDRESSES, count, bytes - DIGITS, spare + DOTS);
  codeTests += count as f64;
  for (let i = 0; i < count; i++) {
    const its = loadInt(spare + ADDRESSES + i * 4) - DIGITS;
    const squared = squaredDistanceBy(loadInt(spare + DOTS + i * 4) | 0, code, its);
    const error = errorBetween(code, its);
    const farthest = loadFloat(query + REACH) + error;
    if (squared > farthest * farthest || its === code) continue;
    admit(query, code, start + loadInt(sifted + i * 4), squared > 0 ? root(squared) : 0, error);
  }
}

/** Compares each point of the group with those of a cell, whose mean is `apart` from that of their own, squared. */
function searchCell(index: i32, apart: f64): void {
  const cell = cells + index * CELL_BYTES;
  const start = loadInt(cell + CELL_START);
  const size = loadInt(cell + CELL_COUNT);
  const neckSize = neckSizeOf(bodySize);
  let mostBound = 0;
  let mostReach: f64 = 0;
  for (let q = 0; q < queryCount; q++) {
    const query = queryAt(q);
    const bound = loadInt(query + BOUND);
    const reach = loadFloat(query + REACH);
    if (bound > mostBound) mostBound = bound;
    if (reach > mostReach) mostReach = reach;
    if (apart > fromHome * reach * reach) continue;
    const own = projectionAt(firstQuery + q);
    if (distanceToBox(own + HEAD, own + HEAD, cell + CELL_BOX) >= bound) continue;
    const code = codes + (firstQuery + q) * codeBytes();
    if (fromPoint < Infinity) {
      codeTests++;
      if (squaredBetween(code, middles + index * codeBytes()) > fromPoint * reach * reach) continue;
    }
    let found = siftHeads(own + HEAD, cell, size, bound - loadInt(own + HEAD_LENGTH), spare + SIFTED);
    headTests += size as f64;
    if (found > 0 && neckSize > 0) found = siftBodies(own, start, found, bound, 0, neckSize);
    if (found > 0 && bodySize > 0) found = siftBodies(own, start, found, bound, neckSize, bodySize);
    if (found > 0) compareCodes(query, firstQuery + q, start, found);
  }
  boxTests += queryCount as f64;
  widestBound = mostBound;
  widestReach = mostReach;
}

function searchAround(home: i32, cellCount: i32): void {
  const box = cells + home * CELL_BYTES + CELL_BOX;
  const middle = middles + home * codeBytes();
  // The cells beside it in the order are near, and give a first bound.
  const low = home > 0 ? home - 1 : 0;
  const high = home + 1 < cellCount ? home + 1 : home;
  searchCell(home, 0);
  if (low < home) searchCell(low, 0);
  if (high > home) searchCell(high, 0);

  // For each cell that is left: how far its mean is, its number, and how far its box is.
  const left = queryAt(queryCount);
  const nearest = spare + NEAREST_CELLS;
  let count = 0;
  empty(nearest, FIRST_CELLS);
  for (let index = 0; index < cellCount; index++) {
    const gap = distanceToBox(box, box + 2 * HEAD_SIZE, cells + index * CELL_BYTES + CELL_BOX);
    if (gap >= widestBound || (index >= low && index <= high)) continue;
    const apart = squaredBetween(middle, middles + index * codeBytes());
    storeFloat(left + count * 16, apart);
    storeInt(left + count * 16 + 8, index);
    storeInt(left + count * 16 + 12, gap);
    if (apart < loadFloat(nearest + (FIRST_CELLS - 1) * LISTED_BYTES)) enlist(nearest, FIRST_CELLS, apart, count, 0);
    count++;
  }
  // Each point bears its share of this, as if the group were a whole cell.
  const share = (queryCount as f64) / (loadInt(cells + home * CELL_BYTES + CELL_COUNT) as f64);
  boxTests += share * (cellCount as f64);
  codeTests += share * (count as f64);

  const firstCount = count < FIRST_CELLS ? count : FIRST_CELLS;
  for (let step = 0; step < firstCount + count; step++) {
    const entry = left + 16 * (step < firstCount ? loadInt(nearest + step * LISTED_BYTES + 8) : step - firstCount);
    if (loadInt(entry + 12) >= widestBound || loadFloat(entry) > fromHome * widestReach * widestReach) continue;
    storeInt(entry + 12, NO_BOUND);
    searchCell(loadInt(entry + 8), loadFloat(entry));
  }
}

/**
 * Searches for the groups `from` to `to`. A slot of `out` has 1 + `candidates` integers: how many candidates its point
 * has, or 0 if they are more than that, and their positions. There must be more than `neighbours` points.
 */
export function listCandidates(
  from: i32,
  to: i32,
  groups: i32,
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
    const group = groups + unit * GROUP_BYTES;
    firstQuery = loadInt(group + 4);
    queryCount = loadInt(group + 8);
    boxTests = headTests = bodyTests = codeTests = 0;
    for (let q = 0; q < queryCount; q++) {
      const query = queryAt(q);
      storeInt(query + BOUND, NO_BOUND);
      storeInt(query + SIZE, 0);
      for (let field = REACH; field < CEILINGS; field += 8) storeFloat(query + field, Infinity);
      empty(query + CEILINGS, k);
    }
    searchAround(loadInt(group), cellCount);

    for (let q = 0; q < queryCount; q++) {
      const query = queryAt(q);
      const slot = out + (loadInt(group + 12) + q) * (room + 1) * 4;
      thinOut(query);
      const size = loadFloat(query + TURNED_AWAY) > loadFloat(query + REACH) ? loadInt(query + SIZE) : 0;
      storeInt(slot, size);
      for (let i = 0; i < size; i++) storeInt(slot + 4 + i * 4, loadInt(candidateAt(query, i) + 8));
    }
    storeFloat(tests + unit * TESTS * 8, boxTests);
    storeFloat(tests + unit * TESTS * 8 + 8, headTests);
    storeFloat(tests + unit * TESTS * 8 + 16, bodyTests);
    storeFloat(tests + unit * TESTS * 8 + 24, codeTests);
  }
}
