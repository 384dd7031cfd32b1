/** What each tool does to the drawing between the pen going down and coming up. */
import { seededRandom } from '../../engine/random';
import { type Drawing, type Place, withAdded, withOnly } from './drawing';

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
function rounded(value: number, pixel: number): number {
  const digits = Math.ceil(-Math.log10(pixel / 10));
  return digits > 100 ? value : Number(value.toFixed(Math.max(0, digits)));
}

const adding = (drawing: Drawing, data: number[], { pixel }: Nib): Drawing =>
  data.length === 0
    ? drawing
    : withAdded(
        drawing,
        data.map((value) => rounded(value, pixel)),
      );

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

/** Along the whole way from the last place, so that a quick hand leaves no gaps. */
function erase({ radius }: Nib): Stroke {
  let last: Place | undefined;
  return (drawing, at) => {
    if (at === last) return drawing;
    const [fromX, fromY] = last ?? at;
    const [across, up] = [at[0] - fromX, at[1] - fromY];
    last = at;
    return withOnly(drawing, (x, y) => {
      const along = Math.min(1, Math.max(0, ((x - fromX) * across + (y - fromY) * up) / (across ** 2 + up ** 2) || 0));
      return (x - fromX - along * across) ** 2 + (y - fromY - along * up) ** 2 > radius ** 2;
    });
  };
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
  /** By key: where each point lies from the pen. */
  const held = new Map<number, Place>();
  function grip(drawing: Drawing, at: Place): void {
    const nearest = rowInGrip(drawing, at, pixel);
    drawing.keys.forEach((key, row) => {
      const offset: Place = [drawing.data[2 * row] - at[0], drawing.data[2 * row + 1] - at[1]];
      if (all ? Math.hypot(offset[0], offset[1]) <= radius : row === nearest) held.set(key, offset);
    });
  }
  return (drawing, at) => {
    if (!last) grip(drawing, (last = at));
    if (at === last || held.size === 0) return drawing;
    last = at;
    const data = drawing.data.slice();
    drawing.keys.forEach((key, row) => {
      const offset = held.get(key);
      for (let k = 0; offset && k < 2; k++) data[2 * row + k] = rounded(at[k] + offset[k], pixel);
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
