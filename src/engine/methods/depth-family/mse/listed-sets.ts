import { everyoneOf } from '../../../order';
import { UnionFind } from '../../../union-find';

/** Disjoint sets that can also list their members, which each keeps in a ring. */
export class ListedSets extends UnionFind {
  private readonly next: Int32Array;

  constructor(count: number) {
    super(count);
    this.next = everyoneOf(count);
  }

  override union(a: number, b: number): number {
    const root = super.union(a, b);
    if (root < 0) return root;
    const after = this.next[a];
    this.next[a] = this.next[b];
    this.next[b] = after;
    return root;
  }

  membersWith(item: number): number[] {
    const members = [item];
    for (let other = this.next[item]; other !== item; other = this.next[other]) members.push(other);
    return members;
  }
}
