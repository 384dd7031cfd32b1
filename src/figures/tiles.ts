/**
 * Counts millions of points into a raster's cells at a cost that follows the pixels, for the frames of a zoom. The
 * points are sorted into tiles, the leaves of a k-d tree, and each tile has a pyramid of grids that count its points. A
 * tile is drawn from its coarsest grid whose squares are no larger than a pixel, or else point by point. So every point
 * is counted, within a pixel of its own: nothing is sampled, and no outlier goes missing. About 14 bytes a point.
 */
import { inSlices, type Pause } from '../engine/pace';
import type { Projection, Raster } from './raster';

type Line = Pick<Projection, 'factor' | 'offset'>;
type Plot = Pick<Raster, 'width' | 'height'>;

/** The most points in a tile, unless they coincide. */
const TILE_POINTS = 2048;
/** The finest grid has 2^this squares a side. */
const FINEST = 4;
/** A square of a grid takes as long to draw as this many points. */
const SQUARE_COST = 2;
/** Coordinates are kept as whole numbers below this. The plot that the tiles are made for is the middle quarter. */
const SPAN = 2 ** 30;

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

interface Tile extends Box {
  from: number;
  to: number;
  /** The grids cover a square at the box's top left corner. */
  side: number;
  /** The grids of 1, 4, 16… squares, as many as `levels`. A square has its number of points, and the key of one. */
  grids: Int32Array;
  levels: number;
}

/** Where a level's grid starts, in squares. */
const startOf = (level: number): number => ((1 << (2 * level)) - 1) / 3;

/** Appends x, y and the key of each point that is within the span. Returns the new number of points. */
function append(
  points: Int32Array,
  count: number,
  [x, y]: Projection[],
  keyOf: Int32Array,
  from: number,
  to: number,
): number {
  for (let point = from; point < to; point++) {
    const across = x.values[point] * x.factor + x.offset;
    const down = y.values[point] * y.factor + y.offset;
    if (!(across >= 0 && across < SPAN && down >= 0 && down < SPAN)) continue;
    points[3 * count] = across;
    points[3 * count + 1] = down;
    points[3 * count++ + 2] = keyOf[point];
  }
  return count;
}

function widen(box: Box, points: Int32Array, from: number, to: number): void {
  let { left, top, right, bottom } = box;
  for (let at = 3 * from; at < 3 * to; at += 3) {
    if (points[at] < left) left = points[at];
    if (points[at] > right) right = points[at];
    if (points[at + 1] < top) top = points[at + 1];
    if (points[at + 1] > bottom) bottom = points[at + 1];
  }
  Object.assign(box, { left, top, right, bottom });
}

/** Moves the points at or below `cut` to `middle` onwards, without a branch, and returns where they end. */
function partition(points: Int32Array, axis: number, cut: number, middle: number, from: number, to: number): number {
  let low = 3 * middle;
  for (let at = 3 * from; at < 3 * to; at += 3) {
    const step = ((points[at + axis] - cut - 1) >> 31) & 3;
    const x = points[at];
    const y = points[at + 1];
    const key = points[at + 2];
    points[at] = points[low];
    points[at + 1] = points[low + 1];
    points[at + 2] = points[low + 2];
    points[low] = x;
    points[low + 1] = y;
    points[low + 2] = key;
    low += step;
  }
  return low / 3;
}

function tileOf(points: Int32Array, box: Box, from: number, to: number): Tile {
  const { left, top, right, bottom } = box;
  const side = Math.max(right - left, bottom - top) + 1;
  if (side === 1) {
    return {
      left,
      top,
      right,
      bottom,
      from,
      to,
      side,
      grids: Int32Array.of(to - from, points[3 * from + 2]),
      levels: 1,
    };
  }
  let levels = 0;
  while (levels <= FINEST && SQUARE_COST * 4 ** levels < to - from) levels++;
  const grids = new Int32Array(2 * startOf(levels));
  const add = (level: number, column: number, row: number, count: number, key: number): void => {
    const at = 2 * (startOf(level) + (row << level) + column);
    grids[at] += count;
    grids[at + 1] = key;
  };
  const scale = 2 ** (levels - 1) / side;
  for (let at = 3 * from; levels > 0 && at < 3 * to; at += 3) {
    add(levels - 1, ((points[at] - left) * scale) | 0, ((points[at + 1] - top) * scale) | 0, 1, points[at + 2]);
  }
  for (let level = levels - 1; level > 0; level--) {
    for (let square = 0, at = 2 * startOf(level); square < 1 << (2 * level); square++, at += 2) {
      if (grids[at] > 0) add(level - 1, (square % (1 << level)) >> 1, square >> (level + 1), grids[at], grids[at + 1]);
    }
  }
  return { left, top, right, bottom, from, to, side, grids, levels };
}

export class Tiles {
  private constructor(
    private readonly points: Int32Array,
    private readonly tiles: Tile[],
    /** From the points' values to the coordinates that are kept. */
    private readonly lines: Line[],
    private readonly hasAll: boolean,
  ) {}

