/** Wide scales are measured on nested random samples, so that no point needs a long list of neighbours. */
import { evenSample } from '../../even-sample';
import type { NeighbourLists } from '../../spatial/spatial-index';

/** Stand-ins spread at least one step along the lists in each pass. */
const PASSES = 6;

export interface Sample {
  /** Rising. */
  members: Int32Array;
  /** For each point, the place in `members` of a member near it, which stands in for it. */
  standIns: Int32Array;
}

/** Gives each point the first member on its list, and returns the points that have none. */
function standInsFromLists(
  { k, points }: NeighbourLists,
  isMember: Uint8Array,
  standIns: Int32Array,
  componentOf?: Int32Array,
): Int32Array {
  const left = new Int32Array(standIns.length);
  let leftCount = 0;
  for (let point = 0; point < standIns.length; point++) {
    let found = isMember[point] ? point : -1;
    for (let at = point * k, end = at + k; found < 0 && at < end; at++) {
      const other = points[at];
      if (isMember[other] && (!componentOf || componentOf[other] === componentOf[point])) found = other;
    }
    standIns[point] = found;
    if (found < 0) left[leftCount++] = point;
  }
  return left.subarray(0, leftCount);
}

/** Gives a point the first stand-in that a point on its list has. Returns whether there was one. */
function borrowStandIn(
  { k, points }: NeighbourLists,
  point: number,
  standIns: Int32Array,
  componentOf?: Int32Array,
): boolean {
  for (let at = point * k, end = at + k; at < end; at++) {
    const other = points[at];
    if (standIns[other] < 0 || (componentOf && componentOf[other] !== componentOf[point])) continue;
    standIns[point] = standIns[other];
    return true;
  }
  return false;
}

/** Turns each stand-in from a point into that point's place among the members. */
function renumber(standIns: Int32Array, members: Int32Array, isMember: Uint8Array): void {
  for (let place = 0; place < members.length; place++) standIns[members[place]] = place;
  for (let point = 0; point < standIns.length; point++)
    if (!isMember[point]) standIns[point] = standIns[standIns[point]];
}

/**
 * About `size` of the graph's points. A point's stand-in is the first member on its list, or else the stand-in of a
 * point on its list. A group whose lists lead to no member gets one. No stand-in is in another component. O(nk).
 */
export function sampleWithStandIns(lists: NeighbourLists, size: number, componentOf?: Int32Array): Sample {
  const count = lists.points.length / lists.k;
  const [standIns, isMember] = [new Int32Array(count), new Uint8Array(count)];
  const drawn = evenSample(count, size);
  for (let i = 0; i < drawn.length; i++) isMember[drawn[i]] = 1;

  let left = standInsFromLists(lists, isMember, standIns, componentOf);
  for (let pass = 2; pass < PASSES; pass++)
    left = left.filter((point) => !borrowStandIn(lists, point, standIns, componentOf));
  const added: number[] = [];
  for (const point of left) {
    if (borrowStandIn(lists, point, standIns, componentOf)) continue;
    isMember[(standIns[point] = point)] = 1;
    added.push(point);
  }
  const members = new Int32Array(drawn.length + added.length);
  members.set(drawn);
  members.set(added, drawn.length);
  if (added.length > 0) members.sort();
  renumber(standIns, members, isMember);
  return { members, standIns };
}
