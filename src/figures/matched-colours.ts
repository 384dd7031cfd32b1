import type { Matching } from '../engine/scores/matching';
import { LIGHT } from './colours';

/**
 * Each cluster's place in the palette: that of its partner among the density peaks. One without a partner takes the
 * colour that is used least, but never that of the cluster which it was split from.
 */
export function matchedColours({ partner, host }: Omit<Matching, 'differing'>, peakColours: Uint8Array): Uint8Array {
  const uses = LIGHT.clusters.map(() => 0);
  for (const colour of peakColours) uses[colour]++;
  return Uint8Array.from(partner, (other, cluster) => {
    if (other >= 0) return peakColours[other];
    const barred = peakColours[host[cluster]];
    let best = barred === 0 ? 1 : 0;
    for (let colour = 0; colour < uses.length; colour++)
      if (colour !== barred && uses[colour] < uses[best]) best = colour;
    uses[best]++;
    return best;
  });
}
