/**
 * The level of a join: the links that chance would give between two groups, over the links there are. And the level that
 * one featureless cloud reaches, which `npm run bench -- linksChance` measures.
 */
import { type Group, unionOf } from './agglomeration';

/**
 * A pair that holds a share s of all links is compared with chance among its own points and with chance among all: its
 * level falls as s to this power. So a faint seam splits a large part of the data, but not a small one.
 */
const SHARE_POWER = 0.7;
/** A smaller share counts as this, so that hundreds of clusters are found as easily as dozens. */
const LEAST_SHARE = 1 / 32;
/** Beyond this many neighbourhoods, more points sample a cluster more finely but do not lengthen it. */
const LONGEST = 300;

/** Returns the level for two groups with links of a given weight between them, where all groups have `wholeVolume`. */
export const levelsFor =
  (wholeVolume: number, k: number) =>
  (one: Group, other: Group, weight: number): number => {
    const { size, volume, inverseDimensions } = unionOf(one, other);
    const share = Math.max(LEAST_SHARE, volume / wholeVolume);
    const ifShuffled = ((one.volume * other.volume) / volume) * share ** SHARE_POWER;
    // Links are short, so a round cloud that is w neighbourhoods wide has w times fewer across its middle than a shuffled
    // one. Real clusters of few dimensions are seldom round, so they are allowed w times fewer again.
    const neighbourhoods = Math.max(1, size / k);
    const width = (count: number): number => count ** Math.min(1, inverseDimensions / size);
    return ifShuffled / (width(neighbourhoods) * width(Math.min(neighbourhoods, LONGEST))) / weight;
  };

/** One Gaussian or uniform cloud seldom has a join above this level, whatever its size and dimensions. */
export const cloudLevel = (k: number): number => 1.5 + 9 / k;
