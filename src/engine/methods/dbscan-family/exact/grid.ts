/**
 * The cells of "GriT-DBSCAN: A spatial clustering algorithm for very large databases": a grid whose diagonal is eps.
 * The occupied cells are sorted by their ids, and that list serves as the paper's grid tree. Near-linear time in few
 * dimensions, and exponential in their number.
 */
import { straightRadius } from '../../../metric';
import { everyoneOf, radixSort } from '../../../order';
import { pointCount, type Points } from '../../../points';
import { boxOf } from '../box';
import type { Cells, ForNear } from './cells';
import { fastMerging } from './fast-merging';

const MOST_CELLS_ON_AXIS = 2 ** 30;
/** Covers the rounding of an id of that size. */
const SHRINK = 1 - 1e-5;

/** The points by their cells' ids, with the first axis counting most. As many axes as fit share one key. */
function sortByCell(ids: Int32Array, extents: Float64Array): Int32Array {
  const dims = extents.length;
  const keys = new Uint32Array(ids.length / dims);
  const order = everyoneOf(keys.length);
  for (let end = dims, first = dims; end > 0; end = first) {
    for (let span = 1; first > 0 && span * extents[first - 1] <= 2 ** 32;) span *= extents[--first];
    for (let i = 0; i < keys.length; i++) {
      let key = 0;
      for (let k = first; k < end; k++) key = key * extents[k] + ids[order[i] * dims + k];
      keys[i] = key;
    }
    radixSort(keys, order);
  }
  return order;
}

/** `ids` are those of the sorted cells. The nearest cells come first. */
export function nearCells(ids: Int32Array, dims: number): ForNear {
  const count = ids.length / dims;
  const window = Math.floor(Math.sqrt(dims)) + 1;
  // For each cell and axis, where the cells end that share its id up to that axis: a node of the grid tree.
  const ends = new Int32Array(ids.length);
  for (let cell = count - 1; cell >= 0; cell--) {
    for (let k = 0, at = cell * dims, shared = cell + 1 < count; k < dims; k++, at++) {
      shared &&= ids[at] === ids[at + dims];
      ends[at] = shared ? ends[at + dims] : cell + 1;
    }
  }
  const [listed, offsets] = [new Int32Array(count), new Int32Array(count)];
  let [home, length] = [0, 0];

  /** `offset` is the least squared distance, in cell sides, that the axes before `k` add. */
  function descend(k: number, from: number, to: number, offset: number): void {
    const id = ids[home * dims + k];
    for (let above = to; from < above;) {
      const middle = (from + above) >>> 1;
      if (ids[middle * dims + k] < id - window) from = middle + 1;
      else above = middle;
    }
    for (let cell = from; cell < to && ids[cell * dims + k] <= id + window; cell = ends[cell * dims + k]) {
      const gap = Math.max(Math.abs(ids[cell * dims + k] - id) - 1, 0);
      if (offset + gap * gap > dims) continue;
      if (k + 1 < dims) descend(k + 1, cell, ends[cell * dims + k], offset + gap * gap);
      else if (cell !== home) {
        listed[length] = cell;
        offsets[length++] = offset + gap * gap;
      }
    }
  }

  return (cell, visit, half) => {
    home = cell;
    length = 0;
    descend(0, half ? cell : 0, count, 0);
    for (let offset = 0; offset <= dims; offset++) {
      for (let i = 0; i < length; i++) if (offsets[i] === offset && !visit(listed[i])) return;
    }
  };
}

/** Undefined if eps is too small a part of the points' width. The metric must be one that `followsStraightLines`. */
export function gridCells(points: Points, eps: number): Cells | undefined {
  const { data, dims } = points;
  const count = pointCount(points);
  const side = (straightRadius(points, eps) / Math.sqrt(dims)) * SHRINK;
  const { low, high, width } = boxOf(points);
  if (!(width / side < MOST_CELLS_ON_AXIS)) return undefined;

  const ids = new Int32Array(data.length);
  for (let at = 0; at < data.length; at += dims) {
    for (let k = 0; k < dims; k++) ids[at + k] = Math.floor((data[at + k] - low[k]) / side);
  }
  const items = sortByCell(
    ids,
    high.map((x, k) => Math.floor((x - low[k]) / side) + 1),
  );
  const [starts, cellIds] = [new Int32Array(count + 1), new Int32Array(data.length)];
  let cells = 0;
  for (let i = 0; i < count; i++) {
    const at = items[i] * dims;
    let same = cells > 0;
    for (let k = 0; k < dims && same; k++) same = ids[at + k] === cellIds[(cells - 1) * dims + k];
    if (same) continue;
    for (let k = 0; k < dims; k++) cellIds[cells * dims + k] = ids[at + k];
    starts[cells++] = i;
  }
  starts[cells] = count;
  return {
    starts: starts.subarray(0, cells + 1),
    items,
    forNear: nearCells(cellIds.subarray(0, cells * dims), dims),
    touch: fastMerging(points, eps),
  };
}
