/** Which points lie within an outline on the screen, and which view shows some points. Both are O(n). */
import { projectionOf } from '../../figures/axis';
import type { Frame, View } from '../plot/use-zoom';

export type Outline = [x: number, y: number][];

type Plotted = Pick<Frame, 'axes' | 'x' | 'y' | 'width' | 'height'>;

/** 1 for each pixel whose middle is inside, by the even-odd rule. The outline closes by itself. */
function maskOf(outline: Outline, width: number, height: number): Uint8Array {
  const mask = new Uint8Array(width * height);
  const crossings = Array.from({ length: height }, (): number[] => []);
  outline.forEach(([x0, y0], i) => {
    const [x1, y1] = outline[(i + 1) % outline.length];
    const end = Math.min(height, Math.ceil(Math.max(y0, y1) - 0.5));
    for (let row = Math.max(0, Math.ceil(Math.min(y0, y1) - 0.5)); row < end; row++) {
      const x = x0 + ((row + 0.5 - y0) / (y1 - y0)) * (x1 - x0);
      crossings[row].push(row * width + Math.max(0, Math.min(width, Math.round(x))));
    }
  });
  for (const ofRow of crossings) {
    ofRow.sort((a, b) => a - b);
    for (let i = 0; i < ofRow.length; i += 2) mask.fill(1, ofRow[i], ofRow[i + 1]);
  }
  return mask;
}

/** The points in view that an outline encloses, to a pixel, rising. */
export function pointsWithin(outline: Outline, { axes, x, y, width, height }: Plotted): Int32Array {
  const mask = maskOf(outline, width, height);
  const [across, up] = [projectionOf(axes[0], x), projectionOf(axes[1], y)];
  const points = new Int32Array(across.values.length);
  let count = 0;
  for (let point = 0; point < points.length; point++) {
    const column = Math.floor(across.values[point] * across.factor + across.offset);
    const row = Math.floor(up.values[point] * up.factor + up.offset);
    if (column >= 0 && column < width && row >= 0 && row < height && mask[row * width + column])
      points[count++] = point;
  }
  return points.slice(0, count);
}

/** How much of the plot the points are to fill, and how close a view of a single point comes. */
const FILLED = 0.85;
const CLOSEST = 4096;

/** The view that is filled by some points, given the frame of the present `view`. Undefined if none of them is drawn. */
export function viewOf(points: Int32Array, { axes, x, y, width, height }: Plotted, view: View): View | undefined {
  const [across, down] = [
    { ...projectionOf(axes[0], x), length: width, shift: view.x },
    { ...projectionOf(axes[1], y), length: height, shift: view.y },
  ].map(({ values, factor, offset, length, shift }) => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = 0; i < points.length; i++) {
      const at = values[points[i]] * factor + offset;
      if (at < low) low = at;
      if (at > high) high = at;
    }
    // In shares of the whole plot.
    return { middle: ((low + high) / 2 / length - shift) / view.k, span: (high - low) / length / view.k };
  });
  if (Number.isNaN(across.middle + down.middle)) return undefined;
  const k = Math.max(1, Math.min(CLOSEST, FILLED / Math.max(across.span, down.span)));
  const offsetFor = (middle: number): number => Math.min(0, Math.max(1 - k, 0.5 - middle * k));
  return { k, x: offsetFor(across.middle), y: offsetFor(down.middle) };
}
