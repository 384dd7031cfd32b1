/**
 * An index of many points in many dimensions that builds its k-d tree only if asked. Their neighbours are found without
 * it (principal/), in a fifth of the memory.
 */
import { distanceFor, distanceOfGap } from '../metric';
import { everyoneOf } from '../order';
import { pointCount, type Points, subsetOf } from '../points';
import { checkWidth, isWideFor } from './kd-tree';
import type { Subset } from './principal/coded';
import { quickestNeighbours } from './principal/quickest';
import type { IndexHost, TreeIndex, WideIndex } from './spatial-index';
import { computeGraph } from './tree-graph';

function widen(least: Float64Array, most: Float64Array, point: Float64Array): void {
  for (let k = 0; k < point.length; k++) {
    const x = point[k];
    if (x < least[k]) least[k] = x;
    if (x > most[k]) most[k] = x;
  }
}

/** The longest side of the box around the points. */
function widthOf({ data, dims }: Points): number {
  const [least, most] = [data.slice(0, dims), data.slice(0, dims)];
  for (let at = 0; at < data.length; at += dims) widen(least, most, data.subarray(at, at + dims));
  return most.reduce((width, x, k) => Math.max(width, x - least[k]), 0);
}

/** Like `subsetOf`, but the coordinates are copied only if they are read. */
function viewOf({ points, rows }: Subset): Points {
  const { dims, metric, weights } = points;
  let copy: Points | undefined;
  return {
    dims,
    metric,
    weights: weights && Float64Array.from(rows, (row) => weights[row]),
    get data() {
      return (copy ??= subsetOf(points, rows)).data;
    },
  };
}

function indexOfSubset(subset: Subset, space: Points, host: IndexHost, build: () => Promise<TreeIndex>): WideIndex {
  const { points, rows } = subset;
  const { data, dims } = points;
  const between = distanceFor(points);
  let tree: Promise<TreeIndex> | undefined;
  const built = (): Promise<TreeIndex> => (tree ??= build());
  return {
    ...host,
    space,
    count: rows.length,
    built,
    distance: (a, b) => between(data, rows[a] * dims, data, rows[b] * dims),
    spanningTree: async (k, onProgress) => (await built()).spanningTree(k, onProgress),

    async neighbours(k, onProgress, onApproximate) {
      const graph =
        k > 0 && (await quickestNeighbours(await host.spareRunner(), subset, k, { onProgress, onApproximate }));
      if (graph) return graph;
      const { runner, tree } = await built();
      return computeGraph(runner, tree, k, onProgress);
    },

    async among(members) {
      const own = { points, rows: Int32Array.from(members, (member) => rows[member]) };
      if (!isWideFor(points, members.length)) return host.indexOf(subsetOf(points, own.rows));
      const view = viewOf(own);
      return indexOfSubset(own, view, host, () => host.indexOf(view));
    },
  };
}

/** `build` makes the index with the tree. */
export function wideIndex(points: Points, host: IndexHost, build: () => Promise<TreeIndex>): WideIndex {
  const width = widthOf(points);
  checkWidth(width);
  const index = indexOfSubset({ points, rows: everyoneOf(pointCount(points)) }, points, host, build);
  return { ...index, width: distanceOfGap(width * width, points.metric) };
}
