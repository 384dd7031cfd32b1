import { BAND } from '../../figures/region';
import { brush, type D3BrushEvent } from 'd3-brush';
import { pointer, select } from 'd3-selection';
import { useEffect, useEffectEvent, useRef } from 'react';
import { MARGIN } from '../plot/Axes';
import { intentOf } from '../plot/by-touch';
import type { Size } from '../plot/use-size';
import type { Frame } from '../plot/use-zoom';
import { useSteering } from '../plot/steering';
import type { Gesture } from '../state/history';
import { deltaAt, rhoAt } from './thresholds';

/** A shorter drag is a click by an unsteady hand. */
const CLICK_SLOP = 4;

type Place = [x: number, y: number];
type Box = [Place, Place];
type Choose = (corner: Place, gesture: Gesture) => void;

// The listeners are made out here because they outlive a render. Made inside, they would keep its result's arrays.
function followMouse(element: SVGGElement, { width, height }: Size, choose: Choose, click: (at: Place) => void): void {
  const group = select(element);
  let gesture: Gesture | undefined;
  const behaviour = brush()
    .extent([
      [-MARGIN.left / 2, -BAND],
      [width + MARGIN.right, height + 8],
    ])
    .keyModifiers(false)
    .touchable(false)
    .filter((event: MouseEvent) => !event.shiftKey && !event.button)
    .on('brush', ({ selection, sourceEvent }: D3BrushEvent<unknown>) => {
      if (!sourceEvent || !selection) return;
      const [[left, top], [right, bottom]] = selection as Box;
      if (Math.max(right - left, bottom - top) > CLICK_SLOP) gesture ??= Symbol('brush');
      if (gesture) choose([left, bottom], gesture);
    })
    .on('end', ({ sourceEvent }: D3BrushEvent<unknown>) => {
      if (!sourceEvent) return;
      if (!gesture) click(pointer(sourceEvent, element));
      gesture = undefined;
      group.call(behaviour.clear);
    });
  group.call(behaviour);
}

/** d3-brush would keep a second finger from the zoom. So one finger is followed here, and a tap arrives as a click. */
function followFinger(element: SVGGElement, choose: Choose): void {
  let finger: { from: [number, number]; gesture?: Gesture } | undefined;
  const placeOf = ({ touches }: TouchEvent): [number, number] => pointer(touches[0], element);
  select(element)
    .on(
      'touchstart.finger',
      (event: TouchEvent) => (finger = event.touches.length === 1 ? { from: placeOf(event) } : undefined),
      { passive: true },
    )
    .on(
      'touchmove.finger',
      (event: TouchEvent) => {
        if (!finger || event.touches.length > 1) return;
        const [[x0, y0], [x1, y1]] = [finger.from, placeOf(event)];
        const intent = finger.gesture ? 'drag' : intentOf([x0, y0], [x1, y1]);
        if (intent === 'scroll') finger = undefined;
        if (!finger || intent === 'tap') return;
        event.preventDefault();
        choose([Math.min(x0, x1), Math.max(y0, y1)], (finger.gesture ??= Symbol('brush')));
      },
      { passive: false },
    )
    // The browser has taken the finger to scroll with.
    .on('pointercancel.finger', () => (finger = undefined));
}

/** Drawing a box sets both thresholds to its lower left corner. The box itself lasts only as long as the drag. */
export function Brush({ frame, onClick }: { frame: Frame; onClick: (at: [number, number]) => void }) {
  const ref = useRef<SVGGElement>(null);
  const { width, height } = frame;
  const { setRule } = useSteering();
  const click = useEffectEvent(onClick);
  const choose = useEffectEvent(([left, bottom]: [number, number], gesture: Gesture) =>
    setRule({ deltaMin: deltaAt(frame, bottom) }, gesture, rhoAt(frame, left)),
  );

  useEffect(() => followMouse(ref.current!, { width, height }, choose, click), [width, height]);
  useEffect(() => followFinger(ref.current!, choose), []);

  return <g ref={ref} className="brush" />;
}
