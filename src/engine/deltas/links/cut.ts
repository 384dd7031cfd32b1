/**
 * Where to cut the hierarchy. Each count of clusters holds between two levels. The level that parts chance from structure
 * is only roughly known, so its logarithm is taken to be logistic about that of `cloudLevel`, and a count is as likely as
 * that level is to fall in its gap. The line then goes through a wide gap near the cloud's level.
 */

/** The scale of the logistic distribution: for the suggestion, and for the counts that are worth a look. */
const DOUBT = 0.18;
const WIDE_DOUBT = 0.7;
/** The first split must pass a cloud's level by this factor: one in 20 small clouds of 200 dimensions passes it by less. */
const FIRST_MARGIN = 1.1;
const RUNNERS_UP = 3;
/** A count far beyond the suggested one is no alternative to it, however wide the gap among the lowest levels. */
const farthestFrom = (suggested: number): number => 2 * suggested + 10;

interface Gap {
  clusters: number;
  upper: number;
  lower: number;
  chance: number;
}

/** The gaps by rising count, from one cluster. */
function gapsOf(levels: number[], cloudLevel: number, doubt: number): Gap[] {
  const falling = [Infinity, ...levels.toSorted((a, b) => b - a), 0];
  const chanceBelow = (level: number): number => 1 / (1 + (cloudLevel / level) ** (1 / doubt));
  return falling.slice(1).map((lower, i) => {
    const upper = falling[i];
    return { clusters: i + 1, upper, lower, chance: chanceBelow(upper) - chanceBelow(lower) };
  });
}

/** It cuts no merge that a cloud could have, and at least one if any is clearly beyond that. `lower` is the highest level left whole. */
export function likeliestGap(levels: number[], cloudLevel: number): Gap & { weak: boolean } {
  const gaps = gapsOf(levels, cloudLevel, DOUBT);
  const isOneCloud = gaps[0].lower <= FIRST_MARGIN * cloudLevel;
  const splits = isOneCloud ? [] : gaps.slice(1).filter(({ upper }) => upper > cloudLevel);
  const best = splits.reduce((a, b) => (b.chance > a.chance ? b : a), splits[0] ?? gaps[0]);
  return { ...best, weak: gaps.some((gap) => gap !== best && gap.chance > best.chance / 2) };
}

/** The likeliest counts above 1 besides `suggested`. */
export const runnersUpTo = (suggested: number, levels: number[], cloudLevel: number): number[] =>
  gapsOf(levels, cloudLevel, WIDE_DOUBT)
    // The gap below the lowest level only shows where the leaves end.
    .slice(1, Math.max(2, levels.length))
    .filter(
      ({ clusters, upper, lower }) => clusters !== suggested && clusters <= farthestFrom(suggested) && upper > lower,
    )
    .sort((a, b) => b.chance - a.chance)
    .slice(0, RUNNERS_UP)
    .map(({ clusters }) => clusters);
