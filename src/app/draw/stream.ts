/** Playing rows through a sliding window. Arrivals are edits like any other, so one can draw among them. */
import type { Gesture } from '../state/history';
import { type Drawing, MAX_POINTS, newKeys, type Stream, withAdded, withNewest } from './drawing';
import { amend, change, editPoints, getDraw, setDraw, settled } from './store';

export const lengthOf = ({ rows }: Stream): number => rows.length / 2;

/** The drawing with just the window that ends at a position. */
export function atPosition(drawing: Drawing, stream: Stream): Drawing {
  const { rows, position, window } = stream;
  const data = rows.slice(2 * Math.max(0, position - window), 2 * position);
  return { ...drawing, stream, data, keys: newKeys(data.length / 2) };
}

export const seek = (position: number, gesture?: Gesture): void =>
  editPoints((drawing) => atPosition(drawing, { ...drawing.stream!, position }), gesture);

export const setWindow = (window: number): void =>
  editPoints((drawing) => atPosition(drawing, { ...drawing.stream!, window: Math.min(window, MAX_POINTS) }));

export const pause = (): void => setDraw({ playing: false });

let request = 0;

/** One step to undo, back to where it began. At the end, it starts over. */
export function play(): void {
  const drawing = settled(getDraw().drawing);
  const stream = drawing.stream!;
  const ended = stream.position === lengthOf(stream);
  change(ended ? atPosition(drawing, { ...stream, position: 1 }) : drawing);
  setDraw({ playing: true });

  let [last, due] = [performance.now(), 0];
  cancelAnimationFrame(request);
  request = requestAnimationFrame(function tick() {
    const { drawing, playing, speed } = getDraw();
    if (!playing || !drawing.stream) return pause();
    const { rows, position, window } = drawing.stream;
    const now = performance.now();
    // A hidden tab gets no frames, and goes on from where it was.
    due += (speed * Math.min(250, now - last)) / 1000;
    last = now;
    const to = Math.min(rows.length / 2, position + Math.floor(due));
    due -= to - position;
    if (to > position) {
      const arrived = withNewest(withAdded(drawing, rows.subarray(2 * position, 2 * to)), window);
      amend({ ...settled(arrived), stream: { rows, window, position: to } });
    }
    if (to === rows.length / 2) return pause();
    request = requestAnimationFrame(tick);
  });
}

export function closeStream(): void {
  pause();
  change({ ...getDraw().drawing, stream: undefined });
}
