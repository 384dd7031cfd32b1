/** Where to cut a hierarchy whose levels are in units of chance. */
import type { Cut } from '../hierarchy';

/** The level that parts chance from structure is only known to within about this factor's logarithm. */
const DOUBT = 0.18;
const RUNNERS_UP = 3;

/**
 * Each count of clusters holds between two levels. The suggestion is the count that most likely holds at the true
 * threshold, whose logarithm is taken to be logistic about that of `cloudLevel`. So the line falls in a wide gap near that
 * level. No join at or below it is ever cut.
 */
export function cutOf(levels: number[], cloudLevel: number): Cut {
  const falling = [Infinity, ...levels.toSorted((a, b) => b - a), 0];
  const chanceBelow = (level: number): number => 1 / (1 + (cloudLevel / level) ** (1 / DOUBT));
  const counts = falling.slice(1).map((lower, i) => ({
    clusters: i + 1,
    upper: falling[i],
    chance: chanceBelow(falling[i]) - chanceBelow(lower),
    gap: Math.log(falling[i] / lower),
  }));
  const allowed = counts.filter(({ upper }) => upper > cloudLevel);
  const best = (allowed.length > 1 ? allowed.slice(1) : allowed).reduce((a, b) => (b.chance > a.chance ? b : a));

  // The runners-up are the widest other gaps, of which those far below chance say little.
  const merit = ({ upper, gap }: typeof best): number => gap * chanceBelow(upper);
  const others = counts.filter((count) => count !== best && count.clusters > 1 && count.gap > 0);
  const runnersUp = others.filter(({ gap }) => gap < Infinity).sort((a, b) => merit(b) - merit(a));
  return {
    clusters: best.clusters,
    weak: counts.some((count) => count !== best && count.chance > best.chance / 2),
    runnersUp: (runnersUp.length > 0 ? runnersUp : others).slice(0, RUNNERS_UP).map(({ clusters }) => clusters),
  };
}
