/**
 * ρ as Σ exp(−(d/d_cut)²) over the other points, less the terms beyond a reach that the caller sets. The tree is cut
 * into tiles; each is summed term by term or on a lattice (gaussian-lattice.ts), whichever costs less.
 */
import { copiesAt, copiesEqualTo, isWeighted } from './copies';
import { countInLeaf } from './cutoff-density';
import {
  distanceOf,
  LARGEST_FLOAT,
  loadQueries,
  measure,
  nearest,
  nearestBoxes,
  queryAt,
  setRho,
  SLACK,
} from './distance';
import { exponential } from './exponential';
import { sumExponentials } from './gather';
import { latticeCost, latticeDensity, tileWidth } from './gaussian-lattice';
import {
  CANCELLED,
  copiesIn,
  COUNT,
  floatOf,
  leafHolding,
  measured,
  metric,
  nodeBytes,
  RIGHT,
  ROOT,
  sizeOf,
  spare,
  START,
  storedIn,
  widthOf,
} from './layout';
import { clear, first, loadFloat, loadInt, storeFloat, storeInt, twice } from './machine';
import { COSINE, GREAT_CIRCLE } from './metric';

/** What one term of the direct sum costs, in lattice cells. */
const TERM_COST: f64 = 20;

let reach2: f64 = 0;
/** −1 / d_cut². */
let falloff: f64 = 0;
let home: i32 = 0;

/** Makes `measured` the squares of the metric's own distances, and infinite unless above `floor` and within reach. */
function keepTerms(bytes: i32, floor: f64): void {
  for (let i = 0; i < bytes; i += 8) {
    let d2 = loadFloat(measured + i);
    if (d2 > reach2 || d2 <= floor) d2 = Infinity;
    else if (isOnSphere()) d2 = distanceOf(d2) * distanceOf(d2);
    storeFloat(measured + i, d2);
  }
}

// @inline
function isOnSphere(): boolean {
  return metric === COSINE || metric === GREAT_CIRCLE;
}

/** Sums one query's terms over a leaf, for squared distances above `floor` and within reach. */
// @inline
function sumLeaf(query: i32, leaf: i32, floor: f64): f64 {
  const bytes = measure(query, leaf);
  const isPlain = floor < 0 && !isOnSphere();
  if (!isPlain) keepTerms(bytes, floor);
  return (
    sumExponentials(bytes, isPlain && reach2 < LARGEST_FLOAT ? reach2 : LARGEST_FLOAT, falloff) *
    (copiesIn(leaf) as f64)
  );
}

/** `sumLeaf` for points that have weights. */
function weighLeaf(query: i32, leaf: i32, floor: f64): f64 {
  measure(query, leaf);
  let sum: f64 = 0;
  for (let i = 0; i < storedIn(leaf); i++) {
    const d2 = loadFloat(measured + i * 8);
    if (d2 > reach2 || d2 <= floor) continue;
    const distance = distanceOf(d2);
    sum += copiesAt(leaf, i) * first(exponential(twice(distance * distance * falloff)));
  }
  return sum;
}

function visit(node: i32, count: i32): void {
  const outer = reach2 * (1 + SLACK);
  if (nearestBoxes(home, node) > outer) return;
  if (loadInt(node + RIGHT) !== 0) {
    visit(node + nodeBytes, count);
    visit(loadInt(node + RIGHT), count);
    return;
  }
  for (let q = 0; q < count; q++) {
    const query = queryAt(q);
    if (nearest(query, query, node) > outer) continue;
    const floor: f64 = node === home ? 0 : -1;
    const sum = isWeighted() ? weighLeaf(query, node, floor) : sumLeaf(query, node, floor);
    storeFloat(floatOf + q * 8, loadFloat(floatOf + q * 8) + sum);
  }
}

/** Drops the last 17 bits, so that sums that differ only in the order of their terms tie and the row decides. */
function settle(value: f64): f64 {
  const scaled = value * 131073;
  return scaled - (scaled - value);
}

function directDensity(node: i32): void {
  if (loadInt(node + RIGHT) !== 0) {
    directDensity(node + nodeBytes);
    directDensity(loadInt(node + RIGHT));
    return;
  }
  if (loadInt(CANCELLED) !== 0) return;
  home = node;
  const count = loadQueries(home, spare);
  clear(floatOf, count * 8);
  visit(loadInt(ROOT), count);
  // A point's equals are added apart from the rest: adding its own 1 and taking it off again would wipe out a tiny ρ.

  for (let q = 0; q < count; q++) {
    const equals = isWeighted() ? copiesEqualTo(q, home) : (countInLeaf(q, home, 0) as f64);
    setRho(home, q, settle(loadFloat(floatOf + q * 8) + (equals > 1 ? equals - 1 : 0)));
  }
}

/** The stored points in leaves within reach of a node. */
function storedNear(target: i32, node: i32): f64 {
  if (nearestBoxes(target, node) > reach2) return 0;
  if (loadInt(node + RIGHT) === 0) return storedIn(node) as f64;
  return storedNear(target, node + nodeBytes) + storedNear(target, loadInt(node + RIGHT));
}

function latticePays(tile: i32, cutoff: f64): boolean {
  if (loadInt(tile + RIGHT) === 0) return false;
  const size = sizeOf(tile);
  let terms: f64 = 0;
  for (let eighth = 0; eighth < 8; eighth++) {
    const leaf = leafHolding(loadInt(tile + START) + (size >> 3) * eighth + (size >> 4));
    terms += (storedNear(leaf, loadInt(ROOT)) * (size as f64)) / (8 * (copiesIn(leaf) as f64));
  }
  // About half of the points near a leaf's box are within reach of one of its points.
  return latticeCost(tile, storedNear(tile, loadInt(ROOT)), cutoff) < (terms / 2) * TERM_COST;
}

/** Computes ρ for the nodes `from` to `to` of a list: tiles, or leaves. */
export function gaussianDensity(from: i32, to: i32, nodes: i32, cutoff: f64, reachSquared: f64): void {
  reach2 = reachSquared;
  falloff = -1 / (cutoff * cutoff);
  for (let index = from; index < to; index++) {
    const tile = loadInt(nodes + index * 4);
    if (latticePays(tile, cutoff)) latticeDensity(tile, cutoff, reach2);
    else directDensity(tile);
  }
}

/** Appends the tiles below a node to the `count` listed at `out`, and returns the new count. */
export function listTiles(node: i32, cutoff: f64, out: i32, count: i32): i32 {
  const width = widthOf(node) / cutoff;
  // A tile with a large share of the points is cut for the workers' sake, unless both halves would need all of them.
  const fits = width <= tileWidth() && (width <= 8 || sizeOf(node) <= loadInt(COUNT) >> 6);
  if (fits || loadInt(node + RIGHT) === 0) {
    storeInt(out + count * 4, node);
    return count + 1;
  }
  return listTiles(loadInt(node + RIGHT), cutoff, out, listTiles(node + nodeBytes, cutoff, out, count));
}
