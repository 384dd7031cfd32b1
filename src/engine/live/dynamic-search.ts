/**
 * Answers the questions of a `Scan` from the dynamic tree. Unlike the main engine, it waits for nothing. A search costs
 * O(log n) in few dimensions, and the spanning tree O(n²).
 */
import { distanceIn, distanceOfGap, squaredRadius } from '../metric';
import type { Scan } from '../peaks/by-scan';
import { type Points, type Space, subsetOf } from '../points';
import { matrixScan } from '../spatial/matrix-scan';
import { keepingGraph } from '../spatial/search';
import { reachesIn, spanningTreeByScan } from '../spatial/spanning-tree';
import type { NeighbourGraph } from '../spatial/spatial-index';
import { DynamicTree, type Node } from './dynamic-tree';
import { ParentSearch } from './parent-search';
import { Slots } from './slots';

/** Hands over every other point whose squared gap `wants` takes, the nearer nodes first. */
function visitAround(
  tree: DynamicTree,
  point: number,
  wants: (gap2: number) => boolean,
  take: (gap2: number, other: number) => void,
): void {
  const { slots } = tree;
  function visit({ left, right, members }: Node): void {
    for (const other of members) {
      const gap2 = slots.gap2(point, other);
      if (other !== point && wants(gap2)) take(gap2, other);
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

/**
 * Fills `distances` with those to the nearest other points, rising. With `points`, it names them too, the lower number
 * first among equally near ones; that takes a look at all of those.
 */
function findNearest(tree: DynamicTree, point: number, distances: Float64Array, points?: Int32Array): void {
  const last = distances.fill(Infinity).length - 1;
  const precedes = (gap2: number, other: number, i: number): boolean =>
    gap2 < distances[i] || (gap2 === distances[i] && points !== undefined && other < points[i]);
  function take(gap2: number, other: number): void {
    if (!precedes(gap2, other, last)) return;
    let i = last;
    for (; i > 0 && precedes(gap2, other, i - 1); i--) {
      distances[i] = distances[i - 1];
      if (points) points[i] = points[i - 1];
    }
    distances[i] = gap2;
    if (points) points[i] = other;
  }
  visitAround(tree, point, (gap2) => precedes(gap2, -1, last), take);
  for (let i = 0; i <= last; i++) distances[i] = distanceOfGap(distances[i], tree.slots.metric);
}

/** The tree must be compact, and stay unchanged while this is used. `link` leaves ρ and the parents in its slots. */
export function dynamicScan(tree: DynamicTree): Scan {
  const { slots } = tree;
  const { length: count, dims, metric } = slots;
  const space: Points = { data: slots.data.subarray(0, count * dims), dims, metric };
  const distance = distanceIn(space);
  let last = { radius: NaN, squared: 0 };

  function neighbours(k: number): NeighbourGraph {
    const [points, distances] = [new Int32Array(count * k), new Float64Array(count * k)];
    for (let point = 0, at = 0; point < count; point++, at += k) {
      findNearest(tree, point, distances.subarray(at, at + k), points.subarray(at, at + k));
    }
    return { k, points, distances };
  }
  const scan: Scan = {
    space,
    count,
    distance,
    neighbours: keepingGraph(neighbours),
    spanningTree: (k) => spanningTreeByScan(distance, reachesIn(neighbours(Math.min(k, count - 1)), count)),
    among: (members) => (members.length === count ? scan : scanOf(subsetOf(space, members))),

    around: (point) => ({
      count,
      nearest(k) {
        const distances = new Float64Array(Math.min(k, count - 1));
        findNearest(tree, point, distances);
        return distances;
      },
      scan(radius, take) {
        if (radius !== last.radius) last = { radius, squared: squaredRadius(radius, metric) };
        const { squared } = last;
        visitAround(
          tree,
          point,
          (gap2) => gap2 <= squared,
          (gap2) => take(distanceOfGap(gap2, metric)),
        );
      },
    }),

    link(rho, mayBeParent) {
      slots.rho.set(rho);
      tree.markAllTops();
      const search = new ParentSearch(tree, mayBeParent);
      for (let point = 0; point < count; point++) search.link(point);
      return slots.read();
    },
  };
  return scan;
}

/** A scan of any points, for work that cannot wait for the pool. */
export const scanOf = (space: Space): Scan =>
  'matrix' in space ? matrixScan(space) : dynamicScan(new DynamicTree(new Slots(space)));
