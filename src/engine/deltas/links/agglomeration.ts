/**
 * Groups of points and the links between them, joined two at a time as in "Hierarchical Graph Clustering using Node Pair
 * Sampling": first the pair with the most links for the product of its volumes. A merge takes time in proportion to
 * the groups that the pair is linked to.
 */
import { MinQueue } from '../../heap-queue';
import type { Steps } from '../../steps';

export interface Group {
  size: number;
  /** The weight of its points' links. One inside the group counts twice. */
  volume: number;
  /** The sum over its points of 1 / dimension. */
  inverseDimensions: number;
}

/** All the links between two groups. */
export interface Bundle {
  weight: number;
  /** The weight of the strongest link, and its two points, the lower first. */
  strongest: number;
  a: number;
  b: number;
}

/** Two groups that became one. Leaves are numbered from 0, and each merge's group takes the next number. */
export interface Merge {
  first: number;
  second: number;
  bundle: Bundle;
}

function addTo(bundle: Bundle, { weight, strongest, a, b }: Bundle): void {
  bundle.weight += weight;
  if ((strongest - bundle.strongest || bundle.a - a || bundle.b - b) <= 0) return;
  bundle.strongest = strongest;
  bundle.a = a;
  bundle.b = b;
}

export class Agglomeration {
  readonly groups: Group[];
  readonly merges: Merge[] = [];
  /** By group: the one that it was merged into, or −1. */
  readonly above: number[];
  /** By group: its bundles under the groups at their other ends. Empty once it is merged. */
  private readonly bundles: Map<number, Bundle>[];

  constructor(leaves: Group[]) {
    this.groups = [...leaves];
    this.above = leaves.map(() => -1);
    this.bundles = leaves.map(() => new Map());
  }

  /** Adds a link between two points, a < b, of different groups that are not yet merged into others. */
  link(groupOfA: number, groupOfB: number, a: number, b: number, weight: number): void {
    this.add(groupOfA, groupOfB, { weight, strongest: weight, a, b });
  }

  /** For each group, the largest that holds it. */
  roots(): Int32Array {
    const roots = new Int32Array(this.groups.length);
    for (let group = roots.length - 1; group >= 0; group--) {
      roots[group] = this.above[group] < 0 ? group : roots[this.above[group]];
    }
    return roots;
  }

  costOf({ first, second, bundle }: Merge): number {
    return (this.groups[first].volume * this.groups[second].volume) / bundle.weight;
  }

  /** Merges linked pairs, the cheapest first, until `accepts` takes no more. Of equal pairs, the one that arose first goes first. */
  *mergeAll(accepts: (merge: Merge) => boolean = () => true): Steps<void> {
    const { groups, bundles, above } = this;
    const queue = new MinQueue();
    // The queue holds each group's best partner among the older groups, which is sought again if another takes it.
    const offer = (second: number): void => {
      let [best, least] = [-1, Infinity];
      for (const [first, bundle] of bundles[second]) {
        const merge = { first, second, bundle };
        const cost = this.costOf(merge);
        if (first > second || (cost - least || first - best) > 0 || !accepts(merge)) continue;
        [best, least] = [first, cost];
      }
      if (best >= 0) queue.push(least, second, best);
    };
    for (let group = 0; group < groups.length; group++) offer(group);
    for (let step = 0; queue.size > 0; step++) {
      const second = queue.topTie;
      const first = queue.pop();
      if (above[second] < 0) offer(above[first] < 0 ? this.merge(first, second) : second);
      if (step % 64 === 0) yield;
    }
  }

  private add(from: number, to: number, bundle: Bundle): void {
    const known = this.bundles[from].get(to);
    if (known) return addTo(known, bundle);
    this.bundles[from].set(to, bundle);
    this.bundles[to].set(from, bundle);
  }

  private merge(first: number, second: number): number {
    const { groups, bundles, above } = this;
    const [one, other, merged] = [groups[first], groups[second], groups.length];
    this.merges.push({ first, second, bundle: bundles[first].get(second)! });
    groups.push(unionOf(one, other));
    above.push(-1);
    bundles.push(new Map());
    for (const part of [first, second]) {
      above[part] = merged;
      for (const [neighbour, bundle] of bundles[part]) {
        bundles[neighbour].delete(part);
        if (neighbour !== second) this.add(merged, neighbour, bundle);
      }
      bundles[part].clear();
    }
    return merged;
  }
}

export const unionOf = (one: Group, other: Group): Group => ({
  size: one.size + other.size,
  volume: one.volume + other.volume,
  inverseDimensions: one.inverseDimensions + other.inverseDimensions,
});
