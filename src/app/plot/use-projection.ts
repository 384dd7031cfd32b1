/**
 * Keeps a raster in step with a frame. Among very many points, the frames of a zoom come from tiles, and the picture
 * at rest is counted point by point, in slices that leave the page free to answer.
 */
import { useEffect, useEffectEvent, useLayoutEffect, useRef } from 'react';
import { inSlices, type Pause } from '../../engine/pace';
import { type Axis, projectionOf, type Scale, scaleOf } from '../../figures/axis';
import type { Projection, Raster } from '../../figures/raster';
import type { Tiles } from '../../figures/tiles';
import { pagePauses } from '../state/slices';
import type { Frame } from './use-zoom';

/** The points' values on the two axes, and their keys for `Raster.project`. */
export interface Drawn {
  values: Float64Array[];
  keys: Int32Array;
}

/** With more points than these, a zoom is quicker from tiles; and a first picture takes too long for one task. */
const [TILED_ABOVE, SLICED_ABOVE] = [500_000, 2_000_000];
/** How long a view must stay to be at rest, and how long the points must stay to be worth tiling. */
const [REST_MS, STEADY_MS] = [150, 500];

/** Starts work in the background after a delay, and returns a function that calls it off. */
function later(delay: number, work: (pause: Pause, signal: AbortSignal) => Promise<void>): () => void {
  const job = new AbortController();
  // Besides being called off, only the tiles can fail, for want of memory or of their code. A zoom does without them.
  const timer = setTimeout(() => work(pagePauses(job.signal), job.signal).catch(() => {}), delay);
  return () => {
    clearTimeout(timer);
    job.abort();
  };
}

/** `onChange` hears of each new picture in the raster, and whether it is the final one. */
export function useProjection(
  raster: Raster,
  frame: Frame,
  drawn: Drawn,
  wantsTiles: boolean,
  onChange: (isFinal: boolean) => void,
): void {
  const held = useRef<{ drawn: Drawn; tiles?: Tiles }>(undefined);
  const changed = useEffectEvent(onChange);
  const lines = useEffectEvent((scaleFor: (axis: Axis, k: number) => Scale, density: number): Projection[] =>
    frame.axes.map((axis, k) => ({ ...projectionOf(axis, scaleFor(axis, k), density), values: drawn.values[k] })),
  );

  useLayoutEffect(() => {
    const { keys } = drawn;
    const [x, y] = lines((_, k) => (k ? frame.y : frame.x), raster.density);
    const isNew = held.current?.drawn !== drawn;
    if (isNew) held.current = { drawn };
    const cells = raster.cells.fill(0);
    const isPutOff = isNew ? keys.length > SLICED_ABOVE : held.current!.tiles?.count(cells, raster, [x, y]);
    raster.show(isPutOff ? cells : raster.count(cells, x, y, keys));
    changed(!isPutOff);
    if (!isPutOff) return;
    return later(isNew ? 0 : REST_MS, async (pause) => {
      const exact = new Int32Array(cells.length);
      await inSlices(0, keys.length, pause, (from, to) => raster.count(exact, x, y, keys, from, to));
      raster.show(exact);
      changed(true);
    });
  }, [raster, frame, drawn]);

  useEffect(() => {
    const own = held.current!;
    if (!wantsTiles || own.tiles || drawn.keys.length <= TILED_ABOVE) return;
    return later(STEADY_MS, async (pause, signal) => {
      const { Tiles } = await import('../../figures/tiles');
      signal.throwIfAborted();
      const whole = lines((axis, k) => scaleOf(axis, [k, 1 - k]), 1);
      own.tiles = await Tiles.of(whole, drawn.keys, pause);
    });
  }, [drawn, wantsTiles]);
}
