/**
 * DBSCAN's steps over cells whose points are all neighbours of each other, as grids and nets give them. A full cell is
 * all core without measuring, and one close pair links two cells. A cell may be a single point.
 */
import { everyoneOf, risingOrder } from '../../../order';
import { type Pace, repeat } from '../../../pace';
import { grouped, type Groups } from '../../../spatial/grouping';
import { UnionFind } from '../../../union-find';
import type { Distance } from '../../measured';
import type { Search } from './search';

/**
 * Visits the other cells that may hold a neighbour of a cell's points, until `visit` returns false. With `half`, a pair
 * of cells is visited from only one of its two sides.
 */
export type ForNear = (cell: number, visit: (other: number) => boolean, half: boolean) => void;

export interface Cells extends Groups {
  forNear: ForNear;
  /** Whether two lists of points have a pair within the radius, where that can be told without trying all pairs. */
  touch?: (a: Int32Array, b: Int32Array) => boolean;
}

/** Only the points with a 1 in `wanted` are answered for. */
export interface CellSearch extends Search {
  cores(minPts: number, pace: Pace, wanted?: Uint8Array): Promise<Uint8Array>;
  anchors(core: Uint8Array, pace: Pace, wanted?: Uint8Array): Promise<Int32Array>;
}

/** Up to this many pairs, trying them all is quicker than `touch`. */
const FEW_PAIRS = 400;

export function singleCells(count: number, forNear: ForNear): Cells {
  const starts = everyoneOf(count + 1);
  return { starts, items: starts.subarray(0, count), forNear };
}

export const everyOther =
  (count: number): ForNear =>
  (cell, visit, half) => {
    for (let other = half ? cell + 1 : 0; other < count; other++) if (other !== cell && !visit(other)) return;
  };

export function cellSearch({ starts, items, forNear, touch }: Cells, distance: Distance, radius: number): CellSearch {
  const [count, cellCount] = [items.length, starts.length - 1];

  async function cores(minPts: number, pace: Pace, wanted?: Uint8Array): Promise<Uint8Array> {
    const core = new Uint8Array(count);
    // The points of the cell at hand that have too few neighbours so far, and how many they have.
    const [open, found] = [0, 1].map(() => new Int32Array(Math.min(minPts, count)));
    let openCount = 0;
    function countIn(cell: number): boolean {
      for (let o = openCount - 1; o >= 0; o--) {
        for (let i = starts[cell]; i < starts[cell + 1] && found[o] < minPts; i++) {
          if (distance(open[o], items[i], radius) <= radius) found[o]++;
        }
        if (found[o] < minPts) continue;
        core[open[o]] = 1;
        open[o] = open[--openCount];
        found[o] = found[openCount];
      }
      return openCount > 0;
    }
    await repeat(cellCount, pace, (cell) => {
      const full = starts[cell + 1] - starts[cell] >= minPts;
      openCount = 0;
      for (let i = starts[cell]; i < starts[cell + 1]; i++) {
        if (wanted && !wanted[items[i]]) continue;
        if (full) core[items[i]] = 1;
        else [open[openCount], found[openCount++]] = [items[i], 0];
      }
      if (countIn(cell)) forNear(cell, countIn, false);
    });
    return core;
  }

  const coresByCell = async (core: Uint8Array): Promise<Groups> =>
    core.includes(0)
      ? grouped(cellCount, (add) => {
          for (let cell = 0; cell < cellCount; cell++) {
            for (let i = starts[cell]; i < starts[cell + 1]; i++) if (core[items[i]]) add(cell, items[i]);
          }
        })
      : { starts, items };

  async function components(core: Uint8Array, pace: Pace): Promise<Int32Array> {
    const { starts: from, items: members } = await coresByCell(core);
    const sizes = new Float64Array(cellCount).map((_, cell) => from[cell + 1] - from[cell]);
    function areLinked(a: number, b: number): boolean {
      if (touch && sizes[a] * sizes[b] > FEW_PAIRS) {
        return touch(members.subarray(from[a], from[a + 1]), members.subarray(from[b], from[b + 1]));
      }
      for (let i = from[a]; i < from[a + 1]; i++) {
        for (let j = from[b]; j < from[b + 1]; j++) if (distance(members[i], members[j], radius) <= radius) return true;
      }
      return false;
    }
    const sets = new UnionFind(cellCount);
    // Small cells first: their tests are cheap, and they spare the large ones many.
    const order = risingOrder(sizes);
    let cell = 0;
    function link(other: number): boolean {
      if (sizes[other] > 0 && sets.find(cell) !== sets.find(other) && areLinked(cell, other)) sets.union(cell, other);
      return true;
    }
    await repeat(cellCount, pace, (rank) => {
      cell = order[rank];
      if (sizes[cell] > 0) forNear(cell, link, true);
    });
    const labels = new Int32Array(count).fill(-1);
    for (let c = 0; c < cellCount; c++) for (let i = from[c]; i < from[c + 1]; i++) labels[members[i]] = sets.find(c);
    return labels;
  }

  async function anchors(core: Uint8Array, pace: Pace, wanted?: Uint8Array): Promise<Int32Array> {
    const anchor = new Int32Array(count).fill(-1);
    if (!core.includes(0) || !core.includes(1)) return anchor;
    const { starts: from, items: members } = await coresByCell(core);
    const least = new Float64Array(count).fill(radius);
    let open: number[] = [];
    function offer(cell: number): boolean {
      for (let j = from[cell]; j < from[cell + 1]; j++) {
        for (const point of open) {
          const d = distance(point, members[j], least[point]);
          if (d > least[point] || (d === least[point] && anchor[point] >= 0 && anchor[point] < members[j])) continue;
          least[point] = d;
          anchor[point] = members[j];
        }
      }
      return true;
    }
    await repeat(cellCount, pace, (cell) => {
      open = [];
      for (let i = starts[cell]; i < starts[cell + 1]; i++) {
        if (!core[items[i]] && (!wanted || wanted[items[i]])) open.push(items[i]);
      }
      if (open.length > 0 && offer(cell)) forNear(cell, offer, false);
    });
    return anchor;
  }

  return { cores, components, anchors };
}
