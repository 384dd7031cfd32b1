/**
 * ρ, δ and parents from scratch on the dynamic tree, for the settings that are not kept up to date edit by edit. Unlike
 * the main engine, this runs without waiting for anything. O(n log n) in few dimensions, and O(n²) for path δ.
 */
import { distanceIn, distanceOfGap, squaredRadius } from '../metric';
import { capInfinite } from '../peaks/density';
import { isWithinDelta, pathDeltas } from '../peaks/path';
import type { ResolvedDensity, ResolvedSettings } from '../peaks/settings';
import { spanningTreeByScan } from '../spatial/spanning-tree';
import type { DynamicTree, Node } from './dynamic-tree';
import { ParentSearch } from './parent-search';

/** Hands over the squared gap to every other point that `wants` takes, the nearer nodes first. */
function scan(tree: DynamicTree, point: number, wants: (gap2: number) => boolean, take: (gap2: number) => void): void {
  const { slots } = tree;
  function visit({ left, right, members }: Node): void {
    for (const other of members) {
      const gap2 = slots.gap2(point, other);
      if (other !== point && wants(gap2)) take(gap2);
    }
    if (!left || !right) return;
    const toLeft = slots.gap2ToBox(point, left.box);
    const toRight = slots.gap2ToBox(point, right.box);
    if (toLeft <= toRight && wants(toLeft)) visit(left);
    if (wants(toRight)) visit(right);
    if (toLeft > toRight && wants(toLeft)) visit(left);
  }
  visit(tree.root);
}

/** The distances to the k nearest other points, or to all if there are fewer, rising. */
function nearestDistances(tree: DynamicTree, point: number, k: number): number[] {
  const gaps = Array<number>(Math.min(k, tree.root.size - 1)).fill(Infinity);
  function take(gap2: number): void {
    let i = gaps.length - 1;
    for (; i > 0 && gaps[i - 1] > gap2; i--) gaps[i] = gaps[i - 1];
    gaps[i] = gap2;
  }
  scan(tree, point, (gap2) => gap2 < gaps[gaps.length - 1], take);
  return gaps.map((gap2) => distanceOfGap(gap2, tree.slots.metric));
}

function densityOf(tree: DynamicTree, settings: ResolvedDensity): (point: number) => number {
  const { metric, length } = tree.slots;
  if (settings.density === 'knn') {
    return (point) => 1 / nearestDistances(tree, point, settings.k).reduce((sum, distance) => sum + distance, 0);
  }
  function sumWithin(point: number, radius2: number, term: (gap2: number) => number): number {
    let sum = 0;
    scan(
      tree,
      point,
      (gap2) => gap2 <= radius2,
      (gap2) => (sum += term(gap2)),
    );
    return sum;
  }
  const { cutoff } = settings;
  const radius2 = squaredRadius(cutoff, metric);
  if (settings.density === 'cutoff') return (point) => 1 + sumWithin(point, radius2, () => 1);

  // All dropped terms together are under 1e-7 of the nearest point's term.
  const beyond = cutoff * Math.sqrt(Math.log(1e7 * length));
  const term = (gap2: number): number => Math.exp(-((distanceOfGap(gap2, metric) / cutoff) ** 2));
  return (point) => {
    const [nearest = 0] = nearestDistances(tree, point, 1);
    // Sums that differ only in the order of their terms must tie, so that the id decides.
    return Number(sumWithin(point, squaredRadius(Math.hypot(nearest, beyond), metric), term).toPrecision(11));
  };
}

/** The tree must be compact and hold a point. Leaves ρ and the parents in the slots, and returns δ if it is a path's. */
export function recompute(tree: DynamicTree, settings: ResolvedSettings): Float64Array | undefined {
  const { slots } = tree;
  const rho = slots.rho.subarray(0, slots.length);
  const density = densityOf(tree, settings);
  for (let point = 0; point < rho.length; point++) rho[point] = density(point);
  capInfinite(rho);
  tree.markAllTops();

  function linkAll(search: ParentSearch): undefined {
    for (let point = 0; point < rho.length; point++) search.link(point);
  }
  if (settings.delta === 'direct') return linkAll(new ParentSearch(tree));

  const reach = rho.map((_, point) => nearestDistances(tree, point, settings.k).at(-1) ?? 0);
  const path = pathDeltas(spanningTreeByScan(distanceIn(slots), reach), (a, b) => slots.isDenser(a, b));
  linkAll(new ParentSearch(tree, (other, point) => isWithinDelta(path, other, point)));
  return path.delta;
}
