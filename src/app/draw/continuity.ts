/** What carries over from one frame of a drawing to the next, so that the picture changes only where the points do. */
import type { DependentTree } from '../../engine/peaks/dependent-tree';
import type { Extent } from '../../figures/axis';
import { LIGHT } from '../../figures/colours';

/** The frame before: each point's label, δ and each cluster's colour, and for each new point its old row or −1. */
export interface Before {
  labels: Int32Array;
  colours: Uint8Array;
  delta: Float64Array;
  was: Int32Array;
}

/**
 * Each cluster's colour. Centers hop from point to point as the density changes, so a colour goes to the cluster that
 * holds most of the points that had it. A new cluster takes a free colour, or its own in `fallback` if none is.
 */
export function inheritColours(before: Before, labels: Int32Array, fallback: Uint8Array): Uint8Array {
  const count = fallback.length;
  const shared = new Map<number, number>();
  // By cluster: the old cluster that its last row came from, and how many in a row did. That spares most look-ups.
  const [olds, runs] = [new Int32Array(count), new Int32Array(count)];
  function endRun(cluster: number): void {
    const pair = olds[cluster] * count + cluster;
    if (runs[cluster] > 0) shared.set(pair, (shared.get(pair) ?? 0) + runs[cluster]);
    runs[cluster] = 0;
  }
  for (let row = 0; row < labels.length; row++) {
    const old = before.was[row] < 0 ? -1 : before.labels[before.was[row]];
    const cluster = labels[row];
    if (old < 0 || cluster < 0) continue;
    if (old !== olds[cluster]) endRun(cluster);
    olds[cluster] = old;
    runs[cluster]++;
  }
  for (let cluster = 0; cluster < count; cluster++) endRun(cluster);
  const colours = fallback.slice();
  const [given, settled, used] = [new Set<number>(), new Set<number>(), new Set<number>()];
  for (const [pair] of [...shared].sort((a, b) => b[1] - a[1])) {
    const [old, cluster] = [Math.floor(pair / count), pair % count];
    if (given.has(old) || settled.has(cluster)) continue;
    given.add(old);
    settled.add(cluster);
    used.add((colours[cluster] = before.colours[old]));
  }
  const free = [...LIGHT.clusters.keys()].filter((colour) => !used.has(colour));
  for (let cluster = 0; cluster < count && free.length > 0; cluster++) {
    if (!settled.has(cluster)) colours[cluster] = free.shift()!;
  }
  return colours;
}

/**
 * The point that now stands for one picked by hand, or −1. A pick means a peak more than a point: if a neighbour has
 * overtaken it, or it has been erased, the pick passes to the top of the same peak. `distance` is from the old pick.
 */
export function heirOf(pick: number, before: Before, tree: DependentTree, distance: (row: number) => number): number {
  const { was, labels } = before;
  const belongs = (row: number): boolean => was[row] < 0 || labels[was[row]] === labels[pick];
  const reach = before.delta[pick] / 2;
  let heir = was.indexOf(pick);
  if (heir < 0) {
    let least = reach;
    for (let row = 0; row < was.length; row++)
      if (distance(row) < least && belongs(row)) [heir, least] = [row, distance(row)];
  }
  while (heir >= 0 && tree.delta[heir] < reach && belongs(tree.parent[heir])) heir = tree.parent[heir];
  return heir;
}

/** An axis that keeps its length until the values outgrow it or shrink to under half of it. */
export function steadyExtent(before: Extent | undefined, now: Extent, least: number): Extent {
  const needed = Math.max(now.max, least);
  if (!before) return { ...now, max: needed };
  return { ...now, max: needed <= before.max && needed > before.max / 2 ? before.max : 1.25 * needed };
}
