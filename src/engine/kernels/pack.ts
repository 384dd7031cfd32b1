/** The second half of building the k-d tree: turns the cuts into nodes, leaf blocks and tight boxes. O(n). */
import {
  ABOVE,
  BLOCKS,
  BOX,
  coordinateAt,
  copiesIn,
  COUNT,
  dims,
  END,
  LEAF_SIZE,
  leafAt,
  LEAVES,
  nodeBytes,
  pointBytes,
  RIGHT,
  ROOT,
  rows,
  SKETCH,
  SKETCH_SCALE,
  START,
  storedIn,
} from './layout';
import {
  first,
  greater,
  lesser,
  loadInt,
  loadPair,
  loadTwice,
  storeFloat,
  storeInt,
  storePair,
  twice,
} from './machine';
import { cutOf } from './split';

let cuts: i32 = 0;
let leafCount: i32 = 0;
let blockCount: i32 = 0;
let nextNode: i32 = 0;
let nextBlock: i32 = 0;

/** Counts leaves and blocks, and returns the depth. */
function survey(start: i32, end: i32, key: i32): i32 {
  const cut = cutOf(cuts, start, end, key);
  if (cut === 0) {
    leafCount++;
    blockCount += end - start > LEAF_SIZE ? 1 : (end - start + 7) >> 3;
    return 0;
  }
  const left = survey(start, cut, cut - 1);
  const right = survey(cut, end, cut);
  return 1 + (left > right ? left : right);
}

/** Writes three integers to `out`: the number of leaves, the number of blocks and the depth. */
export function surveyTree(cutsAt: i32, out: i32): void {
  cuts = cutsAt;
  leafCount = blockCount = 0;
  storeInt(out + 8, survey(0, loadInt(COUNT), 0));
  storeInt(out, leafCount);
  storeInt(out + 4, blockCount);
}

function link(start: i32, end: i32, key: i32, above: i32): i32 {
  const node = nextNode;
  nextNode += nodeBytes;
  storeInt(node + ABOVE, above);
  storeInt(node + START, start);
  storeInt(node + END, end);
  const cut = cutOf(cuts, start, end, key);
  if (cut === 0) {
    storeInt(node + RIGHT, 0);
    storeInt(node + BLOCKS, nextBlock);
    nextBlock += ((storedIn(node) + 7) >> 3) * dims * 64;
    storeInt(loadInt(LEAVES) + leafCount * 4, node);
    leafCount++;
  } else {
    link(start, cut, cut - 1, node);
    storeInt(node + RIGHT, link(cut, end, cut, node));
  }
  return node;
}

export function linkNodes(cutsAt: i32, blocks: i32): void {
  cuts = cutsAt;
  leafCount = 0;
  nextNode = loadInt(ROOT);
  nextBlock = blocks;
  link(0, loadInt(COUNT), 0, 0);
}

function putLowestRowFirst(start: i32, end: i32): void {
  for (let i = start + 1; i < end; i++) {
    const row = loadInt(rows + i * 4);
    if (row < loadInt(rows + start * 4)) {
      storeInt(rows + i * 4, loadInt(rows + start * 4));
      storeInt(rows + start * 4, row);
    }
  }
}

/** Copies the leaves' points into their blocks and finds their boxes. */
export function packLeaves(from: i32, to: i32, points: i32): void {
  for (let index = from; index < to; index++) {
    const leaf = leafAt(index);
    const start = loadInt(leaf + START);
    const stored = storedIn(leaf);
    if (copiesIn(leaf) > 1) putLowestRowFirst(start, loadInt(leaf + END));
    storeFloat(leaf + BOX + pointBytes - 8, 0);
    storeFloat(leaf + BOX + 2 * pointBytes - 8, 0);
    for (let k = 0; k < dims; k++) {
      let low = twice(Infinity);
      let high = twice(-Infinity);
      for (let i = 0; i < stored; i++) {
        const value = loadTwice(points + ((start + i) * dims + k) * 8);
        storeFloat(coordinateAt(leaf, i, k), first(value));
        low = lesser(low, value);
        high = greater(high, value);
      }
      for (let i = stored; (i & 7) !== 0; i++) storeFloat(coordinateAt(leaf, i, k), Infinity);
      storeFloat(leaf + BOX + k * 8, first(low));
      storeFloat(leaf + BOX + pointBytes + k * 8, first(high));
    }
  }
}

/** Gives each inner node the box around its children's. */
export function boxNodes(nodeCount: i32): void {
  for (let index = nodeCount - 1; index >= 0; index--) {
    const node = loadInt(ROOT) + index * nodeBytes;
    const right = loadInt(node + RIGHT);
    if (right === 0) continue;
    for (let low = BOX; low < BOX + pointBytes; low += 16) {
      const high = low + pointBytes;
      storePair(node + low, lesser(loadPair(node + nodeBytes + low), loadPair(right + low)));
      storePair(node + high, greater(loadPair(node + nodeBytes + high), loadPair(right + high)));
    }
  }
}

/** Sets the sketches' scale, and gives each leaf its part of the memory at `at`. */
export function placeSketches(leaves: i32, at: i32, scale: f64): void {
  storeFloat(SKETCH_SCALE, scale);
  for (let index = 0; index < leaves; index++) {
    storeInt(leafAt(index) + SKETCH, at);
    at += ((storedIn(leafAt(index)) + 7) >> 3) * pointBytes * 2;
  }
}
