/**
 * Labelling fast enough for a drag. With the points in depth-first order of the dependent tree, every subtree is one
 * range, so labels are filled in range by range and no parent is followed.
 */
import type { DependentTree } from './dependent-tree';
import { NOISE } from './selection';

export interface Preorder {
  /** Each point's place in the order. */
  placeOf: Int32Array;
  /** By place: where that point's subtree ends, and its ρ. */
  endAt: Int32Array;
  rhoAt: Float64Array;
  /** The least and the largest ρ of each block of places. Most blocks lie wholly on one side of ρmin. */
  blockRho: Float64Array;
}

const BLOCK = 32;

function blockExtents(rhoAt: Float64Array): Float64Array {
  const extents = new Float64Array(2 * Math.ceil(rhoAt.length / BLOCK));
  for (let place = 0; place < rhoAt.length; place++) {
    const at = 2 * Math.floor(place / BLOCK);
    if (place % BLOCK === 0 || rhoAt[place] < extents[at]) extents[at] = rhoAt[place];
    if (place % BLOCK === 0 || rhoAt[place] > extents[at + 1]) extents[at + 1] = rhoAt[place];
  }
  return extents;
}

export function toPreorder({ rho, parent }: DependentTree): Preorder {
  const count = rho.length;
  const waiting = new Int32Array(count);
  for (let i = 0; i < count; i++) if (parent[i] >= 0) waiting[parent[i]]++;

  // Children before their parents, to add up the sizes of subtrees.
  const upward = new Int32Array(count);
  const size = new Int32Array(count).fill(1);
  let listed = 0;
  for (let i = 0; i < count; i++) if (waiting[i] === 0) upward[listed++] = i;
  for (let i = 0; i < count - 1; i++) {
    const above = parent[upward[i]];
    size[above] += size[upward[i]];
    if (--waiting[above] === 0) upward[listed++] = above;
  }

  const nextFree = waiting;
  const placeOf = new Int32Array(count);
  const endAt = new Int32Array(count);
  const rhoAt = new Float64Array(count);
  for (let i = count - 1; i >= 0; i--) {
    const point = upward[i];
    const above = parent[point];
    const place = above < 0 ? 0 : nextFree[above];
    if (above >= 0) nextFree[above] += size[point];
    nextFree[point] = place + 1;
    placeOf[point] = place;
    endAt[place] = place + size[point];
    rhoAt[place] = rho[point];
  }
  return { placeOf, endAt, rhoAt, blockRho: blockExtents(rhoAt) };
}

/** Writes each place's label into `labelAt`, and returns the clusters' sizes. */
export function labelPlaces(order: Preorder, centers: Int32Array, rhoMin: number, labelAt: Int32Array): Int32Array {
  const { placeOf, endAt } = order;
  const sizes = new Int32Array(centers.length);
  if (centers.length === 0) {
    labelAt.fill(NOISE);
    return sizes;
  }

  // A bit for each place puts the centers in order without sorting them.
  const marks = new Int32Array((labelAt.length + 31) >> 5);
  for (let cluster = 0; cluster < centers.length; cluster++) {
    const place = placeOf[centers[cluster]];
    marks[place >> 5] |= 1 << place;
    labelAt[place] = cluster;
  }

  const open: number[] = [];
  let done = 0;
  /** Labels up to a place with the innermost center whose subtree is still open there. */
  function fillTo(place: number): void {
    while (done < place) {
      while (endAt[open[open.length - 1]] <= done) open.pop();
      const center = open[open.length - 1];
      const end = Math.min(place, endAt[center]);
      sizes[labelAt[center]] += fillRange(labelAt, order, rhoMin, labelAt[center], done, end);
      done = end;
    }
  }
  for (let word = 0; word < marks.length; word++) {
    for (let bits = marks[word]; bits !== 0; bits &= bits - 1) {
      const place = word * 32 + 31 - Math.clz32(bits & -bits);
      fillTo(place);
      open.push(place);
    }
  }
  fillTo(labelAt.length);
  return sizes;
}

/** Returns how many places got the label and not NOISE. */
function fillRange(
  labelAt: Int32Array,
  { rhoAt, blockRho }: Preorder,
  rhoMin: number,
  label: number,
  from: number,
  to: number,
): number {
  let size = 0;
  while (from < to) {
    let block = Math.floor(from / BLOCK);
    const first = block;
    const isNoise = blockRho[2 * block + 1] < rhoMin;
    if (isNoise) while (block * BLOCK < to && blockRho[2 * block + 1] < rhoMin) block++;
    else while (block * BLOCK < to && blockRho[2 * block] >= rhoMin) block++;
    const end = Math.min(to, Math.max(block, first + 1) * BLOCK);
    if (end - from > BLOCK) {
      labelAt.fill(isNoise ? NOISE : label, from, end);
      if (!isNoise) size += end - from;
    } else {
      for (let place = from; place < end; place++) {
        const isBelow = +(rhoAt[place] < rhoMin);
        labelAt[place] = label | -isBelow; // NOISE is −1, all bits set.
        size += 1 - isBelow;
      }
    }
    from = end;
  }
  return size;
}
