/** A drawing is a value: every edit makes a new one, and undo goes back to an old one. */
import type { Selection } from '../../engine/peaks/selection';
import { type Domain, extentOf } from '../../figures/axis';
import type { KeyedPoints } from './follower/follower';

/** Each frame sends, sorts and draws every point, and beyond this many the pen would lag. */
export const MAX_POINTS = 100_000;

/** A column's value v is drawn at (v − origin) / unit. */
export interface Column {
  title: string;
  origin: number;
  unit: number;
}

export type Box = [Domain, Domain];
export type Place = [x: number, y: number];

/** Rows that are being played. Those before `position` have arrived. */
export interface Stream {
  rows: Float64Array;
  position: number;
  window: number;
}

export interface Drawing extends KeyedPoints {
  name: string;
  /** The same object for as long as the drawing descends from the same start. */
  columns: [Column, Column];
  /** What the canvas shows. It does not follow the points, so that nothing slides under the pen. */
  box: Box;
  /** Its picks are keys, not rows. null: the suggested one. */
  selection: Selection | null;
  /** The selection was not made here, so the first edit may put a δmin in its place. */
  provisional?: boolean;
  stream?: Stream;
}

let nextKey = 0;
export const newKeys = (count: number): Float64Array => new Float64Array(count).map(() => nextKey++);

export const blankDrawing = (): Drawing => ({
  name: 'Drawing',
  keys: newKeys(0),
  data: new Float64Array(0),
  columns: [
    { title: 'x', origin: 0, unit: 1 },
    { title: 'y', origin: 0, unit: 1 },
  ],
  box: [
    [0, 100],
    [0, 100],
  ],
  density: 'cutoff',
  cutoff: 5,
  selection: { rhoMin: 0, rule: { deltaMin: 15 } },
});

export const titleOf = ({ title, origin, unit }: Column): string =>
  origin === 0 && unit === 1 ? title : `${title} (scaled)`;

/** How far each buffer that `joined` has made is in use, in bytes. */
const used = new WeakMap<ArrayBufferLike, number>();
const SPARE_VALUES = 4096;

/** A stroke adds points on every frame. They go into the spare room behind `first` if no other drawing has taken it. */
function joined(first: Float64Array, second: ArrayLike<number>): Float64Array {
  const { buffer, byteOffset, byteLength } = first;
  const length = first.length + second.length;
  const hasRoom = used.get(buffer) === byteOffset + byteLength && byteOffset + 8 * length <= buffer.byteLength;
  const both = hasRoom
    ? new Float64Array(buffer, byteOffset, length)
    : new Float64Array(length + Math.min(length, SPARE_VALUES)).subarray(0, length);
  if (!hasRoom) both.set(first);
  both.set(second, first.length);
  used.set(both.buffer, both.byteOffset + both.byteLength);
  return both;
}

export const withAdded = (drawing: Drawing, data: ArrayLike<number>): Drawing => ({
  ...drawing,
  keys: joined(drawing.keys, newKeys(data.length / 2)),
  data: joined(drawing.data, data),
});

export const withNewest = (drawing: Drawing, count: number): Drawing => {
  const from = Math.max(0, drawing.keys.length - count);
  return { ...drawing, keys: drawing.keys.slice(from), data: drawing.data.slice(2 * from) };
};

/** `rows` must rise. */
export function without(drawing: Drawing, rows: number[]): Drawing {
  if (rows.length === 0) return drawing;
  const count = drawing.keys.length - rows.length;
  const [keys, data] = [new Float64Array(count), new Float64Array(2 * count)];
  [...rows, drawing.keys.length].forEach((to, gone) => {
    const from = gone > 0 ? rows[gone - 1] + 1 : 0;
    keys.set(drawing.keys.subarray(from, to), from - gone);
    data.set(drawing.data.subarray(2 * from, 2 * to), 2 * (from - gone));
  });
  return { ...drawing, keys, data };
}

/** There must be a point. */
export function boundsOf(data: Float64Array): Box {
  const along = (k: number): Domain => {
    const { min, max } = extentOf(new Float64Array(data.length / 2).map((_, row) => data[2 * row + k]));
    return [min, max];
  };
  return [along(0), along(1)];
}

/** A box around others, with room to draw in. It is never so slim that the plot would stretch one axis. */
export function boxAround(...boxes: Box[]): Box {
  const sides = [0, 1].map((k) => [
    Math.min(...boxes.map((box) => box[k][0])),
    Math.max(...boxes.map((box) => box[k][1])),
  ]);
  const longest = Math.max(...sides.map(([low, high]) => high - low)) || Math.max(1, ...sides.flat().map(Math.abs));
  return sides.map(([low, high]) => {
    const half = Math.max(high - low, longest / 1.6) / 2;
    return [(low + high) / 2 - half, (low + high) / 2 + half];
  }) as Box;
}

/** The selection with each pick renamed. A pick that gets −1 is dropped. */
export function withPicks(selection: Selection, rename: (pick: number) => number): Selection {
  const { added, removed } = selection;
  if (!added?.length && !removed?.length) return selection;
  const renamed = (picks: readonly number[] = []): number[] => [...new Set(picks.map(rename))].filter((to) => to >= 0);
  return { ...selection, added: renamed(added), removed: renamed(removed) };
}

export const selectionByRows = (selection: Selection | null, keys: Float64Array): Selection | null =>
  selection && withPicks(selection, (key) => keys.indexOf(key));
export const selectionByKeys = (selection: Selection | null, keys: Float64Array): Selection | null =>
  selection && withPicks(selection, (row) => keys[row] ?? -1);
