/**
 * Makes one hierarchy of several, each of which may have seen clusters that the others missed. Their splits are taken
 * in turn, the strongest first. Every group so far has a marker, which is its peak. A split with a marker on each side
 * says nothing new; otherwise the side without one is carved out of the group that holds its peak.
 */
import { risingOrder } from '../../order';
import { UnionFind } from '../../union-find';
import type { Join } from '../hierarchy';

/** `size` points, listed from `first` by `Split.next`. `end` is the join's point on this side. */
interface Side {
  first: number;
  size: number;
  peak: number;
  end: number;
}

/** A join, with the two groups that it joins when all lower joins have been made. */
export interface Split<J extends Join> {
  join: J;
  /** The side with the higher peak first. */
  sides: Side[];
  next: Int32Array;
}

/** Lists of points, each with its size and its peak, by the number of a leaf in it. */
interface Lists {
  next: Int32Array;
  first: Int32Array;
  last: Int32Array;
  sizes: Int32Array;
  peaks: Int32Array;
}

const isHigher = (heights: Float64Array, a: number, b: number): boolean =>
  heights[a] > heights[b] || (heights[a] === heights[b] && a < b);

function listLeaves(leafOf: Int32Array, heights: Float64Array, { next, first, last, sizes, peaks }: Lists): void {
  for (let point = 0; point < leafOf.length; point++) {
    const leaf = leafOf[point];
    if (sizes[leaf]++ === 0) first[leaf] = peaks[leaf] = point;
    else next[last[leaf]] = point;
    last[leaf] = point;
    if (heights[point] > heights[peaks[leaf]]) peaks[leaf] = point;
  }
}

const sideOf = ({ first, sizes, peaks }: Lists, group: number, end: number): Side => ({
  first: first[group],
  size: sizes[group],
  peak: peaks[group],
  end,
});

function concatenate({ next, first, last, sizes, peaks }: Lists, higher: number, lower: number, root: number): void {
  next[last[higher]] = first[lower];
  first[root] = first[higher];
  last[root] = last[lower];
  peaks[root] = peaks[higher];
  sizes[root] = sizes[higher] + sizes[lower];
}

/** The highest first. `leafOf` names each leaf by a number below the count of points; the joins must make no cycle. */
export function splitsOf<J extends Join>(leafOf: Int32Array, heights: Float64Array, joins: J[]): Split<J>[] {
  const ints = (): Int32Array => new Int32Array(leafOf.length);
  const lists = { next: ints(), first: ints(), last: ints(), sizes: ints(), peaks: ints() };
  listLeaves(leafOf, heights, lists);
  const groups = new UnionFind(leafOf.length);
  const splits: Split<J>[] = [];
  for (const j of risingOrder(Float64Array.from(joins, ({ level }) => level))) {
    const join = joins[j];
    const groupA = groups.find(leafOf[join.a]);
    const groupB = groups.find(leafOf[join.b]);
    const sides = [sideOf(lists, groupA, join.a), sideOf(lists, groupB, join.b)];
    const higher = isHigher(heights, sides[1].peak, sides[0].peak) ? groupB : groupA;
    concatenate(lists, higher, groupA + groupB - higher, groups.union(groupA, groupB));
    splits.push({ join, sides: higher === groupA ? sides : sides.reverse(), next: lists.next });
  }
  return splits.reverse();
}

function hasMarker({ first, size, peak }: Side, next: Int32Array, isMarker: Uint8Array): boolean {
  if (isMarker[peak]) return true;
  for (let point = first, left = size; left > 0; point = next[point], left--) if (isMarker[point]) return true;
  return false;
}

function carve({ first, size }: Side, next: Int32Array, groupOf: Int32Array, old: number, carved: number): void {
  for (let point = first, left = size; left > 0; point = next[point], left--) {
    if (groupOf[point] === old) groupOf[point] = carved;
  }
}

/** The groups that the splits carve in the given order, and a join for each carving. */
export function combine<J extends Join>(count: number, splits: Split<J>[]): { groupOf: Int32Array; joins: J[] } {
  const groupOf = new Int32Array(count);
  const markers = [splits[0]?.sides[0].peak ?? 0];
  const isMarker = new Uint8Array(count);
  isMarker[markers[0]] = 1;
  const joins: J[] = [];

  for (const { join, sides, next } of splits) {
    const side = sides.findLast((each) => !hasMarker(each, next, isMarker));
    if (!side) continue;
    const [old, carved] = [groupOf[side.peak], markers.length];
    carve(side, next, groupOf, old, carved);
    markers.push(side.peak);
    isMarker[side.peak] = 1;
    const across = join.a + join.b - side.end;
    const a = groupOf[side.end] === carved ? side.end : side.peak;
    joins.push({ ...join, a, b: groupOf[across] === old ? across : markers[old] });
  }
  return { groupOf, joins };
}
