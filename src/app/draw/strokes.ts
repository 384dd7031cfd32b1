/** What each tool does to the drawing between the pen going down and coming up. */
import { matchKeys } from '../../engine/live/match-keys';
import { seededRandom } from '../../engine/random';
import { type Drawing, type Place, withAdded, without } from './drawing';

export type Tool = 'pen' | 'spray' | 'erase' | 'drag' | 'push' | 'inspect';

/** Called when the pen goes down, when it moves, and on every frame with the seconds since the last. */
export type Stroke = (drawing: Drawing, at: Place, seconds: number) => Drawing;

/** In the units of the drawing. */
export interface Nib {
  radius: number;
  pixel: number;
}

/** In pixels. */
const PEN_SPACING = 7;
const GRIP = 14;
const SPRAY_PER_SECOND = 150;
const FIRST_PUFF = 8;

const { normal } = seededRandom(1);

/** No more digits than a tenth of a pixel needs, which keeps files and links short. */
function rounding(pixel: number): (value: number) => number {
  const scale = Number(`1e${Math.max(0, Math.ceil(-Math.log10(pixel / 10)))}`);
  // Beyond this, powers of ten are not exact.
  return scale > 1e22 ? (value) => value : (value) => Math.round(value * scale) / scale || 0;
}

const adding = (drawing: Drawing, data: number[], { pixel }: Nib): Drawing =>
  data.length === 0 ? drawing : withAdded(drawing, data.map(rounding(pixel)));

function pen(nib: Nib): Stroke {
  let last: Place | undefined;
  return (drawing, [x, y]) => {
    if (!last) return adding(drawing, (last = [x, y]), nib);
    const data: number[] = [];
    const spacing = PEN_SPACING * nib.pixel;
    for (let left = Math.hypot(x - last[0], y - last[1]); left >= spacing; left -= spacing) {
      last = [last[0] + ((x - last[0]) * spacing) / left, last[1] + ((y - last[1]) * spacing) / left];
      data.push(...last);
    }
    return adding(drawing, data, nib);
  };
}

/** A bell of points that ends at the brush's rim, so that a blob has a peak. */
function spray(nib: Nib): Stroke {
  let due = FIRST_PUFF;
  return (drawing, [x, y], seconds) => {
    const data: number[] = [];
    for (due += seconds * SPRAY_PER_SECOND; due >= 1;) {
      const [across, up] = [normal() / 2.5, normal() / 2.5];
      if (Math.hypot(across, up) > 1) continue;
      data.push(x + across * nib.radius, y + up * nib.radius);
      due--;
    }
    return adding(drawing, data, nib);
  };
}

/** The rows within `radius` of the straight way from one place to another. */
function rowsAlong({ data }: Drawing, from: Place, to: Place, radius: number): number[] {
  const [fromX, fromY, across, up] = [from[0], from[1], to[0] - from[0], to[1] - from[1]];
  const rows: number[] = [];
  for (let row = 0; row < data.length / 2; row++) {
    const x = data[2 * row] - fromX;
    const y = data[2 * row + 1] - fromY;
    if (Math.abs(x) > Math.abs(across) + radius || Math.abs(y) > Math.abs(up) + radius) continue;
    const along = Math.min(1, Math.max(0, (x * across + y * up) / (across ** 2 + up ** 2) || 0));
    if ((x - along * across) ** 2 + (y - along * up) ** 2 <= radius ** 2) rows.push(row);
  }
  return rows;
}

/** Along the whole way from the last place, so that a quick hand leaves no gaps. */
function erase({ radius }: Nib): Stroke {
  let last: Place | undefined;
  return (drawing, at) =>
    at === last ? drawing : without(drawing, rowsAlong(drawing, last ?? at, (last = at), radius));
}

/** The row of the one point that a drag from this place would take, or −1. */
export function rowInGrip({ data }: Drawing, [x, y]: Place, pixel: number): number {
  let [nearest, least] = [-1, (GRIP * pixel) ** 2];
  for (let row = 0; row < data.length / 2; row++) {
    const gap2 = (data[2 * row] - x) ** 2 + (data[2 * row + 1] - y) ** 2;
    if (gap2 <= least) [nearest, least] = [row, gap2];
  }
  return nearest;
}

/** Carries the nearest point, or all within the brush. */
function carry({ radius, pixel }: Nib, all: boolean): Stroke {
  let last: Place | undefined;
  const round = rounding(pixel);
  /** The points that are held: their keys, and where each lies from the pen. */
  let [held, offsets] = [new Float64Array(0), [] as number[]];
  let [keys, rows]: [Float64Array?, Int32Array?] = [];
  function grip(drawing: Drawing, at: Place): void {
    const taken = all ? rowsAlong(drawing, at, at, radius) : [rowInGrip(drawing, at, pixel)].filter((row) => row >= 0);
    held = Float64Array.from(taken, (row) => drawing.keys[row]);
    offsets = taken.flatMap((row) => [drawing.data[2 * row] - at[0], drawing.data[2 * row + 1] - at[1]]);
  }
  return (drawing, at) => {
    if (!last) grip(drawing, (last = at));
    if (at === last || held.length === 0) return drawing;
    last = at;
    // Under a stream, the rows shift and held points may go.
    if (keys !== drawing.keys) rows = matchKeys((keys = drawing.keys), held);
    const data = drawing.data.slice();
    rows!.forEach((row, i) => {
      for (let k = 0; row >= 0 && k < 2; k++) data[2 * row + k] = round(at[k] + offsets[2 * i + k]);
    });
    return { ...drawing, data };
  };
}

export const STROKES: Record<Exclude<Tool, 'inspect'>, (nib: Nib) => Stroke> = {
  pen,
  spray,
  erase,
  drag: (nib) => carry(nib, false),
  push: (nib) => carry(nib, true),
};

export const usesBrush = (tool: Tool): boolean => tool === 'spray' || tool === 'erase' || tool === 'push';
