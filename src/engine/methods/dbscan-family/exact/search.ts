/** DBSCAN as three steps, each of which needs only linear memory, whatever the radius. */
import { during, type Pace } from '../../../pace';
import type { UnionFind } from '../../../union-find';

/** For one radius. `core` holds 1 for a core, and is the same for equal points. */
export interface Search {
  cores(minPts: number, pace: Pace): Promise<Uint8Array>;
  /** For each core a number that it shares with the cores that it is linked to; −1 for other points. */
  components(core: Uint8Array, pace: Pace): Promise<Int32Array>;
  /** For each other point the nearest core within the radius (of several, the first); else −1. */
  anchors(core: Uint8Array, pace: Pace): Promise<Int32Array>;
}

export const labelsOf = (sets: UnionFind, core: Uint8Array): Int32Array =>
  new Int32Array(core.length).map((_, point) => (core[point] ? sets.find(point) : -1));

/** Gives each point that has an anchor its anchor's label. */
export function attach(labels: Int32Array, anchors: Int32Array): Int32Array {
  for (let point = 0; point < labels.length; point++) if (anchors[point] >= 0) labels[point] = labels[anchors[point]];
  return labels;
}

export async function clusterBy(
  search: Search,
  minPts: number,
  pace: Pace,
  borders = true,
): Promise<{ labels: Int32Array; core: Uint8Array }> {
  const core = await search.cores(minPts, during(pace, 0, 0.4));
  const labels = await search.components(core, during(pace, 0.4, 0.85));
  if (borders) attach(labels, await search.anchors(core, during(pace, 0.85, 1)));
  return { labels, core };
}
