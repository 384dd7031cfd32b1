/** Where to cut a hierarchy of valleys, whose levels are above 1 where they are beyond chance. */
import type { Cut } from '../hierarchy';

/** A level within this factor of 1 might as well be on the other side of it. */
const DOUBT = 1.3;
/** Levels that differ by this factor are plainly of two kinds. */
const WIDE_GAP = 2;
/** The evidence is weak if the doubtful joins are more than this share of the clusters. */
const WEAK_SHARE = 0.2;
/** With this many doubtful joins, the peaks come in all heights down to chance. */
const CONTINUUM = 10;
const RUNNERS_UP = 3;

/**
 * Cuts every join beyond chance, except doubtful ones that lie far below all the others: among many true peaks the test
 * lets a few chance ones through. Peaks of all heights inside groups that voids part (`isParted`) are those groups'
 * texture, and are left whole too. The runners-up are at the widest other gaps between levels.
 */
export function cutOf(levels: number[], isParted: boolean): Cut {
  // So many clusters hold from falling[clusters] up to falling[clusters − 1].
  const falling = [Infinity, ...levels.toSorted((a, b) => b - a), 0];
  const gapAt = (clusters: number): number => falling[clusters - 1] / falling[clusters];
  const countAbove = (level: number): number => falling.findIndex((each) => each <= level);
  const [sure, likely, possible] = [DOUBT, 1, 1 / DOUBT].map(countAbove);
  const isWeak = possible - sure > WEAK_SHARE * likely;
  const fewest = isParted && isWeak && possible - sure >= CONTINUUM ? 2 : Math.max(2, sure);
  let clusters = sure;
  while (clusters >= fewest && gapAt(clusters) < WIDE_GAP) clusters--;
  if (clusters < fewest) clusters = likely;

  const others = Array.from(levels, (_, i) => i + 2).filter((count) => count !== clusters && gapAt(count) > 1);
  // Below chance, a gap says the less the lower it lies. The last has no lower end, and counts as barely one.
  const merit = (count: number): number =>
    Math.log(falling[count] > 0 ? gapAt(count) : DOUBT) * Math.min(1, falling[count - 1]) ** 3;
  const ranked = others.sort((a, b) => merit(b) - merit(a) || a - b);
  return {
    clusters,
    weak: clusters >= sure && isWeak,
    runnersUp: ranked.slice(0, RUNNERS_UP),
  };
}
