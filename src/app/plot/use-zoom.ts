import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity } from 'd3-zoom';
import { type RefObject, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { type Axis, projectionOf, type Scale, scaleOf } from '../../figures/axis';
import type { Result } from '../state/store';
import type { Size } from './use-size';

/** A zoom whose offsets are shares of the plot's size. */
export interface View {
  k: number;
  x: number;
  y: number;
}

export const WHOLE: View = { k: 1, x: 0, y: 0 };
/** The raster takes positions of up to 2^31 pixels. */
const MAX_ZOOM = 2 ** 18;

/** The view, which goes back to the whole plot when `subject` changes. */
export function useView(subject: string): [View, (view: View) => void] {
  const [held, setHeld] = useState({ subject, view: WHOLE });
  const setView = useMemo(() => (view: View) => setHeld({ subject, view }), [subject]);
  return [held.subject === subject ? held.view : WHOLE, setView];
}

const withinPlot = (offset: number, k: number): number => Math.min(0, Math.max(1 - k, offset));

/** `fixed` is the place that stays, in shares of the plot from its top left. */
export function zoomedBy({ k, x, y }: View, factor: number, fixed = [0.5, 0.5]): View {
  const to = Math.min(MAX_ZOOM, Math.max(1, k * factor));
  const shift = (offset: number, at: number): number => withinPlot(at - ((at - offset) * to) / k, to);
  return { k: to, x: shift(x, fixed[0]), y: shift(y, fixed[1]) };
}

/** Moves the view to the right and down, by shares of the plot. */
export const pannedBy = ({ k, x, y }: View, across: number, down: number): View => ({
  k,
  x: withinPlot(x - across, k),
  y: withinPlot(y - down, k),
});

/**
 * Axes that are drawn to one scale grow and shrink about their middles with the plot's shape, so the same shares would
 * show other data. This keeps the place in the middle of a zoomed plot where it is.
 */
export function useSteadyView(axes: Axis[], view: View, setView: (view: View) => void): void {
  const shown = useRef(axes);
  useLayoutEffect(() => {
    const before = shown.current;
    shown.current = axes;
    const isResized = before !== axes && axes.every(({ drawn }, i) => drawn === before[i].drawn);
    if (!isResized || view.k === 1) return;
    const span = ({ domain: [low, high] }: Axis): number => high - low;
    const centered = (1 - view.k) / 2;
    const [x, y] = [view.x, view.y].map(
      (offset, i) => centered + ((offset - centered) * span(before[i])) / span(axes[i]),
    );
    setView({ k: view.k, x, y });
  }, [axes, view, setView]);
}

/** What a plot's panel hands to its contents. */
export interface PlotProps {
  result: Result;
  size: Size;
  view: View;
  setView: (view: View) => void;
}

/** Two axes as they lie on the screen. */
export interface Frame extends Size {
  axes: [Axis, Axis];
  x: Scale;
  y: Scale;
  /** On a map, the pixels of 360° of longitude. */
  turn?: number;
  /** Where a point is drawn. */
  at(point: number): [x: number, y: number];
}

const transformOf = ({ k, x, y }: View, { width, height }: Size) =>
  zoomIdentity.translate(x * width, y * height).scale(k);

export function useFrame(xAxis: Axis, yAxis: Axis, { width, height }: Size, view: View): Frame {
  return useMemo(() => {
    const transform = transformOf(view, { width, height });
    const x = transform.rescaleX(scaleOf(xAxis, [0, width]));
    const y = transform.rescaleY(scaleOf(yAxis, [height, 0]));
    const [across, up] = [projectionOf(xAxis, x), projectionOf(yAxis, y)];
    const at: Frame['at'] = (point) => [
      across.values[point] * across.factor + across.offset,
      up.values[point] * up.factor + up.offset,
    ];
    return { axes: [xAxis, yAxis], width, height, x, y, at, turn: xAxis.degrees && 360 * across.factor };
  }, [xAxis, yAxis, width, height, view]);
}

/** Lets the wheel and a pinch zoom a group of the plot, and the drags that `pans` accepts move it. */
export function useZoom(
  { width, height }: Size,
  view: View,
  setView: (view: View) => void,
  pans: (event: MouseEvent | TouchEvent) => boolean,
): RefObject<SVGGElement | null> {
  const ref = useRef<SVGGElement>(null);
  const behaviour = useMemo(() => {
    const extent: [[number, number], [number, number]] = [
      [0, 0],
      [width, height],
    ];
    return zoom<SVGGElement, unknown>()
      .extent(extent)
      .translateExtent(extent)
      .scaleExtent([1, MAX_ZOOM])
      .clickDistance(4)
      .on('zoom', ({ transform: { k, x, y } }: D3ZoomEvent<SVGGElement, unknown>) => {
        flushSync(() => setView({ k, x: x / width, y: y / height }));
      });
  }, [width, height, setView]);

  useEffect(() => {
    behaviour.filter(
      (event: MouseEvent | TouchEvent) => event.type === 'wheel' || (event.type !== 'dblclick' && pans(event)),
    );
  }, [behaviour, pans]);
  useEffect(() => void select(ref.current!).call(behaviour), [behaviour]);
  // d3-zoom goes on from the transform that it finds on the element. Setting it there starts no gesture.
  useEffect(
    () => void select(ref.current!).property('__zoom', transformOf(view, { width, height })),
    [view, width, height],
  );
  return ref;
}
