/**
 * DBSCANR, Algorithms 1 and 2 of "Feature weighting in DBSCAN using reverse nearest neighbours": a point is a core if at
 * least k others list it among their k nearest, and a cluster grows from a core to the cores that list it. O(nk) given
 * the graph, and a search for each point that is left over.
 */
import { mentionsIn } from '../../graph/edges';
import { everyoneOf, risingOrder } from '../../order';
import type { Run } from '../method';
import { afterGraph, graphFor } from './graphs';

export const dbscanr: Run = async (context, values) => {
  const { index } = context;
  const onProgress = afterGraph(context);
  const { count } = index;
  const { graph } = await graphFor(context, values);
  const { k, points } = graph;
  const { starts, items } = mentionsIn(graph, count);
  const negatedMentions = new Float64Array(count).map((_, point) => starts[point] - starts[point + 1]);
  const core = new Uint8Array(count).map((_, point) => +(-negatedMentions[point] >= k));
  const labels = new Int32Array(count).fill(-1);
  /** The seed of the last group that took a point. A core is taken only once. */
  const takenBy = new Int32Array(count).fill(-1);
  const group = new Int32Array(count);

  let wanted = Number(values.clusters) || Infinity;
  for (const seed of risingOrder(negatedMentions)) {
    if (!core[seed] || takenBy[seed] >= 0) continue;
    let size = 0;
    function take(point: number): void {
      takenBy[point] = seed;
      group[size++] = point;
    }
    take(seed);
    for (let next = 0; next < size; next++) {
      const member = group[next];
      if (member % 1024 === 0) await index.pause();
      if (!core[member]) continue;
      for (let i = starts[member]; i < starts[member + 1]; i++) {
        const lister = Math.floor(items[i] / k);
        if (core[lister] && takenBy[lister] < 0) take(lister);
      }
      for (let entry = member * k; entry < member * k + k; entry++) {
        if (!core[points[entry]] && takenBy[points[entry]] !== seed) take(points[entry]);
      }
    }
    if (size < k) continue;
    for (let i = 0; i < size; i++) labels[group[i]] = seed;
    if (--wanted === 0) break;
  }

  // The rest join the nearest *anchor*: a core of a group that was kept.
  const isAnchor = core.map((isCore, point) => (labels[point] >= 0 ? isCore : 0));
  const anchors = everyoneOf(count).filter((point) => isAnchor[point]);
  if (anchors.length === 0) {
    return { labels: labels.fill(0), core, notes: [`No group reached ${k} points, so all are put in one cluster.`] };
  }
  const nearestAnchor = await index.nearestAmong(anchors);
  for (let point = 0; point < count; point++) {
    if (point % 1024 === 0) onProgress(point / count);
    if (labels[point] >= 0) continue;
    // The list is in order, so only a point that lists no anchor needs a search.
    const listed = points.subarray(point * k, point * k + k).find((other) => isAnchor[other] === 1);
    labels[point] = labels[listed ?? nearestAnchor(point)];
    await index.pause();
  }
  return { labels, core };
};
