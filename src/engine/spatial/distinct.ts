/** Groups equal points. O(nd) expected for coordinates, and O(n²) for a matrix. */
import { everyoneOf } from '../order';
import { countOf, type Distances, type Points, type Space } from '../points';
import { weightsOf } from '../weights';
import { positionsOf } from './kd-tree';
import type { TreeIndex } from './spatial-index';

export interface Distinct {
  /** The first point of each set of equal points, rising. */
  members: Int32Array;
  /** How many points equal each member, itself included; with weights, how many copies. */
  weights: Float64Array;
  /** For each point, the place in `members` of the one that it equals. */
  memberOf: Int32Array;
}

/** A lighter point counts as this many copies, whose square is still above 0. */
const FEWEST_COPIES = 1e-100;

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);

/** Of a long point, this many coordinates in its middle are looked at first. Mostly they tell it from all others. */
const GLIMPSE = 24;

function hashOf(data: Float64Array, from: number, to: number): number {
  let hash = 0;
  for (let at = from; at < to; at++) {
    float[0] = data[at] + 0; // Adding 0 makes −0 equal to 0.
    hash = Math.imul(hash ^ (hash >>> 15) ^ words[0], 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15) ^ words[1], 0x85ebca6b);
  }
  return hash;
}

/** For each of `among`, the first of them whose coordinates `from` to `to` are the same, by a hash table with linear probing. */
function firstAlike({ data, dims }: Points, among: Int32Array, from: number, to: number): Int32Array {
  const first = new Int32Array(among.length);
  const bits = Math.max(1, Math.ceil(Math.log2(1.5 * first.length)));
  const table = new Int32Array(2 ** bits).fill(-1);
  function areAlike(a: number, b: number): boolean {
    for (let k = from; k < to; k++) if (data[a * dims + k] !== data[b * dims + k]) return false;
    return true;
  }
  for (let i = 0; i < first.length; i++) {
    const point = among[i];
    let slot = hashOf(data, point * dims + from, point * dims + to) >>> (32 - bits);
    while (table[slot] >= 0 && !areAlike(table[slot], point)) slot = (slot + 1) & (table.length - 1);
    if (table[slot] < 0) table[slot] = point;
    first[i] = table[slot];
  }
  return first;
}

/** For each point, the first that has the same coordinates. */
function firstEqualPoints(points: Points): Int32Array {
  const { dims } = points;
  const all = everyoneOf(countOf(points));
  if (dims <= 2 * GLIMPSE) return firstAlike(points, all, 0, dims);
  const first = firstAlike(points, all, dims >> 1, (dims >> 1) + GLIMPSE);
  const isShared = new Uint8Array(all.length);
  for (let point = 0; point < all.length; point++)
    if (first[point] < point) isShared[point] = isShared[first[point]] = 1;
  const alike = all.filter((point) => isShared[point]);
  firstAlike(points, alike, 0, dims).forEach((equal, i) => (first[alike[i]] = equal));
  return first;
}

function firstAtNoDistance({ count, matrix }: Distances): Int32Array {
  const first = new Int32Array(count).fill(-1);
  for (let point = 0; point < count; point++) {
    if (first[point] >= 0) continue;
    for (let other = point; other < count; other++) if (matrix[point * count + other] === 0) first[other] = point;
  }
  return first;
}

/** `memberOf` comes with each point's first equal, and is renumbered in place. */
function grouped(space: Space, memberOf: Int32Array): Distinct {
  const { values, unit = 1 } = weightsOf(space) ?? {};
  let count = 0;
  for (let point = 0; point < memberOf.length; point++) if (memberOf[point] === point) count++;
  const [members, weights] = [new Int32Array(count), new Float64Array(count)];
  for (let point = 0, found = 0; point < memberOf.length; point++) {
    if (memberOf[point] === point) members[(memberOf[point] = found++)] = point;
    else memberOf[point] = memberOf[memberOf[point]];
    weights[memberOf[point]] += values ? Math.max(values[point] / unit, FEWEST_COPIES) : 1;
  }
  return { members, weights, memberOf };
}

export const distinctOf = (space: Space): Distinct =>
  grouped(space, 'matrix' in space ? firstAtNoDistance(space) : firstEqualPoints(space));

/** The same on the pool. Equal points share a leaf of the k-d tree, so no table is needed. */
export function distinctInTree({ space, count, runner, tree }: TreeIndex): Promise<Distinct> {
  const { heap } = runner;
  return heap.borrow(async () => {
    const [firsts, found] = [heap.allocate(count * 4), heap.allocate(tree.leafCount * 4)];
    const { leafCount, scratchBytes } = tree;
    await runner.run({ kernel: 'findEquals', units: leafCount, args: [firsts, found], scratchBytes });
    const first = everyoneOf(count);
    const [rows, firstAt, hasEquals] = [
      heap.ints(tree.rows, count),
      heap.ints(firsts, count),
      heap.ints(found, leafCount),
    ];
    if (!hasEquals.includes(1) && !space.weights) {
      return { members: first, weights: new Float64Array(count).fill(1), memberOf: first };
    }
    for (let leaf = 0; leaf < leafCount; leaf++) {
      if (!hasEquals[leaf]) continue;
      const [start, end] = positionsOf(heap, tree.leaves, leaf, leaf + 1);
      for (let i = start; i < end; i++) first[rows[i]] = firstAt[i];
    }
    return grouped(space, first);
  });
}
