/**
 * Groups of points and the links between them, joined two at a time as in "Hierarchical Graph Clustering using Node Pair
 * Sampling": first the pair with the most links for the product of its volumes. A merge takes time in proportion to
 * the groups that the pair is linked to.
 */
import { intsAt } from '../../array-loops';
import { MinQueue } from '../../heap-queue';
import { groupedBy } from '../../spatial/grouping';
import type { Steps } from '../../steps';

export interface Group {
  size: number;
  /** The weight of its points' links. One inside the group counts twice. */
  volume: number;
  /** The sum over its points of 1 / dimension. */
  inverseDimensions: number;
}

/** Link i has the weight `weights[i]`, and joins the points `ends[2i]` and `ends[2i + 1]`. */
export interface Links {
  ends: Int32Array;
  weights: Float64Array;
}

/** Two groups that become one. Leaves are numbered from 0, and each merge's group takes the next number. */
export interface Merge {
  first: number;
  second: number;
  /** Of all the links between them. */
  weight: number;
  /** The points of the strongest of those. */
  a: number;
  b: number;
}

/** The groups that one was linked to when it arose, each with the weight of those links and the strongest of them. */
interface Neighbours {
  others: Int32Array;
  weights: Float64Array;
  strongest: Int32Array;
}

const NONE: Neighbours = { others: new Int32Array(), weights: new Float64Array(), strongest: new Int32Array() };

export class Agglomeration {
  readonly groups: Group[];
  readonly merges: Merge[] = [];
  /** By group: the one that it was merged into, or −1. */
  readonly above: number[];
  /** Like `above`, with shortcuts to groups further up. */
  private readonly shortcuts: Int32Array;
  private readonly neighbours: Neighbours[] = [];
  private links: Links = { ends: new Int32Array(), weights: new Float64Array() };
  /** The neighbours being gathered. Here `weights` and `strongest` are by group. */
  private readonly tally: Neighbours & { size: number };

  constructor(leaves: Group[]) {
    const most = 2 * leaves.length;
    this.groups = [...leaves];
    this.above = leaves.map(() => -1);
    this.shortcuts = new Int32Array(most).fill(-1);
    this.tally = {
      others: new Int32Array(most),
      weights: new Float64Array(most),
      strongest: new Int32Array(most),
      size: 0,
    };
  }

  /** The largest group that holds this one. */
  rootOf(group: number): number {
    const { shortcuts } = this;
    while (shortcuts[group] >= 0) {
      const next = shortcuts[group];
      if (shortcuts[next] >= 0) shortcuts[group] = shortcuts[next];
      group = next;
    }
    return group;
  }

  /** Replaces all links. Their weights must be above 0. */
  *link(links: Links, leafOf: Int32Array): Steps<void> {
    this.links = links;
    const rootOfLeaf = Int32Array.from(this.groups, (_, group) => this.rootOf(group));
    const groupOfEnd = intsAt(rootOfLeaf, intsAt(leafOf, links.ends));
    const { starts, items } = groupedBy(groupOfEnd, this.groups.length);
    for (let group = 0; group < this.groups.length; group++) {
      for (let i = starts[group]; i < starts[group + 1]; i++) {
        const other = groupOfEnd[items[i] ^ 1];
        const link = items[i] >> 1;
        if (other !== group) this.gather(other, links.weights[link], link);
      }
      this.neighbours[group] = this.gathered();
      if (group % 64 === 0) yield;
    }
  }

  costOf({ first, second, weight }: Merge): number {
    return (this.groups[first].volume * this.groups[second].volume) / weight;
  }

  /** Merges linked pairs, the cheapest first, until `accepts` takes no more. */
  *mergeAll(accepts: (merge: Merge) => boolean = () => true): Steps<void> {
    const { groups, above, neighbours } = this;
    // The queue holds each group's best partner among the older groups, which is sought again if another takes it.
    const queue = new MinQueue();
    const offer = (second: number): void => {
      const { others, weights } = neighbours[second];
      let best = -1;
      let least = Infinity;
      for (let i = 0; i < others.length; i++) {
        if (others[i] > second || above[others[i]] >= 0) continue;
        const cost = (groups[others[i]].volume * groups[second].volume) / weights[i];
        if (cost >= least || !accepts(this.mergeWith(second, i))) continue;
        best = i;
        least = cost;
      }
      if (best >= 0) queue.push(least, second, best);
    };
    for (let group = 0; group < groups.length; group++) offer(group);
    for (let step = 0; queue.size > 0; step++) {
      const second = queue.topTie;
      const place = queue.pop();
      if (above[second] >= 0) continue;
      const merge = this.mergeWith(second, place);
      offer(above[merge.first] < 0 ? this.carryOut(merge) : second);
      if (step % 64 === 0) yield;
    }
  }

  /** The merge of a group with the neighbour at a place in its list. */
  private mergeWith(second: number, place: number): Merge {
    const { others, weights, strongest } = this.neighbours[second];
    const { ends } = this.links;
    const link = strongest[place];
    return { first: others[place], second, weight: weights[place], a: ends[2 * link], b: ends[2 * link + 1] };
  }

  /** Returns the new group. */
  private carryOut(merge: Merge): number {
    const { groups, above, shortcuts, neighbours } = this;
    const { first, second } = merge;
    const merged = groups.push(unionOf(groups[first], groups[second])) - 1;
    this.merges.push(merge);
    above.push(-1);
    above[first] = above[second] = shortcuts[first] = shortcuts[second] = merged;
    for (const part of [first, second]) {
      const { others, weights, strongest } = neighbours[part];
      for (let i = 0; i < others.length; i++) {
        const other = this.rootOf(others[i]);
        if (other !== merged) this.gather(other, weights[i], strongest[i]);
      }
      neighbours[part] = NONE;
    }
    neighbours[merged] = this.gathered();
    return merged;
  }

  private gather(other: number, weight: number, link: number): void {
    const { tally, links } = this;
    const isNew = tally.weights[other] === 0;
    if (isNew) tally.others[tally.size++] = other;
    if (isNew || links.weights[link] > links.weights[tally.strongest[other]]) tally.strongest[other] = link;
    tally.weights[other] += weight;
  }

  /** Empties the tally. */
  private gathered(): Neighbours {
    const { tally } = this;
    const others = tally.others.slice(0, tally.size);
    const [weights, strongest] = [new Float64Array(tally.size), new Int32Array(tally.size)];
    for (let i = 0; i < others.length; i++) {
      weights[i] = tally.weights[others[i]];
      strongest[i] = tally.strongest[others[i]];
      tally.weights[others[i]] = 0;
    }
    tally.size = 0;
    return { others, weights, strongest };
  }
}

export const unionOf = (one: Group, other: Group): Group => ({
  size: one.size + other.size,
  volume: one.volume + other.volume,
  inverseDimensions: one.inverseDimensions + other.inverseDimensions,
});
