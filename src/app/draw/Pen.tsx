/** Lies over the points and turns a pointer, a finger or the keyboard into strokes. */
import { clamp } from '../../figures/region';
import { pointer } from 'd3-selection';
import { type PointerEvent, useEffect, useEffectEvent, useRef, useState } from 'react';
import { counted } from '../../table/wording';
import { type Frame, type PlotProps, useZoom } from '../plot/use-zoom';
import type { Gesture } from '../state/history';
import { inform, setHover } from '../state/store';
import { MAX_POINTS, type Place } from './drawing';
import { editPoints, getDraw, retract, setDraw, useDraw } from './store';
import { rowInGrip, type Stroke, STROKES, usesBrush } from './strokes';

const KEY_STEP = 10;
const ARROWS: Record<string, Place> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** After a stall, the spray does not make up for more than this. */
const LONGEST_FRAME = 0.1;

const pans = (event: MouseEvent | TouchEvent): boolean =>
  'touches' in event ? event.touches.length > 1 : event.shiftKey || event.button === 1;

interface Props extends Pick<PlotProps, 'view' | 'setView'> {
  frame: Frame;
  tool: keyof typeof STROKES;
  cutoff: number;
}

export function Pen({ frame, view, setView, tool, cutoff }: Props) {
  const { width, height } = frame;
  const brush = useDraw((state) => state.brush);
  const stroking = useDraw((state) => state.stroking);
  const group = useZoom(frame, view, setView, pans);
  const [cursor, setCursor] = useState<Place | null>(null);
  const active = useRef<{ stroke: Stroke; gesture: Gesture; at: Place }>(null);
  const pixel = frame.x.invert(1) - frame.x.invert(0);
  const inside = ([x, y]: Place): Place => [clamp(x, 1, width - 1), clamp(y, 1, height - 1)];
  const placeOf = ([x, y]: Place): Place => [frame.x.invert(x), frame.y.invert(y)];

  function apply(seconds: number): void {
    if (!active.current) return;
    const { stroke, gesture, at } = active.current;
    editPoints((drawing) => {
      const next = stroke(drawing, at, seconds);
      if (next.keys.length <= MAX_POINTS) return next;
      inform(`A drawing holds at most ${counted(MAX_POINTS, 'point')}. Erase some to draw more.`);
      return drawing;
    }, gesture);
  }
  /** Rings the point that would be dragged, here and in the decision graph. */
  function aim(where: Place | null): void {
    setCursor(where);
    if (tool !== 'drag' || active.current) return;
    setHover(where ? rowInGrip(getDraw().picture!.drawing, placeOf(where), pixel) : -1, 'pen');
  }
  function press(where: Place): void {
    aim(where);
    const stroke = STROKES[tool]({ radius: brush * pixel, pixel });
    active.current = { stroke, gesture: Symbol(tool), at: placeOf(where) };
    setDraw({ stroking: true });
    apply(0);
  }
  function move(where: Place): void {
    aim(where);
    if (active.current) active.current.at = placeOf(where);
    apply(0);
  }
  function lift(): void {
    active.current = null;
    setDraw({ stroking: false });
  }

  const onFrame = useEffectEvent(apply);
  useEffect(() => {
    if (!stroking) return;
    let last = performance.now();
    let request = requestAnimationFrame(function tick() {
      const now = performance.now();
      onFrame(Math.min(LONGEST_FRAME, (now - last) / 1000));
      last = now;
      request = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(request);
  }, [stroking]);

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const where = cursor ?? [width / 2, height / 2];
    const arrow = ARROWS[event.key];
    const isPress = event.key === ' ' || event.key === 'Enter';
    if ((!arrow && !isPress) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const step = event.shiftKey ? 1 : KEY_STEP;
    if (event.type === 'keyup') return isPress ? lift() : undefined;
    if (arrow) move(inside([where[0] + step * arrow[0], where[1] + step * arrow[1]]));
    else if (!active.current) press(where);
  });
  const onFocus = useEffectEvent(({ type, target }: Event) => {
    if (type === 'blur') {
      lift();
      aim(null);
    } else if ((target as Element).matches(':focus-visible')) aim(cursor ?? [width / 2, height / 2]);
  });
  // Nothing inside the plot's image may take the focus, so the keys go to the element around it.
  useEffect(() => {
    const plot = group.current!.closest<HTMLElement>('.plot')!;
    const listening = new AbortController();
    const options = { signal: listening.signal };
    // Keys that step through the points, inside the plot, must not press the pen too.
    for (const type of ['keydown', 'keyup'] as const)
      plot.addEventListener(type, (event) => event.target === plot && onKey(event), options);
    for (const type of ['focus', 'blur']) plot.addEventListener(type, (event) => onFocus(event), options);
    return () => {
      listening.abort();
      setDraw({ stroking: false });
    };
  }, [group]);

  const whereIs = (event: PointerEvent): Place => inside(pointer(event, event.currentTarget));
  function onPointerDown(event: PointerEvent): void {
    if (!event.isPrimary) {
      if (active.current) retract(active.current.gesture);
      return lift();
    }
    if (event.button !== 0 || event.shiftKey) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    press(whereIs(event));
  }

  return (
    <g ref={group} className={`pen ${tool}`}>
      <rect
        className="surface"
        width={width}
        height={height}
        onPointerDown={onPointerDown}
        onPointerMove={(event) => event.isPrimary && move(whereIs(event))}
        onLostPointerCapture={lift}
        onPointerLeave={() => aim(null)}
      />
      {cursor && (
        <svg className="cursor" width={width} height={height}>
          <g transform={`translate(${cursor})`}>
            {usesBrush(tool) ? <circle r={brush} /> : <circle className="disc" r={cutoff / pixel} />}
            <path d="M-4,0H4M0,-4V4" />
          </g>
        </svg>
      )}
    </g>
  );
}
