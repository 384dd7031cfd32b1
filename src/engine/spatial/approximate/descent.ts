/**
 * Candidates for one round of neighbour descent, after "Efficient K-Nearest Neighbor Graph Construction for Generic
 * Similarity Measures": a neighbour's neighbour is likely to be a neighbour. Two links are followed only if one of them
 * is new since the last round. It names O(n · LINKS²) pairs.
 */
import { grouped } from '../grouping';
import type { TreeIndex } from '../spatial-index';
import type { Candidates, Lists } from './lists';

/** How many of the points that it lists, and of those that list it, a point is linked to. */
export const LINKS = 20;

/** Rounds go on while at least this share of the entries is new. */
const SETTLED = 0.005;

/** Undefined once the lists have settled. */
export async function descentCandidates(index: TreeIndex, lists: Lists): Promise<Candidates | undefined> {
  const { count } = index;
  const { tagOf } = lists.entries();
  let fresh = 0;
  for (let entry = 0; entry < count * lists.length; entry++) fresh += tagOf(entry) & 1;
  if (fresh < SETTLED * count * lists.length) return undefined;

  // Like a tag, a link is twice a position, plus 1 if it is new.
  const links = await grouped(count, async (add) => {
    const listers = new Uint8Array(count);
    for (let place = 0; place < Math.min(LINKS, lists.length); place++) {
      for (let position = 0; position < count; position++) {
        const tag = tagOf(position * lists.length + place);
        add(position, tag);
        if (listers[tag >> 1] === LINKS) continue;
        listers[tag >> 1]++;
        add(tag >> 1, 2 * position + (tag & 1));
      }
      await index.pause();
    }
  });

  // So a link names a group: 2p + 1 is p with all that it is linked to, and 2p only what it is newly linked to.
  const membersOf = await grouped(2 * count, async (add) => {
    for (let position = 0; position < count; position++) {
      add(2 * position + 1, position);
      for (let i = links.starts[position]; i < links.starts[position + 1]; i++) {
        add(2 * position + 1, links.items[i] >> 1);
        if (links.items[i] & 1) add(2 * position, links.items[i] >> 1);
      }
      if (position % 4096 === 0) await index.pause();
    }
  });
  return { groupsOf: links, membersOf };
}