  /** `whole` takes the points to a plot of 1 by 1 pixels that is zoomed out. O(n log n). */
  static async of(whole: Projection[], keyOf: Int32Array, pause: Pause): Promise<Tiles> {
    const lines = whole.map(({ values, factor, offset }) => ({
      values,
      factor: (factor * SPAN) / 4,
      offset: ((offset + 1.5) * SPAN) / 4,
    }));
    const points = new Int32Array(3 * keyOf.length);
    let count = 0;
    await inSlices(0, keyOf.length, pause, (from, to) => (count = append(points, count, lines, keyOf, from, to)));

    const tiles: Tile[] = [];
    for (const waiting = count > 0 ? [[0, count]] : []; waiting.length > 0;) {
      const [start, end] = waiting.pop()!;
      const box = { left: SPAN - 1, top: SPAN - 1, right: 0, bottom: 0 };
      await inSlices(start, end, pause, (from, to) => widen(box, points, from, to));
      const [wide, high] = [box.right - box.left, box.bottom - box.top];
      if (end - start <= TILE_POINTS || wide + high === 0) {
        tiles.push(tileOf(points, box, start, end));
        continue;
      }
      const [axis, cut] = wide > high ? [0, box.left + (wide >> 1)] : [1, box.top + (high >> 1)];
      let middle = start;
      await inSlices(start, end, pause, (from, to) => (middle = partition(points, axis, cut, middle, from, to)));
      waiting.push([middle, end], [start, middle]);
    }
    return new Tiles(points, tiles, lines, count === keyOf.length);
  }

  /** Adds the points to a raster's cells. Returns false, having added none, if some in view may lie beyond the span. */
  count(cells: Int32Array, plot: Plot, view: Line[]): boolean {
    const [x, y] = view.map(({ factor, offset }, k): Line => {
      const scale = factor / this.lines[k].factor;
      return { factor: scale, offset: offset - this.lines[k].offset * scale };
    });
    const spans = ({ factor, offset }: Line, length: number): boolean =>
      offset <= 0 && SPAN * factor + offset >= length;
    if (!this.hasAll && !(spans(x, plot.width) && spans(y, plot.height))) return false;

    const scale = Math.max(x.factor, y.factor);
    for (const tile of this.tiles) {
      if ((tile.right + 1) * x.factor + x.offset < 0 || tile.left * x.factor + x.offset >= plot.width) continue;
      if ((tile.bottom + 1) * y.factor + y.offset < 0 || tile.top * y.factor + y.offset >= plot.height) continue;
      const level = tile.side === 1 ? 0 : Math.max(0, Math.ceil(Math.log2(tile.side * scale)));
      if (level < tile.levels) countSquares(cells, plot, tile, level, x, y);
      else countPoints(cells, plot, this.points, tile, x, y);
    }
    return true;
  }
}

function addTo(cells: Int32Array, plot: Plot, column: number, row: number, count: number, key: number): void {
  if (count === 0 || column < 0 || row < 0 || column >= plot.width || row >= plot.height) return;
  const cell = 2 * (row * plot.width + column);
  cells[cell] += count;
  cells[cell + 1] = key;
}

function countPoints(cells: Int32Array, plot: Plot, points: Int32Array, { from, to }: Tile, x: Line, y: Line): void {
  const [xFactor, yFactor] = [x.factor, y.factor];
  // The 1 makes cutting off the fraction round down at the plot's edge, too.
  const [xOffset, yOffset] = [x.offset + xFactor / 2 + 1, y.offset + yFactor / 2 + 1];
  for (let at = 3 * from; at < 3 * to; at += 3) {
    const column = ((points[at] * xFactor + xOffset) | 0) - 1;
    addTo(cells, plot, column, ((points[at + 1] * yFactor + yOffset) | 0) - 1, 1, points[at + 2]);
  }
}

/** A square's points are shared among the pixels that it overlaps, by area. Giving all to one would show as moiré. */
function countSquares(cells: Int32Array, plot: Plot, tile: Tile, level: number, x: Line, y: Line): void {
  const { grids } = tile;
  const squares = 1 << level;
  const [wide, high] = [(tile.side * x.factor) / squares, (tile.side * y.factor) / squares];
  const [left, top] = [tile.left * x.factor + x.offset, tile.top * y.factor + y.offset];
  for (let down = 0, at = 2 * startOf(level); down < squares; down++) {
    const row = Math.floor(top + down * high) | 0;
    const upperShare = Math.min(1, (row + 1 - top) / high - down);
    for (let across = 0; across < squares; across++, at += 2) {
      const count = grids[at];
      if (count === 0) continue;
      const key = grids[at + 1];
      const column = Math.floor(left + across * wide) | 0;
      const leftShare = (column + 1 - left) / wide - across;
      const onLeft = leftShare < 1 ? (count * leftShare + 0.5) | 0 : count;
      const upperLeft = (onLeft * upperShare + 0.5) | 0;
      const upperRight = ((count - onLeft) * upperShare + 0.5) | 0;
      addTo(cells, plot, column, row, upperLeft, key);
      addTo(cells, plot, column + 1, row, upperRight, key);
      addTo(cells, plot, column, row + 1, onLeft - upperLeft, key);
      addTo(cells, plot, column + 1, row + 1, count - onLeft - upperRight, key);
    }
  }
}
