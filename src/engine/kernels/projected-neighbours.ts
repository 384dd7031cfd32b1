/**
 * Each point's k nearest others, exactly, in many dimensions. A pair must pass four ever closer and dearer tests: the
 * box of a cell, the heads, the bodies (projections.ts) and the codes (codes.ts). Only then is it measured in floats.
 */
import { empty, enlist, gapBetween, LISTED_BYTES } from './candidate-lists';
import { codeBytes, codedDistance, errorBetween, pointAt, relativeError, squaredLengthOf } from './codes';
import { dotOfCodes } from './dot-of-codes';
import { CANCELLED, COUNT, rows, spare } from './layout';
import { clear, floorToInt, loadFloat, loadInt, root, storeFloat, storeInt } from './machine';
import { BODY, BODY_LENGTH, HEAD, HEAD_LENGTH, HEAD_SIZE } from './projections';
import { distanceToBox, siftHeads } from './sift-heads';

// A cell's fields after the heads (sift-heads.ts): squared lengths, box, and the points' positions.
export const CELL_SIZE: i32 = 64;
export const CELL_LENGTHS: i32 = 4096;
export const CELL_BOX: i32 = 4352;
export const CELL_POSITIONS: i32 = 4480;
export const CELL_BYTES: i32 = 4736;

/** The nearest cells are searched first, so that the bounds are tight for the rest. */
const FIRST_CELLS: i32 = 48;
/** How many pairs of one point may wait to be measured in floats. */
const WAITING: i32 = 128;
/** Above any squared distance between projections. */
const NO_BOUND: i32 = 1050000000;

// A query's fields: its bound on projections, its waiting pairs (a least distance and a position), and a list of the
// greatest distances that its k nearest so far may have.
const BOUND: i32 = 0;
const WAITING_COUNT: i32 = 4;
const PAIRS: i32 = 16;
const CEILINGS: i32 = PAIRS + WAITING * 16;

let k: i32 = 0;
let codes: i32 = 0;
let projections: i32 = 0;
let cells: i32 = 0;
let bodySize: i32 = 0;
let scale: f64 = 0;
/** How many pairs of the home cell have had their heads, bodies and codes compared. */
let headTests: f64 = 0;
let bodyTests: f64 = 0;
let codeTests: f64 = 0;

// @inline
function queryBytes(neighbours: i32): i32 {
  return CEILINGS + neighbours * LISTED_BYTES;
}

/** The scratch memory that a search needs. */
export function projectedSpareBytes(neighbours: i32, cellCount: i32): i32 {
  return CELL_SIZE * (4 + queryBytes(neighbours)) + FIRST_CELLS * LISTED_BYTES + cellCount * 4;
}

/** Projections lie in the order of the cells, so that a cell's are read in one sweep. */
// @inline
function projectionAt(cell: i32, point: i32): i32 {
  return projections + (cell * CELL_SIZE + point) * (BODY + 2 * bodySize);
}

// @inline
function reachOf(query: i32): f64 {
  return loadFloat(query + CEILINGS + (k - 1) * LISTED_BYTES);
}

/** The projections of points within a reach are nearer than this, whatever rounding did to them and their codes. */
function boundFor(code: i32, reach: f64): i32 {
  const coding = 1.01 * relativeError() * (2 * root(squaredLengthOf(code)) + reach);
  const units = (reach + coding) * scale + root((bodySize + HEAD_SIZE) as f64) + 1;
  return units * units < (NO_BOUND as f64) ? floorToInt(units * units) + 1 : NO_BOUND;
}

/** Measures the waiting pairs that may still be among the nearest, and lists them. */
function settle(query: i32, position: i32, list: i32): void {
  for (let i = 0; i < loadInt(query + WAITING_COUNT); i++) {
    const pair = query + PAIRS + i * 16;
    if (loadFloat(pair) > reachOf(query)) continue;
    const other = loadInt(pair + 8);
    enlist(list, k, gapBetween(pointAt(position), pointAt(other)), loadInt(rows + other * 4), 0);
  }
  storeInt(query + WAITING_COUNT, 0);
}

function compareCodes(query: i32, position: i32, other: i32, list: i32): void {
  const code = codes + position * codeBytes();
  const distance = codedDistance(code, codes + other * codeBytes());
  const error = errorBetween(code, codes + other * codeBytes());
  codeTests++;
  if (distance - error > reachOf(query)) return;
  if (loadInt(query + WAITING_COUNT) === WAITING) settle(query, position, list);
  const waiting = loadInt(query + WAITING_COUNT);
  storeFloat(query + PAIRS + waiting * 16, distance - error);
  storeInt(query + PAIRS + waiting * 16 + 8, other);
  storeInt(query + WAITING_COUNT, waiting + 1);
  enlist(query + CEILINGS, k, distance + error, 0, 0);
  storeInt(query + BOUND, boundFor(code, reachOf(query)));
}

