/**
 * A point's nearest denser point, skipping the nodes without a denser one, as in the max k-d tree of "Theoretically
 * Efficient Parallel Density-Peak Clustering". O(log n) expected in few dimensions, also among many equal points.
 */
import type { DynamicTree, Node } from './dynamic-tree';
import { NONE, type Slots } from './slots';

export class ParentSearch {
  private readonly slots: Slots;
  private point = NONE;
  private best = NONE;
  private best2 = Infinity;

  /** `mayBeParent` confines the search to some of the denser points. */
  constructor(
    private readonly tree: DynamicTree,
    private readonly mayBeParent?: (other: number, point: number) => boolean,
  ) {
    this.slots = tree.slots;
  }

  /** Sets a point's parent. `hint` is a point of the tree that is likely to be it. */
  link(point: number, hint = NONE): void {
    const { slots, tree } = this;
    this.point = point;
    this.best = hint !== NONE && slots.isDenser(hint, point) ? hint : NONE;
    this.best2 = this.best === NONE ? Infinity : slots.gap2(point, hint);
    this.visit(tree.root, 0);
    tree.setParent(point, this.best, this.best2);
  }

  /** Whether a point at this gap would be a better parent than the best so far. */
  private beats(other: number, gap2: number): boolean {
    return gap2 <= this.best2 && this.slots.isDenser(other, gap2 < this.best2 ? this.point : this.best);
  }

  private visit({ left, right, members, top }: Node, least2: number): void {
    if (!this.beats(top, least2)) return;
    const { slots, point } = this;
    if (left && right) {
      const toLeft = slots.gap2ToBox(point, left.box);
      const toRight = slots.gap2ToBox(point, right.box);
      const leftFirst = toLeft < toRight || (toLeft === toRight && left.top === top);
      if (leftFirst) this.visit(left, toLeft);
      this.visit(right, toRight);
      if (!leftFirst) this.visit(left, toLeft);
      return;
    }
    for (let i = 0; i < members.length; i++) {
      const other = members[i];
      const gap2 = slots.gap2(point, other);
      if (!this.beats(other, gap2) || this.mayBeParent?.(other, point) === false) continue;
      this.best = other;
      this.best2 = gap2;
    }
  }
}
