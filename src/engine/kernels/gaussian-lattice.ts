/**
 * Gaussian ρ in up to 3 dimensions, at a cost per point that does not grow with d_cut.
 *
 * In units of d_cut, exp(−(x−y)²) = (2/√π) ∫ exp(−2(x−z)²) exp(−2(z−y)²) dz on each axis. We take the integral as a sum
 * over a lattice: every point y spreads its factor over the cells around it, and every x gathers with its own.
 *
 * Error, against the 1e-6 · max(ρ, 1) that the definition allows:
 * - The sum misses the integral by a relative 2·exp(−π²/(4·STEP²)) an axis: under 1.5e-7 of ρ + 1 in 3 dimensions.
 * - Cells outside a WINDOW lie 4.125 or more away, and hold under 3·exp(−2·4.125²) = 5e-15 of a pair's term: under
 *   4e-7 for the 80 million points that memory could hold at most.
 * - Points out of reach add under 1e-7.
 */
import { copiesAt, copiesEqualTo, isWeighted } from './copies';
import { loadQuery, nearest, nearestBoxes, queryAt, setRho, square, total } from './distance';
import { exponential } from './exponential';
import { BOX, CANCELLED, dims, nodeBytes, pointBytes, RIGHT, ROOT, sizeOf, spare, storedIn } from './layout';
import {
  add,
  clear,
  floorToInt,
  loadFloat,
  loadInt,
  loadPair,
  loadTwice,
  mul,
  type Pair,
  pair,
  storeFloat,
  storePair,
  twice,
} from './machine';

const STEP: f64 = 0.375;
const WINDOW: i32 = 22;
const WINDOW_BYTES: i32 = WINDOW * 8;
/** STEP · 2/√π */
const CELL_WEIGHT: f64 = 0.42314218766081724;

// The lattice has three axes; a missing one has a single cell and the weight 1. Rows along the first axis have a
// margin of a window on each side, so that a window never needs clipping there.
let tile: i32 = 0;
let cellsPerUnit: f64 = 0;
let reach2: f64 = 0;
let countX: i32 = 0;
let countY: i32 = 0;
let countZ: i32 = 0;
let weights: i32 = 0;
let cells: i32 = 0;

/** The longest side of a tile, in d_cut. Larger tiles share fewer points with their neighbours but leave the cache. */
export function tileWidth(): f64 {
  return dims < 3 ? 64 : 24;
}

/** The scratch memory that a lattice needs. */
export function latticeBytes(): i32 {
  const side = floorToInt(tileWidth() / STEP) + WINDOW + 2;
  return 3 * WINDOW_BYTES + (side + 2 * WINDOW) * (dims > 1 ? side : 1) * (dims > 2 ? side : 1) * 8;
}

function cellsOn(axis: i32): i32 {
  if (axis >= dims) return 1;
  const low = tile + BOX + axis * 8;
  return floorToInt((loadFloat(low + pointBytes) - loadFloat(low)) * cellsPerUnit) + WINDOW + 1;
}

function layOut(node: i32, cutoff: f64): void {
  tile = node;
  cellsPerUnit = 1 / (cutoff * STEP);
  countX = cellsOn(0) + 2 * WINDOW;
  countY = cellsOn(1);
  countZ = cellsOn(2);
  weights = spare;
  cells = weights + 3 * WINDOW_BYTES;
}

/** The cells that a tile's lattice would touch, with `sources` points in reach. */
export function latticeCost(node: i32, sources: f64, cutoff: f64): f64 {
  layOut(node, cutoff);
  let window: f64 = 1;
  for (let k = 0; k < dims; k++) window *= WINDOW as f64;
  return (sources + (sizeOf(node) as f64)) * (window + 100) + ((countX * countY * countZ) as f64);
}

/** Fills in the weights of a query's window on one axis, and returns the window's first cell. */
function weigh(query: i32, axis: i32): i32 {
  const out = weights + axis * WINDOW_BYTES;
  if (axis >= dims) {
    storeFloat(out, 1);
    return 0;
  }
  const at = (loadFloat(query + axis * 8) - loadFloat(tile + BOX + axis * 8)) * cellsPerUnit;
  const cell = floorToInt(at);
  const offset = ((cell - (WINDOW >> 1) + 1) as f64) - at;
  const z = mul(pair(offset, offset + 1), twice(STEP));
  // The ratio of weights two cells apart shrinks by a constant factor, exp(−16·STEP²).
  let weight = exponential(mul(square(z), twice(-2)));
  let ratio = exponential(mul(add(z, twice(STEP)), twice(-8 * STEP)));
  for (let i = 0; i < WINDOW_BYTES; i += 16) {
    storePair(out + i, weight);
    weight = mul(weight, ratio);
    ratio = mul(ratio, twice(0.10539922456186433));
  }
  return cell;
}

