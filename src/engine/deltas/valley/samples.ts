/** Wide scales are measured on nested random samples, so that no point needs a long list of neighbours. */
import { evenSample } from '../../even-sample';
import { placesOf } from '../../order';
import type { NeighbourGraph } from '../../spatial/spatial-index';

/** Stand-ins spread at least one step along the lists in each pass. */
const PASSES = 6;

export interface Sample {
  /** Rising. */
  members: Int32Array;
  /** For each point, the place in `members` of a member near it, which stands in for it. */
  standIns: Int32Array;
}

/**
 * About `size` of the graph's points. A point's stand-in is the first member on its list, or else the stand-in of a
 * point on its list. A group whose lists lead to no member gets one. No stand-in is in another component. O(nk).
 */
export function sampleWithStandIns({ k, points }: NeighbourGraph, size: number, componentOf?: Int32Array): Sample {
  const count = points.length / k;
  const standIns = new Int32Array(count).fill(-1);
  const isMember = new Uint8Array(count);
  for (const point of evenSample(count, size)) isMember[(standIns[point] = point)] = 1;

  for (let pass = 1; pass <= PASSES; pass++) {
    const onlyMembers = pass === 1;
    for (let point = 0; point < count; point++) {
      for (let at = point * k; standIns[point] < 0 && at < (point + 1) * k; at++) {
        const other = points[at];
        if ((onlyMembers && !isMember[other]) || (componentOf && componentOf[other] !== componentOf[point])) continue;
        standIns[point] = standIns[other];
      }
      if (standIns[point] < 0 && pass === PASSES) isMember[(standIns[point] = point)] = 1;
    }
  }
  const found: number[] = [];
  for (let point = 0; point < count; point++) if (isMember[point]) found.push(point);
  const members = Int32Array.from(found);
  const placeOf = placesOf(members, count);
  for (let point = 0; point < count; point++) standIns[point] = placeOf[standIns[point]];
  return { members, standIns };
}
