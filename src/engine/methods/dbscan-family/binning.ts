/** Numbers the occupied cells of a grid in any number of dimensions, through a hash table. O(n·d) expected. */
import { InputError } from '../../input-error';
import { type Pace, repeat } from '../../pace';
import { pointCount, type Points } from '../../points';

export interface Grid {
  origin: Float64Array;
  side: number;
  /** The highest id on any axis: points beyond it are put there. */
  last?: number;
}

export interface Bins {
  /** Each point's cell. Cells are numbered in the order of their first points. */
  cellOf: Int32Array;
  /** The number of points in each cell. */
  sizes: Int32Array;
  /** Each cell's place in the grid. These are floats, so that no id overflows. */
  ids: Points;
}

/** Returns a function that bins the points. Its result is good until the next call. */
export function binner(points: Points): (grid: Grid, pace: Pace) => Promise<Bins> {
  const { data, dims } = points;
  const count = pointCount(points);
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * count)));
  const shift = Math.clz32(slots.length) + 1;
  const [cellOf, sizes, ids] = [new Int32Array(count), new Int32Array(count), new Float64Array(data.length)];
  const words = new Int32Array(ids.buffer);

  function areEqual(a: number, b: number): boolean {
    for (let k = 0; k < dims; k++) if (ids[a * dims + k] !== ids[b * dims + k]) return false;
    return true;
  }

  return async ({ origin, side, last = Infinity }, pace) => {
    slots.fill(-1);
    sizes.fill(0);
    let cells = 0;
    await repeat(count, pace, (point) => {
      // The id is written where a new cell's would go. Adding 0 turns −0 into 0.
      let hash = 0;
      for (let k = 0, at = cells * dims; k < dims; k++, at++) {
        ids[at] = Math.min(Math.floor((data[point * dims + k] - origin[k]) / side), last) + 0;
        hash = Math.imul(hash ^ (hash >>> 15) ^ words[2 * at] ^ words[2 * at + 1], 0x9e3779b1);
        if (!Number.isFinite(ids[at])) throw new InputError('eps is too small to lay a grid over these values.');
      }
      let slot = Math.imul(hash ^ (hash >>> 15), 0x735a2d97) >>> shift;
      while (slots[slot] >= 0 && !areEqual(slots[slot], cells)) slot = (slot + 1) & (slots.length - 1);
      if (slots[slot] < 0) slots[slot] = cells++;
      sizes[(cellOf[point] = slots[slot])]++;
    });
    return { cellOf, sizes: sizes.subarray(0, cells), ids: { data: ids.subarray(0, cells * dims), dims } };
  };
}