// @inline
function clamp(value: i32, high: i32): i32 {
  return value < 0 ? 0 : value > high ? high : value;
}

// The loops over a window's 11 pairs are written out, since a turn of a loop costs as much as the work in it.

// @inline
function addCell(cell: i32, weight: i32, factor: Pair): void {
  storePair(cell, add(loadPair(cell), mul(factor, loadPair(weight))));
}

// @inline
function addRow(row: i32, along: i32, factor: Pair): void {
  addCell(row, along, factor);
  addCell(row + 16, along + 16, factor);
  addCell(row + 32, along + 32, factor);
  addCell(row + 48, along + 48, factor);
  addCell(row + 64, along + 64, factor);
  addCell(row + 80, along + 80, factor);
  addCell(row + 96, along + 96, factor);
  addCell(row + 112, along + 112, factor);
  addCell(row + 128, along + 128, factor);
  addCell(row + 144, along + 144, factor);
  addCell(row + 160, along + 160, factor);
}

// @inline
function weighCell(row: i32, along: i32, at: i32): Pair {
  return mul(loadPair(row + at), loadPair(along + at));
}

// @inline
function weighRow(row: i32, along: i32): Pair {
  const a = add(add(weighCell(row, along, 0), weighCell(row, along, 16)), weighCell(row, along, 32));
  const b = add(add(weighCell(row, along, 48), weighCell(row, along, 64)), weighCell(row, along, 80));
  const c = add(add(weighCell(row, along, 96), weighCell(row, along, 112)), weighCell(row, along, 128));
  return add(add(a, b), add(c, add(weighCell(row, along, 144), weighCell(row, along, 160))));
}

function spread(query: i32, copies: f64): void {
  const x = weigh(query, 0) + WINDOW;
  const y = weigh(query, 1);
  const z = weigh(query, 2);
  const along = weights;
  const rowBytes = countX * 8;
  const fromY = clamp(y, countY);
  const toY = clamp(y + WINDOW, countY);
  for (let k = clamp(z, countZ); k < clamp(z + WINDOW, countZ); k++) {
    const layer = copies * loadFloat(along + 2 * WINDOW_BYTES + (k - z) * 8);
    let row = cells + (k * countY + fromY) * rowBytes + x * 8;
    for (let j = fromY; j < toY; j++) {
      const w = twice(layer * loadFloat(along + WINDOW_BYTES + (j - y) * 8));
      addRow(row, along, w);
      row += rowBytes;
    }
  }
}

function gather(query: i32): f64 {
  const x = weigh(query, 0) + WINDOW;
  const y = weigh(query, 1);
  const z = weigh(query, 2);
  const along = weights;
  const rowBytes = countX * 8;
  const toY = clamp(y + WINDOW, countY);
  let sum: f64 = 0;
  for (let k = z; k < clamp(z + WINDOW, countZ); k++) {
    let layer = twice(0);
    let row = cells + (k * countY + y) * rowBytes + x * 8;
    for (let j = y; j < toY; j++) {
      layer = add(layer, mul(weighRow(row, along), loadTwice(along + WINDOW_BYTES + (j - y) * 8)));
      row += rowBytes;
    }
    sum += total(layer) * loadFloat(along + 2 * WINDOW_BYTES + (k - z) * 8);
  }
  for (let k = 0; k < dims; k++) sum *= CELL_WEIGHT;
  return sum;
}

function spreadFrom(node: i32): void {
  if (nearestBoxes(tile, node) > reach2 || loadInt(CANCELLED) !== 0) return;
  if (loadInt(node + RIGHT) !== 0) {
    spreadFrom(node + nodeBytes);
    spreadFrom(loadInt(node + RIGHT));
    return;
  }
  for (let q = 0; q < storedIn(node); q++) {
    loadQuery(node, q);
    if (nearest(queryAt(q), queryAt(q), tile) <= reach2) spread(queryAt(q), copiesAt(node, q));
  }
}

function gatherInto(node: i32): void {
  if (loadInt(CANCELLED) !== 0) return;
  if (loadInt(node + RIGHT) !== 0) {
    gatherInto(node + nodeBytes);
    gatherInto(loadInt(node + RIGHT));
    return;
  }
  for (let q = 0; q < storedIn(node); q++) {
    loadQuery(node, q);
    const equals: f64 = isWeighted() ? copiesEqualTo(q, node) : 1;
    const others = gather(queryAt(q)) - (equals < 1 ? equals : 1);
    setRho(node, q, others > 0 ? others : 0);
  }
}

/** Computes ρ for a tile's points. The reach must be under WINDOW · STEP = 8.25 d_cut, the width of the margins. */
export function latticeDensity(node: i32, cutoff: f64, reachSquared: f64): void {
  layOut(node, cutoff);
  reach2 = reachSquared;
  clear(cells, countX * countY * countZ * 8);
  spreadFrom(loadInt(ROOT));
  gatherInto(tile);
}