// @inline
function sizeOfCell(index: i32): i32 {
  const left = loadInt(COUNT) - index * CELL_SIZE;
  return left < CELL_SIZE ? left : CELL_SIZE;
}

/** Compares each point of the home cell with those of another. */
function searchCell(homeIndex: i32, index: i32, lists: i32): void {
  const home = cells + homeIndex * CELL_BYTES;
  const cell = cells + index * CELL_BYTES;
  const count = sizeOfCell(homeIndex);
  const size = sizeOfCell(index);
  for (let q = 0; q < count; q++) {
    const query = spare + CELL_SIZE * 4 + q * queryBytes(k);
    const position = loadInt(home + CELL_POSITIONS + q * 4);
    const own = projectionAt(homeIndex, q);
    if (distanceToBox(own + HEAD, cell + CELL_BOX) >= loadInt(query + BOUND)) continue;
    const found = siftHeads(own + HEAD, cell, loadInt(query + BOUND) - loadInt(own + HEAD_LENGTH), spare);
    headTests += size as f64;
    for (let i = 0; i < found && loadInt(spare + i * 4) < size; i++) {
      const other = loadInt(cell + CELL_POSITIONS + loadInt(spare + i * 4) * 4);
      if (other === position) continue;
      if (bodySize > 0) {
        const its = projectionAt(index, loadInt(spare + i * 4));
        const lengths = loadInt(own + BODY_LENGTH) + loadInt(its + BODY_LENGTH);
        bodyTests++;
        if (lengths - 2 * dotOfCodes(own + BODY, its + BODY, 2 * bodySize) >= loadInt(query + BOUND)) continue;
      }
      compareCodes(query, position, other, lists + q * k * LISTED_BYTES);
    }
  }
}

/**
 * Unit u fills in the lists, of squared gaps and rows, for the points of the cell u · stride, and writes three floats at
 * `tests`: how many heads, bodies and codes it compared. There must be more than `neighbours` points.
 */
export function listProjectedNeighbours(
  from: i32,
  to: i32,
  stride: i32,
  neighbours: i32,
  codesAt: i32,
  projectionsAt: i32,
  body: i32,
  units: f64,
  cellsAt: i32,
  out: i32,
  tests: i32,
): void {
  k = neighbours;
  codes = codesAt;
  projections = projectionsAt;
  cells = cellsAt;
  bodySize = body;
  scale = units;
  const cellCount = (loadInt(COUNT) + CELL_SIZE - 1) >> 6;
  const firstCount = cellCount < FIRST_CELLS ? cellCount : FIRST_CELLS;
  const first = spare + CELL_SIZE * (4 + queryBytes(k));
  const searched = first + FIRST_CELLS * LISTED_BYTES;

  for (let unit = from; unit < to && loadInt(CANCELLED) === 0; unit++) {
    const home = cells + unit * stride * CELL_BYTES;
    const count = sizeOfCell(unit * stride);
    const lists = out + unit * CELL_SIZE * k * LISTED_BYTES;
    headTests = bodyTests = codeTests = 0;
    empty(lists, count * k);
    for (let q = 0; q < count; q++) {
      const query = spare + CELL_SIZE * 4 + q * queryBytes(k);
      storeInt(query + BOUND, NO_BOUND);
      storeInt(query + WAITING_COUNT, 0);
      empty(query + CEILINGS, k);
    }

    // A cell's nearness is judged from every eighth point of the home cell.
    empty(first, firstCount);
    for (let index = 0; index < cellCount; index++) {
      let sum: f64 = 0;
      for (let q = 0; q < count; q += 8) {
        const head = projectionAt(unit * stride, q) + HEAD;
        sum += distanceToBox(head, cells + index * CELL_BYTES + CELL_BOX) as f64;
      }
      enlist(first, firstCount, sum, index, 0);
    }
    clear(searched, cellCount * 4);
    for (let step = 0; step < firstCount + cellCount; step++) {
      const index = step < firstCount ? loadInt(first + step * LISTED_BYTES + 8) : step - firstCount;
      if (loadInt(searched + index * 4) !== 0) continue;
      storeInt(searched + index * 4, 1);
      searchCell(unit * stride, index, lists);
    }

    for (let q = 0; q < count; q++) {
      const query = spare + CELL_SIZE * 4 + q * queryBytes(k);
      settle(query, loadInt(home + CELL_POSITIONS + q * 4), lists + q * k * LISTED_BYTES);
    }
    storeFloat(tests + unit * 24, headTests);
    storeFloat(tests + unit * 24 + 8, bodyTests);
    storeFloat(tests + unit * 24 + 16, codeTests);
  }
}
