/** Exact DBSCAN: "A Density-Based Algorithm for Discovering Clusters in Large Spatial Databases with Noise". */
import { UnionFind } from '../../union-find';
import type { Run } from '../method';

export const dbscan: Run = async ({ index, onProgress }, values) => {
  const { eps, minPts } = values as { eps: number; minPts: number };
  const core = Uint8Array.from(await index.countWithin(eps, (done) => onProgress(done / 4)), (n) => +(n >= minPts));
  const cores = [...core.keys()].filter((point) => core[point]);
  const labels = new Int32Array(index.count).fill(-1);
  if (cores.length === 0) return { labels, core };
  const sets = new UnionFind(index.count);
  for (const point of cores) {
    for (const other of index.within(point, eps)) if (core[other]) sets.union(point, other);
    onProgress(0.25 + (0.75 * point) / index.count);
    await index.pause();
  }
  const nearest = await index.nearestAmong(cores);
  for (let point = 0; point < index.count; point++) {
    const anchor = core[point] ? point : nearest(point);
    if (index.distance(point, anchor) <= eps) labels[point] = sets.find(anchor);
  }
  return { labels, core };
};
