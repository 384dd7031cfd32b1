/** The small groups that the hierarchy starts from: Leiden's communities, each split again by Leiden. O(nk). */
import { type Edges, edgesWithin } from '../../graph/edges';
import { leiden } from '../../graph/leiden';
import { seededRandom } from '../../random';
import type { Steps } from '../../steps';

/** Communities of about the size of clusters have better borders than unions of small ones. */
const COARSE_RESOLUTION = 0.5;

/**
 * It grows with the points, or modularity would leave small clusters of a large table together. It is bounded, since in
 * many dimensions each leaf may be linked to every other.
 */
const fineResolution = (count: number): number => Math.min(32, Math.max(8, Math.sqrt(count) / 4));

/** Both are by point and numbered from 0. A leaf is connected, and lies in one community. */
export interface Leaves {
  communityOf: Int32Array;
  leafOf: Int32Array;
}

/** `window` is Leiden's. */
export function* leavesOf(links: Edges, window?: number): Steps<Leaves> {
  const random = seededRandom(1);
  const communityOf = yield* leiden(links, { resolution: COARSE_RESOLUTION, random, mostPasses: 2, window });
  const resolution = fineResolution(communityOf.length);
  return {
    communityOf,
    leafOf: yield* leiden(edgesWithin(links, communityOf), { resolution, random, mostPasses: 1, window }),
  };
}
