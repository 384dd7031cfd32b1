/** Disjoint sets of the numbers 0 to count − 1, by size and with path halving. */
export class UnionFind {
  /** An item's link towards its root; for a root, minus the size of its set. */
  private readonly links: Int32Array;

  constructor(count: number) {
    this.links = new Int32Array(count).fill(-1);
  }

  find(item: number): number {
    const { links } = this;
    while (links[item] >= 0) {
      const above = links[item];
      if (links[above] >= 0) links[item] = links[above];
      item = links[item];
    }
    return item;
  }

  /** Each item's root. */
  roots(): Int32Array {
    const roots = new Int32Array(this.links.length);
    for (let item = 0; item < roots.length; item++) roots[item] = this.find(item);
    return roots;
  }

  sizeOf(item: number): number {
    return -this.links[this.find(item)];
  }

  /** Returns the root of the joined set, or −1 if the two were in one set already. */
  union(a: number, b: number): number {
    const { links } = this;
    const rootA = this.find(a);
    const rootB = this.find(b);
    if (rootA === rootB) return -1;
    const larger = links[rootA] <= links[rootB] ? rootA : rootB;
    const smaller = rootA + rootB - larger;
    links[larger] += links[smaller];
    links[smaller] = larger;
    return larger;
  }
}
