import type { Looks } from '../../analysis/clustering';
import { matchedColours } from '../../figures/matched-colours';
import type { Analysis } from '../session/session';
import { type Clusters, rowOf } from './clusters';

/** Among more clusters than this, nobody follows one by its colour. */
const FIXED = 500;

/**
 * The colours that let clusters go on looking as they did. Each has the colour of its `partner` among the clusters
 * `before`; one without gets a colour that is little used, and not that of its `host`.
 */
export function fixedColours(
  analysis: Analysis,
  centers: Int32Array,
  { partner, host }: Parameters<typeof matchedColours>[0],
  before: Clusters,
): Looks['colours'] {
  const old = new Uint8Array(before.centers.length).map((_, cluster) => before.colourOf[before.centers[cluster]]);
  const colours = Array.from(matchedColours({ partner: partner.subarray(0, FIXED), host }, old));
  if (colours.every((colour, cluster) => colour === analysis.colourOf[centers[cluster]])) return undefined;
  return Object.fromEntries(colours.map((colour, cluster) => [rowOf(analysis, centers[cluster]), colour]));
}
