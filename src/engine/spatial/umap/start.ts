/** Where a layout starts: a flat projection, which keeps far groups in their places, smoothed along the graph. */
import { evenSample } from '../../even-sample';
import type { Edges } from '../../graph/edges';
import type { Random } from '../../random';

/** The forces' constants suit a picture that starts about this far from its middle. */
const RADIUS = 5;
const SMOOTHINGS = 20;
const SAMPLE = 2000;
/** Parts the points that would start at one place. */
const JITTER = 0.01;

/** Brings the bulk of the values within ±`RADIUS`, and wild ones to at most twice that. */
function fit(values: Float64Array): void {
  const sample = Float64Array.from(evenSample(values.length, SAMPLE), (i) => values[i]).sort();
  const wild = Math.floor(sample.length / 50);
  const [low, high] = [sample[wild], sample[sample.length - 1 - wild]];
  const [middle, half] = [(low + high) / 2, (high - low) / 2 || 1];
  for (let i = 0; i < values.length; i++) values[i] = RADIUS * Math.max(-2, Math.min(2, (values[i] - middle) / half));
}

/** Moves each point to the mean of itself and its neighbours. Groups that overlap draw together, and so are not torn later. */
function smooth({ starts, items, values }: Edges, xs: Float64Array, ys: Float64Array): void {
  for (let point = 0; point < xs.length; point++) {
    let [x, y, sum] = [xs[point], ys[point], 1];
    for (let i = starts[point], end = starts[point + 1]; i < end; i++) {
      x += values[i] * xs[items[i]];
      y += values[i] * ys[items[i]];
      sum += values[i];
    }
    xs[point] = x / sum;
    ys[point] = y / sum;
  }
}

/** Returns x and y for each point. The projection's two axes are used up. */
export function startFrom([xs, ys]: Float64Array[], edges: Edges, { uniform }: Random): Float64Array {
  [xs, ys].forEach(fit);
  for (let pass = 0; pass < SMOOTHINGS; pass++) smooth(edges, xs, ys);
  [xs, ys].forEach(fit);
  return new Float64Array(2 * xs.length).map((_, i) => (i & 1 ? ys : xs)[i >> 1] + JITTER * (2 * uniform() - 1));
}
