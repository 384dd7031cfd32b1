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

/** A block has 2^this places. */
const BLOCK_BITS = 5;
const BLOCK = 1 << BLOCK_BITS;

function blockExtents(rhoAt: Float64Array): Float64Array {
  const extents = new Float64Array(2 * Math.ceil(rhoAt.length / BLOCK));
  for (let place = 0; place < rhoAt.length; place++) {
    const at = 2 * (place >> BLOCK_BITS);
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
  const { placeOf, endAt } = order;
  const sizes = new Int32Array(centers.length);
  const labelling = { ...order, rhoMin, labelAt, blockLabels };
  if (centers.length === 0) {
    fillRange(labelling, NOISE, 0, labelAt.length);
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
      sizes[clusters[center]] += fillRange(labelling, clusters[center], done, end);
      done = end;
    }
  }
  return sizes;
}

interface Labelling extends Preorder {
  rhoMin: number;
  labelAt: Int32Array;
  blockLabels: Int32Array;
}

/** Returns how many places got the label and not NOISE. */
function fillPlaces({ rhoAt, rhoMin, labelAt }: Labelling, label: number, from: number, to: number): number {
  let noise = 0;
  for (let place = from; place < to; place++) {
    const isNoise = +(rhoAt[place] < rhoMin);
    labelAt[place] = label | -isNoise; // NOISE is −1, all bits set.
    noise += isNoise;
  }
  return to - from - noise;
}

/** The same, by blocks. */
function fillRange(labelling: Labelling, label: number, from: number, to: number): number {
  const { blockRho, rhoMin, labelAt, blockLabels } = labelling;
  // The loop over the blocks is several times slower if it reads the module's constants.
  const [bits, noise, mixed] = [BLOCK_BITS, NOISE, MIXED];
  const [first, end] = [(from + BLOCK - 1) >> bits, to >> bits];
  if (from % BLOCK > 0) blockLabels[first - 1] = mixed;
  if (to % BLOCK > 0) blockLabels[end] = mixed;
  if (first > end) return fillPlaces(labelling, label, from, to);

  let size = fillPlaces(labelling, label, from, first << bits) + fillPlaces(labelling, label, end << bits, to);
  for (let block = first; block < end; block++) {
    const only = blockRho[2 * block + 1] < rhoMin ? noise : blockRho[2 * block] >= rhoMin ? label : mixed;
    if (only === mixed) size += fillPlaces(labelling, label, block << bits, (block + 1) << bits);
    else if (only !== noise) size += 1 << bits;
    if (only === blockLabels[block]) continue;
    blockLabels[block] = only;
    if (only !== mixed) for (let place = block << bits; place < (block + 1) << bits; place++) labelAt[place] = only;
  }
  return size;
}
