/** The level of a merge: the links that chance would give between its two groups, over the links there are. */
import { type Agglomeration, type Merge, unionOf } from './agglomeration';

/**
 * A pair that holds a share s of all links gets s times fewer by chance among all points than among its own. Its level
 * falls as s to this power, so a faint seam splits a large part of the data, and only a clear one splits a small part.
 */
const SHARE_POWER = 0.7;
/** A smaller share counts as this, so that hundreds of clusters are found as easily as two dozen. */
const LEAST_SHARE = 1 / 12;
/** Beyond this many neighbourhoods, more points are taken to sample a cluster more finely, not to lengthen it. */
const LONGEST = 300;
/** A merge is kept below the one that contains it by their ratio of volumes to this power: large groups then split first. */
const STEP_DOWN = 0.05;

/**
 * One Gaussian or uniform cloud seldom has a merge above this level, whatever its size and dimensions.
 * `npm run bench -- linksChance` measures it.
 */
export const cloudLevel = (k: number): number => 1.5 + 9 / k;

/** The levels of the merges of real links, in a graph of k neighbours. */
export class Levels {
  private readonly wholeVolume: number;

  /** `tree` must have no merges yet. */
  constructor(
    private readonly tree: Agglomeration,
    private readonly k: number,
  ) {
    this.wholeVolume = tree.groups.reduce((sum, { volume }) => sum + volume, 0);
  }

  /** The level if the two groups were all the data. */
  private alone({ first, second, weight }: Merge): number {
    const [one, other] = [this.tree.groups[first], this.tree.groups[second]];
    const { size, volume, inverseDimensions } = unionOf(one, other);
    const ifShuffled = (one.volume * other.volume) / volume;
    // Links are short, so a round cloud that is w neighbourhoods wide has w times fewer across its middle than a shuffled
    // one. Real clusters of few dimensions are seldom round, so they are allowed w times fewer again.
    const neighbourhoods = Math.max(1, size / this.k);
    const widthOf = (count: number): number => count ** Math.min(1, inverseDimensions / size);
    return ifShuffled / (widthOf(neighbourhoods) * widthOf(Math.min(neighbourhoods, LONGEST))) / weight;
  }

  of(merge: Merge): number {
    const { groups } = this.tree;
    const share = (groups[merge.first].volume + groups[merge.second].volume) / this.wholeVolume;
    return this.alone(merge) * Math.max(LEAST_SHARE, share) ** SHARE_POWER;
  }

  /** For each merge so far. */
  ofAll(): number[] {
    return this.nested(this.tree.merges.map((merge) => this.of(merge)));
  }

  /**
   * Ranks the merges up to the level `line` as if each pair were alone, scaled so that the highest is at `line`. Asked for
   * more clusters than stand out, a user then gets the small groups with a seam before the halves of a large cloud.
   */
  rankedBelow(line: number, levels: number[]): number[] {
    const alone = this.nested(this.tree.merges.map((merge, i) => (levels[i] > line ? Infinity : this.alone(merge))));
    const highest = alone.reduce((most, level) => (level < Infinity && level > most ? level : most), 0);
    return alone.map((level, i) => (levels[i] > line ? levels[i] : line * (level / highest)));
  }

  /** Lowers levels in place, so that each lies below that of the merge that contains it. */
  private nested(levels: number[]): number[] {
    const { groups, above } = this.tree;
    const leaves = groups.length - levels.length;
    for (let group = groups.length - 1; group >= leaves; group--) {
      if (above[group] < 0) continue;
      const step = (groups[group].volume / groups[above[group]].volume) ** STEP_DOWN;
      levels[group - leaves] = Math.min(levels[group - leaves], step * levels[above[group] - leaves]);
    }
    return levels;
  }
}
