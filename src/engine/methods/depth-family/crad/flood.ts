/**
 * Algorithm 1 of "CRAD: Clustering with Robust Autocuts and Depth" and its DBSCAN hybrid, which differ only in how many
 * neighbours make a point a core. One range query for each point.
 */
import { everyoneOf } from '../../../order';
import type { TreeIndex } from '../../../spatial/spatial-index';
import { UnionFind } from '../../../union-find';
import { depthIn } from './cuts';

/** A neighbourhood is an open ball in the whitened index. This closed one holds it, also after rounding. */
const radiusFor = (cut: number): number => Math.sqrt(1 / cut - 1 + 1e-9) * (1 + 1e-9);

async function coresOf(index: TreeIndex, cuts: Float64Array, minPts: number): Promise<Uint8Array> {
  const core = new Uint8Array(index.count);
  if (minPts > index.count) return core;
  const depth = depthIn(index.space);
  const { k, points } = await index.neighbours(minPts - 1);
  return core.map((_, point) => +(depth(point, points[point * k + k - 1]) > cuts[point]));
}

/**
 * If `directed`, each unlabelled core in turn claims all the unlabelled ones that it leads to; otherwise two cores are
 * joined if either holds the other. Any other point joins the nearest core that holds it.
 */
export async function flood(
  index: TreeIndex,
  cuts: Float64Array,
  { minPts, directed }: { minPts: number; directed: boolean },
): Promise<{ labels: Int32Array; core: Uint8Array }> {
  const { count } = index;
  const core = await coresOf(index, cuts, minPts);
  const depth = depthIn(index.space);
  const sets = new UnionFind(count);
  const claimed = new Uint8Array(count);
  const holder = new Int32Array(count).fill(-1);
  for (let first = 0; first < count; first++) {
    if (!core[first] || claimed[first]) continue;
    claimed[first] = 1;
    for (const waiting = [first]; waiting.length > 0; await index.pause()) {
      const point = waiting.pop()!;
      const ball = index.within(point, radiusFor(cuts[point]));
      for (let i = 0; i < ball.length; i++) {
        const other = ball[i];
        if (claimed[other] && (directed || sets.find(other) === sets.find(point))) continue;
        if (depth(point, other) <= cuts[point]) continue;
        if (core[other]) {
          sets.union(point, other);
          if (!claimed[other]) waiting.push(other);
          claimed[other] = 1;
        } else {
          const rival = holder[other];
          if (rival < 0 || (index.distance(point, other) - index.distance(rival, other) || point - rival) < 0)
            holder[other] = point;
        }
      }
    }
  }
  const labels = everyoneOf(count).map((point) =>
    core[point] ? sets.find(point) : holder[point] < 0 ? -1 : sets.find(holder[point]),
  );
  return { labels, core };
}
