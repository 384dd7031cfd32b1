/**
 * Keeps cutoff ρ, δ and parents exact while points come and go. The problem is that of D-DPC (section 6 of "Efficient
 * Density-peaks Clustering Algorithms on Static and Dynamic Data in Euclidean Space"), which looks at every point for
 * each update. Here one rule takes the place of its nine cases, and the tree finds the few points that it applies to.
 *
 * An edit at x shifts ρ by the same amount everywhere in the d_cut disc around x. A point's parent depends only on the
 * order of density within its own closed ball of radius δ. So unless that ball holds x or crosses the disc's rim, the
 * parent stays. An update costs one range search, and one search for a parent for each point along the rim.
 */
import { squaredRadius } from '../metric';
import type { DynamicTree, Node } from './dynamic-tree';
import { ParentSearch } from './parent-search';
import { NONE } from './slots';

/** The triangle inequality holds for computed gaps only up to rounding, and for tiny ones up to underflow. */
const SLACK = 1e-9;
const UNDERFLOW = 1e-155;

export class CutoffUpdates {
  private readonly search: ParentSearch;
  private readonly radius2: number;
  private readonly radius: number;
  /** The points whose parent may have changed. */
  private readonly doubtful: number[] = [];

  /** The tree's points must have their ρ, parent and δ. */
  constructor(
    private readonly tree: DynamicTree,
    cutoff: number,
  ) {
    this.search = new ParentSearch(tree);
    this.radius2 = squaredRadius(cutoff, tree.slots.metric);
    this.radius = Math.sqrt(this.radius2);
  }

  add(slot: number): void {
    const { tree } = this;
    tree.slots.rho[slot] = 1 + this.shift(tree.root, slot, 1);
    tree.slots.delta2[slot] = 0;
    tree.add(slot);
    this.search.link(slot);
    this.relink(NONE);
  }

  delete(slot: number): void {
    this.tree.delete(slot);
    this.shift(this.tree.root, slot, -1);
    this.relink(slot);
  }

  /** Adds `step` to ρ within the disc and notes the doubtful points. Returns how many points the disc holds. */
  private shift(node: Node, center: number, step: 1 | -1): number {
    const { tree, radius, radius2 } = this;
    const { slots } = tree;
    const { left, right, members, reach } = node;
    if (Math.sqrt(slots.gap2ToBox(center, node.box)) > (radius + reach) * (1 + SLACK) + UNDERFLOW) return 0;

    let inside = left ? this.shift(left, center, step) + this.shift(right!, center, step) : 0;
    const { rho, delta2, parent } = slots;
    for (let i = 0; i < members.length; i++) {
      const point = members[i];
      const gap2 = slots.gap2(center, point);
      if (gap2 <= radius2) {
        rho[point] += step;
        inside++;
      }
      const gap = Math.sqrt(gap2);
      const crossesRim = Math.abs(gap - radius) <= Math.sqrt(delta2[point]) + SLACK * (gap + radius) + UNDERFLOW;
      if (crossesRim || (step > 0 ? gap2 <= delta2[point] : parent[point] === center)) this.doubtful.push(point);
    }
    if (inside > 0) tree.markTop(node);
    return inside;
  }

  private relink(removed: number): void {
    const { parent } = this.tree.slots;
    for (const point of this.doubtful) this.search.link(point, parent[point] === removed ? NONE : parent[point]);
    this.doubtful.length = 0;
  }
}
