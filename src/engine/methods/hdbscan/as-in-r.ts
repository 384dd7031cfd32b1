/**
 * The two ways in which R's dbscan package departs from the paper. They matter where `minPts` is small.
 * - Under mutual reachability many edges tie. It cuts them one at a time, in the order of Prim's algorithm from the first
 *   row. That order depends on every tied edge, not only on those of the spanning tree, so it takes O(n²).
 * - A point counts towards its cluster's stability for as long as it has any link, also after its group has left.
 */
import { everyoneOf, risingOrder } from '../../order';
import { type Pace, repeat } from '../../pace';
import type { SpanningTree } from '../../spatial/spanning-tree';
import { condense, type CondensedTree } from './condensed-tree';

type Distance = (a: number, b: number) => number;

/**
 * Links each point to the one met before it; of equally near points, the lower row is met first. At every level, that
 * connects the same sets as the spanning tree.
 */
async function primChain(distance: Distance, reach: Float64Array, pace: Pace): Promise<SpanningTree> {
  const [met, steps] = [new Int32Array(reach.length), new Float64Array(reach.length - 1)];
  const [waiting, lightest] = [everyoneOf(reach.length).subarray(1), new Float64Array(reach.length).fill(Infinity)];
  await repeat(steps.length, pace, (step) => {
    const [newest, left] = [met[step], steps.length - step];
    let [next, least] = [0, Infinity];
    for (let i = 0; i < left; i++) {
      const point = waiting[i];
      const floor = Math.max(reach[newest], reach[point]);
      if (floor < lightest[point])
        lightest[point] = Math.min(lightest[point], Math.max(floor, distance(newest, point)));
      if (lightest[point] >= least) continue;
      least = lightest[point];
      next = i;
    }
    met[step + 1] = waiting[next];
    steps[step] = least;
    waiting.copyWithin(next, next + 1, left);
  });
  const order = risingOrder(steps);
  return {
    reach,
    from: order.map((step) => met[step]),
    to: order.map((step) => met[step + 1]),
    weight: Float64Array.from(order, (step) => steps[step]),
  };
}

export async function condenseAsR(
  distance: Distance,
  reach: Float64Array,
  leastSize: number,
  pace: Pace,
): Promise<CondensedTree> {
  const chain = await primChain(distance, reach, pace);
  const tree = condense(chain, leastSize, true);
  const ends = new Float64Array(tree.clusters.length).fill(Infinity);
  for (const { parent, birth } of tree.clusters.slice(0, -1)) ends[parent] = birth;
  // The edges rise, so a point's lightest is the last to be written.
  for (let e = chain.weight.length - 1; e >= 0; e--) {
    for (const point of [chain.from[e], chain.to[e]])
      tree.exits[point] = Math.min(1 / chain.weight[e], ends[tree.clusterOf[point]]);
  }
  return tree;
}
