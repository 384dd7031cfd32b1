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
import { BOX, CANCELLED, dims, LEAF_SIZE, nodeBytes, pointBytes, RIGHT, ROOT, sizeOf, spare, storedIn } from './layout';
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
  storeInt,
  storePair,
  twice,
} from './machine';

const STEP: f64 = 0.375;
const WINDOW: i32 = 22;
const WINDOW_BYTES: i32 = WINDOW * 8;
/** A point's window is its weights on three axes, its first cell on each, and a float: its copies, or its sum so far. */
const CORNER: i32 = 3 * WINDOW_BYTES;
const VALUE: i32 = CORNER + 16;
const POINT_BYTES: i32 = VALUE + 16;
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
/** The windows of up to a leaf's points. */
let windows: i32 = 0;
let cells: i32 = 0;

/** The longest side of a tile, in d_cut. Larger tiles share fewer points with their neighbours but leave the cache. */
export function tileWidth(): f64 {
  return dims < 3 ? 64 : 24;
}

/** The scratch memory that a lattice needs. */
export function latticeBytes(): i32 {
  const side = floorToInt(tileWidth() / STEP) + WINDOW + 2;
  return LEAF_SIZE * POINT_BYTES + (side + 2 * WINDOW) * (dims > 1 ? side : 1) * (dims > 2 ? side : 1) * 8;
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
  windows = spare;
  cells = windows + LEAF_SIZE * POINT_BYTES;
}

/** The cells that a tile's lattice would touch, with `sources` points in reach. */
export function latticeCost(node: i32, sources: f64, cutoff: f64): f64 {
  layOut(node, cutoff);
  let window: f64 = 1;
  for (let k = 0; k < dims; k++) window *= WINDOW as f64;
  return (sources + (sizeOf(node) as f64)) * (window + 100) + ((countX * countY * countZ) as f64);
}

