/**
 * Labelling fast enough for a drag. With the points in depth-first order of the dependent tree, every subtree is one
 * range, so labels are filled in range by range and no parent is followed.
 */
import { everyoneOf, radixSort } from '../order';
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

/** Stands for a block whose places may differ in their labels. */
const MIXED = -2;

/** For `labelPlaces` to note the label of each block that has only one. */
export const blockLabelsFor = ({ blockRho }: Preorder): Int32Array => new Int32Array(blockRho.length / 2).fill(MIXED);

/**
 * Writes each place's label into `labelAt`, and returns the clusters' sizes. If nothing has changed `labelAt` since the
 * last call, passing the same `blockLabels` again spares writing the blocks that stay as they are.
 */
export function labelPlaces(
  order: Preorder,
  centers: Int32Array,
  rhoMin: number,
  labelAt: Int32Array,
  blockLabels = blockLabelsFor(order),
): Int32Array {
  const { placeOf, endAt, rhoAt, blockRho } = order;
  const sizes = new Int32Array(centers.length);

  /** Returns how many places got the label and not NOISE. */
  function fillRange(label: number, from: number, to: number): number {
    let size = 0;
    for (let block = (from / BLOCK) | 0; from < to; block++) {
      const end = Math.min(to, (block + 1) * BLOCK);
      let only = blockRho[2 * block + 1] < rhoMin ? NOISE : blockRho[2 * block] >= rhoMin ? label : MIXED;
      if (end - from < BLOCK) only = MIXED;
      if (only === MIXED) {
        for (let place = from; place < end; place++) {
          const isNoise = +(rhoAt[place] < rhoMin);
          labelAt[place] = label | -isNoise; // NOISE is −1, all bits set.
          size += 1 - isNoise;
        }
      } else {
        if (only !== blockLabels[block]) for (let place = from; place < end; place++) labelAt[place] = only;
        if (only !== NOISE) size += BLOCK;
      }
      blockLabels[block] = only;
      from = end;
    }
    return size;
  }
  if (centers.length === 0) {
    fillRange(NOISE, 0, labelAt.length);
    return sizes;
  }

  const places = new Uint32Array(centers.length);
  for (let cluster = 0; cluster < centers.length; cluster++) places[cluster] = placeOf[centers[cluster]];
  const clusters = everyoneOf(centers.length);
  radixSort(places, clusters);

  // Up to each center, places get the label of the innermost center whose subtree is still open there.
  const open: number[] = [];
  for (let next = 0, done = 0; next <= places.length; open.push(next++)) {
    const upTo = next < places.length ? places[next] : labelAt.length;
    while (done < upTo) {
      while (endAt[places[open[open.length - 1]]] <= done) open.pop();
      const center = open[open.length - 1];
      const end = Math.min(upTo, endAt[places[center]]);
      sizes[clusters[center]] += fillRange(clusters[center], done, end);
      done = end;
    }
  }
  return sizes;
}
