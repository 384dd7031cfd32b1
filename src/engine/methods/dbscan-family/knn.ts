/**
 * "KNN-DBSCAN: a DBSCAN in high dimensions": DBSCAN's cores, linked only to their minPts − 1 nearest others. O(n · minPts)
 * time and memory once the neighbour graph is built.
 */
import { during, repeat } from '../../pace';
import { approximateNeighbours } from '../../spatial/approximate/neighbours';
import { UnionFind } from '../../union-find';
import { paceOf, type Run } from '../method';
import { attach, labelsOf } from './exact/search';

/** With fewer points for a core, the graph falls apart inside clusters. */
const LEAST_SOUND_MIN_PTS = 5;

export const knnDbscan: Run = async (context, values) => {
  const { eps, minPts } = values as Record<string, number>;
  const { index, random } = context;
  const { count } = index;
  const [anchors, core] = [new Int32Array(count).fill(-1), new Uint8Array(count)];
  if (minPts > count) return { labels: anchors, core };

  const k = minPts - 1;
  const { onProgress } = during(paceOf(context), 0, 0.9);
  const { points, distances } = await (values.graph === 'exact'
    ? index.neighbours(k, onProgress)
    : approximateNeighbours(index, k, random, onProgress));
  for (let point = 0; point < count; point++) core[point] = +(k === 0 || distances[point * k + k - 1] <= eps);

  const sets = new UnionFind(count);
  await repeat(count, during(paceOf(context), 0.9, 1), (point) => {
    for (let at = point * k; at < point * k + k && distances[at] <= eps && anchors[point] < 0; at++) {
      if (!core[points[at]]) continue;
      if (core[point]) sets.union(point, points[at]);
      else anchors[point] = points[at];
    }
  });
  const labels = attach(labelsOf(sets, core), anchors);
  const warning = `With minPts below ${LEAST_SOUND_MIN_PTS}, clusters tend to fall into pieces whatever eps is.`;
  return { labels, core, notes: minPts < LEAST_SOUND_MIN_PTS ? [warning] : [] };
};