/** Fills in the weights of a query's window on one axis, and returns the window's first cell. */
function weigh(query: i32, window: i32, axis: i32): i32 {
  const out = window + axis * WINDOW_BYTES;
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

/** Makes a query's window the n-th. */
function openWindow(query: i32, n: i32, value: f64): void {
  const window = windows + n * POINT_BYTES;
  for (let axis = 0; axis < 3; axis++) storeInt(window + CORNER + axis * 4, weigh(query, window, axis) + WINDOW);
  storeFloat(window + VALUE, value);
}

/** A window's first cell on an axis, which may lie before the lattice. It is stored so that it is never negative. */
// @inline
function cornerOf(window: i32, axis: i32): i32 {
  return loadInt(window + CORNER + axis * 4) - WINDOW;
}

// @inline
function rowAt(window: i32, layer: i32, y: i32): i32 {
  return cells + ((layer * countY + y) * countX + cornerOf(window, 0) + WINDOW) * 8;
}

// The loops over a row's 11 pairs are written out, which keeps the weights in registers.

// @inline
function addCell(cell: i32, weights: Pair, factor: Pair): void {
  storePair(cell, add(loadPair(cell), mul(factor, weights)));
}

function spreadOnLayer(window: i32, layer: i32, share: f64): void {
  const y = cornerOf(window, 1);
  const rowBytes = countX * 8;
  const end = window + WINDOW_BYTES + (clamp(y + WINDOW, countY) - y) * 8;
  const w0 = loadPair(window);
  const w1 = loadPair(window + 16);
  const w2 = loadPair(window + 32);
  const w3 = loadPair(window + 48);
  const w4 = loadPair(window + 64);
  const w5 = loadPair(window + 80);
  const w6 = loadPair(window + 96);
  const w7 = loadPair(window + 112);
  const w8 = loadPair(window + 128);
  const w9 = loadPair(window + 144);
  const w10 = loadPair(window + 160);
  let row = rowAt(window, layer, clamp(y, countY));
  for (let across = window + WINDOW_BYTES + (clamp(y, countY) - y) * 8; across !== end; across += 8, row += rowBytes) {
    const factor = mul(twice(share), loadTwice(across));
    addCell(row, w0, factor);
    addCell(row + 16, w1, factor);
    addCell(row + 32, w2, factor);
    addCell(row + 48, w3, factor);
    addCell(row + 64, w4, factor);
    addCell(row + 80, w5, factor);
    addCell(row + 96, w6, factor);
    addCell(row + 112, w7, factor);
    addCell(row + 128, w8, factor);
    addCell(row + 144, w9, factor);
    addCell(row + 160, w10, factor);
  }
}

// @inline
function weighThree(cell: i32, a: Pair, b: Pair, c: Pair): Pair {
  return add(add(mul(loadPair(cell), a), mul(loadPair(cell + 16), b)), mul(loadPair(cell + 32), c));
}

function gatherOnLayer(window: i32, layer: i32): f64 {
  const y = cornerOf(window, 1);
  const rowBytes = countX * 8;
  const end = window + WINDOW_BYTES + (clamp(y + WINDOW, countY) - y) * 8;
  const w0 = loadPair(window);
  const w1 = loadPair(window + 16);
  const w2 = loadPair(window + 32);
  const w3 = loadPair(window + 48);
  const w4 = loadPair(window + 64);
  const w5 = loadPair(window + 80);
  const w6 = loadPair(window + 96);
  const w7 = loadPair(window + 112);
  const w8 = loadPair(window + 128);
  const w9 = loadPair(window + 144);
  const w10 = loadPair(window + 160);
  let row = rowAt(window, layer, y);
  let sum = twice(0);
  for (let across = window + WINDOW_BYTES; across !== end; across += 8, row += rowBytes) {
    const left = add(weighThree(row, w0, w1, w2), weighThree(row + 48, w3, w4, w5));
    const right = add(
      weighThree(row + 96, w6, w7, w8),
      add(mul(loadPair(row + 144), w9), mul(loadPair(row + 160), w10)),
    );
    sum = add(sum, mul(add(left, right), loadTwice(across)));
  }
  return total(sum);
}

/** Spreads or gathers for the first `count` windows. They take turns on each layer of the lattice, which fits the cache. */
function sweep(count: i32, gathers: boolean): void {
  let from = countZ;
  let to = 0;
  for (let n = 0; n < count; n++) {
    const z = cornerOf(windows + n * POINT_BYTES, 2);
    if (z < from) from = z;
    if (z + WINDOW > to) to = z + WINDOW;
  }
  for (let layer = clamp(from, countZ); layer < clamp(to, countZ); layer++) {
    for (let n = 0; n < count; n++) {
      const window = windows + n * POINT_BYTES;
      const depth = layer - cornerOf(window, 2);
      if (depth < 0 || depth >= WINDOW) continue;
      const weight = loadFloat(window + 2 * WINDOW_BYTES + depth * 8);
      const value = loadFloat(window + VALUE);
      if (gathers) storeFloat(window + VALUE, value + gatherOnLayer(window, layer) * weight);
      else spreadOnLayer(window, layer, value * weight);
    }
  }
}

function spreadFrom(node: i32): void {
  if (nearestBoxes(tile, node) > reach2 || loadInt(CANCELLED) !== 0) return;
  if (loadInt(node + RIGHT) !== 0) {
    spreadFrom(node + nodeBytes);
    spreadFrom(loadInt(node + RIGHT));
    return;
  }
  let count = 0;
  for (let q = 0; q < storedIn(node); q++) {
    loadQuery(node, q);
    if (nearest(queryAt(q), queryAt(q), tile) <= reach2) openWindow(queryAt(q), count++, copiesAt(node, q));
  }
  sweep(count, false);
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
    openWindow(queryAt(q), q, 0);
  }
  sweep(storedIn(node), true);
  for (let q = 0; q < storedIn(node); q++) {
    let sum = loadFloat(windows + q * POINT_BYTES + VALUE);
    for (let k = 0; k < dims; k++) sum *= CELL_WEIGHT;
    const equals: f64 = isWeighted() ? copiesEqualTo(q, node) : 1;
    const others = sum - (equals < 1 ? equals : 1);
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
