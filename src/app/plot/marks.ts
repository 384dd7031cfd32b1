/** Marks for a few points, drawn in SVG over the canvas. Marks of one colour share a path, which is cheap to redraw. */
import type { Frame } from './use-zoom';

export const isInside = ({ width, height }: Frame, [x, y]: [number, number], top = 0): boolean =>
  x >= 0 && x <= width && y >= top && y <= height;

export function circlesByColour(
  points: Iterable<number>,
  radius: number,
  place: (point: number) => [number, number] | null,
  colour: (point: number) => string,
): [colour: string, path: string][] {
  const paths = new Map<string, string>();
  const arc = (dx: number): string => `a${radius},${radius} 0 1,0 ${dx},0`;
  for (const point of points) {
    const at = place(point);
    if (!at) continue;
    const circle = `M${(at[0] - radius).toFixed(1)},${at[1].toFixed(1)}${arc(2 * radius)}${arc(-2 * radius)}`;
    paths.set(colour(point), (paths.get(colour(point)) ?? '') + circle);
  }
  return [...paths];
}

/** The nearest of some points within `reach` pixels of a place, or −1. */
export function nearestMark(
  points: Iterable<number>,
  place: (point: number) => [number, number] | null,
  [x, y]: [number, number],
  reach: number,
): number {
  let nearest = -1;
  for (const point of points) {
    const at = place(point);
    const distance = at ? Math.hypot(at[0] - x, at[1] - y) : Infinity;
    if (distance < reach) [nearest, reach] = [point, distance];
  }
  return nearest;
}
