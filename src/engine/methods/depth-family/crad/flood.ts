/**
 * Algorithm 1 of "CRAD: Clustering with Robust Autocuts and Depth" and its DBSCAN hybrid, which differ only in how many
 * neighbours make a point a core. Two range queries for each point.
 */
import type { TreeIndex } from '../../../spatial/spatial-index';
import { UnionFind } from '../../../union-find';
import { everyoneOf } from '../stages';
import { depthIn } from './cuts';

/** The point and all that are deeper from it than the cut: an open ball in the whitened index. */
export function neighbourhoodOf(index: TreeIndex, point: number, cut: number): Int32Array {
  const depth = depthIn(index.space);
  const ball = index.within(point, Math.sqrt(1 / cut - 1 + 1e-9) * (1 + 1e-9));
  return ball.filter((other) => other === point || depth(point, other) > cut);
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
  const core = new Uint8Array(count);
  for (let point = 0; point < count; point++) {
    core[point] = +(neighbourhoodOf(index, point, cuts[point]).length >= minPts);
    await index.pause();
  }
  const sets = new UnionFind(count);
  const claimed = new Uint8Array(count);
  const holder = new Int32Array(count).fill(-1);
  for (let first = 0; first < count; first++) {
    if (!core[first] || claimed[first]) continue;
    claimed[first] = 1;
    for (const waiting = [first]; waiting.length > 0; await index.pause()) {
      const point = waiting.pop()!;
      for (const other of neighbourhoodOf(index, point, cuts[point])) {
        if (core[other]) {
          if (!directed || !claimed[other]) sets.union(point, other);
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
