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

/** Gives each point the first member on its list, or else −1 less the number of that list. Returns how many have none. */
function standInsFromLists(
  { k, points, owners }: NeighbourLists,
  isMember: Uint8Array,
  standIns: Int32Array,
  componentOf?: Int32Array,
): number {
  let lacking = 0;
  for (let list = 0; list < standIns.length; list++) {
    const point = owners ? owners[list] : list;
    let found = isMember[point] ? point : -1 - list;
    for (let at = list * k, end = at + k; found < 0 && at < end; at++) {
      const other = points[at];
      if (isMember[other] && (!componentOf || componentOf[other] === componentOf[point])) found = other;
    }
    standIns[point] = found;
    lacking += found >>> 31;
  }
  return lacking;
}

function pointsLacking(standIns: Int32Array, count: number): Int32Array {
  const lacking = new Int32Array(count);
  for (let point = 0, found = 0; found < count; point++) {
    lacking[found] = point;
    found += standIns[point] >>> 31;
  }
  return lacking;
}

/**
 * Gives each of some points in turn the first stand-in that a point on its list has. Returns those for which there was
 * none, which `isLast` makes their own.
 */
function borrowStandIns(
  { k, points }: NeighbourLists,
  lacking: Int32Array,
  standIns: Int32Array,
  isLast: boolean,
  componentOf?: Int32Array,
): Int32Array {
  let kept = 0;
  for (let i = 0; i < lacking.length; i++) {
    const point = lacking[i];
    for (let at = (-1 - standIns[point]) * k, end = at + k; at < end; at++) {
      const other = points[at];
      if (standIns[other] < 0 || (componentOf && componentOf[other] !== componentOf[point])) continue;
      standIns[point] = standIns[other];
      break;
    }
    if (standIns[point] >= 0) continue;
    lacking[kept++] = point;
    if (isLast) standIns[point] = point;
  }
  return lacking.subarray(0, kept);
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

  let lacking = pointsLacking(standIns, standInsFromLists(lists, isMember, standIns, componentOf));
  for (let pass = 2; pass <= PASSES; pass++)
    lacking = borrowStandIns(lists, lacking, standIns, pass === PASSES, componentOf);
  for (const point of lacking) isMember[point] = 1;
  const members = new Int32Array(drawn.length + lacking.length);
  for (let point = 0, found = 0; found < members.length; point++) {
    members[found] = point;
    found += isMember[point];
  }
  renumber(standIns, members, isMember);
  return { members, standIns };
}
