/**
 * Makes one hierarchy of several, each of which may have seen clusters that the others missed. Their splits are taken
 * in turn, the strongest first. Every group so far has a marker, which is its peak. A split with a marker on each side
 * says nothing new; otherwise the side without one is carved out of the group that holds its peak.
 */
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

/** The highest first. `leafOf` names each leaf by a number below the count of points; the joins must make no cycle. */
export function splitsOf<J extends Join>(leafOf: Int32Array, heights: Float64Array, joins: J[]): Split<J>[] {
  const count = leafOf.length;
  const [next, first, last, sizes, peaks] = Array.from({ length: 5 }, () => new Int32Array(count));
  const isHigher = (a: number, b: number): boolean => heights[a] > heights[b] || (heights[a] === heights[b] && a < b);
  for (let point = 0; point < count; point++) {
    const leaf = leafOf[point];
    if (sizes[leaf]++ === 0) first[leaf] = peaks[leaf] = point;
    else next[last[leaf]] = point;
    last[leaf] = point;
    if (isHigher(point, peaks[leaf])) peaks[leaf] = point;
  }
  const groups = new UnionFind(count);
  function sideAt(end: number): Side {
    const group = groups.find(leafOf[end]);
    return { first: first[group], size: sizes[group], peak: peaks[group], end };
  }
  const splits = joins
    .toSorted((x, y) => x.level - y.level)
    .map((join) => {
      const sides = [sideAt(join.a), sideAt(join.b)];
      if (isHigher(sides[1].peak, sides[0].peak)) sides.reverse();
      const [higher, lower] = sides.map(({ end }) => groups.find(leafOf[end]));
      const root = groups.union(higher, lower);
      next[last[higher]] = first[lower];
      [first[root], last[root], peaks[root]] = [first[higher], last[lower], peaks[higher]];
      sizes[root] = sizes[higher] + sizes[lower];
      return { join, sides, next };
    });
  return splits.reverse();
}

/** The groups that the splits carve in the given order, and a join for each carving. */
export function combine<J extends Join>(count: number, splits: Split<J>[]): { groupOf: Int32Array; joins: J[] } {
  const groupOf = new Int32Array(count);
  const markers = [splits[0]?.sides[0].peak ?? 0];
  const isMarker = new Uint8Array(count);
  isMarker[markers[0]] = 1;
  const joins: J[] = [];

  function hasMarker({ first, size, peak }: Side, next: Int32Array): boolean {
    if (isMarker[peak]) return true;
    for (let point = first, left = size; left > 0; point = next[point], left--) if (isMarker[point]) return true;
    return false;
  }
  for (const { join, sides, next } of splits) {
    const side = sides.findLast((each) => !hasMarker(each, next));
    if (!side) continue;
    const [old, carved] = [groupOf[side.peak], markers.length];
    for (let point = side.first, left = side.size; left > 0; point = next[point], left--) {
      if (groupOf[point] === old) groupOf[point] = carved;
    }
    markers.push(side.peak);
    isMarker[side.peak] = 1;
    const across = join.a + join.b - side.end;
    const a = groupOf[side.end] === carved ? side.end : side.peak;
    joins.push({ ...join, a, b: groupOf[across] === old ? across : markers[old] });
  }
  return { groupOf, joins };
}
