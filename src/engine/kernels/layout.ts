/**
 * Where the k-d tree lies in memory.
 *
 * Building the tree reorders the points; a point's place in that order is its *position*, and each node owns a range
 * of positions. Equal points always share a leaf. A *stack* is a leaf, of any size, whose points are all equal: it
 * stores one point, the one with the lowest row, and counts it many times.
 *
 * A leaf's coordinates lie in blocks of 8 points, axis by axis (x0…x7 y0…y7 …), padded with Infinity.
 */
import { FIXED_DIMS, loadFloat, loadInt } from './machine';

export const LEAF_SIZE: i32 = 64;

/** From this many dimensions on, searches for near points use sketches (sketch.wasm.ts) that span all the data. */
export const SKETCH_DIMS: i32 = 4;
/** The longest distance, in a sketch's units, that sketches can tell. */
export const SKETCH_RANGE: f64 = 32000;

// The first bytes of memory are a header that the coordinator fills in.
export const CANCELLED: i32 = 16;
export const DIMS: i32 = 20;
export const COUNT: i32 = 24;
export const ROOT: i32 = 28;
export const LEAVES: i32 = 32;
export const ROWS: i32 = 36;
export const RHO: i32 = 40;

/** The points in position order, row-major. With SKETCH_DIMS or more they stay once the tree is built. */
export const POINTS: i32 = 44;
export const SKETCH_SCALE: i32 = 48;
/** One of the codes in metric.ts. */
export const METRIC: i32 = 56;
/** By position, each point's weight as a number of copies; a stack's first point has all of its. 0 without weights. */
export const WEIGHTS: i32 = 60;
export const HEADER_BYTES: i32 = 64;

// A node's fields. Nodes lie in preorder, so the left child comes next. A leaf has no right child (0).
export const RIGHT: i32 = 0;
export const ABOVE: i32 = 4;
export const START: i32 = 8;
export const END: i32 = 12;
export const BLOCKS: i32 = 16;
/** The densest point below the node. While groups are searched (groups.ts), these two fields serve that instead. */
export const TOP_ROW: i32 = 20;
export const TOP_RHO: i32 = 24;
export const SKETCH: i32 = 32;
export const BOX: i32 = 48;

// What the coordinator needs to know of single kernels stands here, so that it need not load their code.
/** A point that has no partner in another group (groups.ts). */
export const NO_PARTNER: i32 = 0x7fffffff;
/** The entries, each a float and an integer, that a query may gather in search of so many (named-neighbours.ts). */
export function candidateRoom(wanted: i32): i32 {
  return (wanted + (wanted >> 1) + (wanted > LEAF_SIZE ? wanted : LEAF_SIZE) + 12) & ~3;
}
/** The bins of the histogram in short-distances.ts: a float's 11 bits of exponent and 8 more, so each spans under 0.2% of distance. */
const BINS: i32 = 1 << 19;
/** That histogram follows a record of the search, in which it is kept between batches. All zeros at the start. */
export const RECORD_BYTES: i32 = 32;
export const SEARCH_BYTES: i32 = RECORD_BYTES + BINS * 16;

export let dims: i32 = FIXED_DIMS;
/** Bytes of one point or box corner; a 0 is appended to an odd number of coordinates. */
export let pointBytes: i32 = ((FIXED_DIMS + 1) >> 1) * 16;
export let nodeBytes: i32 = BOX + ((FIXED_DIMS + 1) >> 1) * 32;
export let metric: i32 = 0;
/** The row at each position. */
export let rows: i32 = 0;
/** ρ at each position. */
export let rho: i32 = 0;

// Each thread's own scratch memory: one leaf's points as queries, with a few values for each.
export let queries: i32 = 0;
/** The leaf that they come from. */
export let queryLeaf: i32 = 0;
/** Squared distances from one query to the points of one leaf. */
export let measured: i32 = 0;
/** A float for each query: its sum so far, or its search radius squared. */
export let floatOf: i32 = 0;
/** An integer for each query. */
export let intOf: i32 = 0;
/** The sketch of one box. */
export let boxSketch: i32 = 0;
/** Squared distances between the sketches of the queries and of one leaf. */
export let table: i32 = 0;
/** Whatever else a kernel needs. Most keep a stack of lists here, of the queries still active at each depth. */
export let spare: i32 = 0;

/** Reads the header and lays out the scratch memory. Call it before any other kernel. */
export function enter(scratch: i32): void {
  // Where the dimensions are fixed these are never assigned, and the compiler turns them into constants.
  if (FIXED_DIMS === 0) {
    dims = loadInt(DIMS);
    pointBytes = ((dims + 1) >> 1) * 16;
    nodeBytes = BOX + 2 * pointBytes;
  }
  metric = loadInt(METRIC);
  rows = loadInt(ROWS);
  rho = loadInt(RHO);
  queries = scratch;
  measured = queries + LEAF_SIZE * pointBytes;
  floatOf = measured + LEAF_SIZE * 8;
  intOf = floatOf + LEAF_SIZE * 8;
  boxSketch = intOf + LEAF_SIZE * 4;
  table = boxSketch + pointBytes;
  spare = table + LEAF_SIZE * LEAF_SIZE * 4;
}

export function setQueryLeaf(leaf: i32): void {
  queryLeaf = leaf;
}

export function leafAt(index: i32): i32 {
  return loadInt(loadInt(LEAVES) + index * 4);
}

// @inline
export function sizeOf(node: i32): i32 {
  return loadInt(node + END) - loadInt(node + START);
}

/** How many points a leaf stores. */
// @inline
export function storedIn(leaf: i32): i32 {
  const size = sizeOf(leaf);
  return size > LEAF_SIZE ? 1 : size;
}

/** How many times each stored point of a leaf counts. */
// @inline
export function copiesIn(leaf: i32): i32 {
  const size = sizeOf(leaf);
  return size > LEAF_SIZE ? size : 1;
}

// @inline
export function coordinateAt(leaf: i32, point: i32, axis: i32): i32 {
  return loadInt(leaf + BLOCKS) + ((point >> 3) * dims + axis) * 64 + (point & 7) * 8;
}

/** The longest side of a node's box. */
export function widthOf(node: i32): f64 {
  let width: f64 = 0;
  for (let k = 0; k < dims; k++) {
    const side = loadFloat(node + BOX + pointBytes + k * 8) - loadFloat(node + BOX + k * 8);
    if (side > width) width = side;
  }
  return width;
}

/** The leaf that holds a position. */
export function leafHolding(position: i32): i32 {
  let node = loadInt(ROOT);
  while (loadInt(node + RIGHT) !== 0) {
    node = position < loadInt(node + nodeBytes + END) ? node + nodeBytes : loadInt(node + RIGHT);
  }
  return node;
}
