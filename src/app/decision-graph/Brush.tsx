import { brush, type D3BrushEvent } from 'd3-brush';
import { pointer, select } from 'd3-selection';
import { useEffect, useEffectEvent, useRef } from 'react';
import { MARGIN } from '../plot/Axes';
import type { Frame } from '../plot/use-zoom';
import { useSteering } from '../plot/steering';
import type { Gesture } from '../state/steering';
import { BAND, deltaAt, rhoAt } from './thresholds';

/** A shorter drag is a click by an unsteady hand. */
const CLICK_SLOP = 4;

type Box = [[number, number], [number, number]];

/** Drawing a box sets both thresholds to its lower left corner. The box itself lasts only as long as the drag. */
export function Brush({ frame, onClick }: { frame: Frame; onClick: (at: [number, number]) => void }) {
  const ref = useRef<SVGGElement>(null);
  const { width, height } = frame;
  const { setRule } = useSteering();
  const click = useEffectEvent(onClick);
  const choose = useEffectEvent(([[left], [, bottom]]: Box, gesture: Gesture) =>
    setRule({ deltaMin: deltaAt(frame, bottom) }, gesture, rhoAt(frame, left)),
  );

  useEffect(() => {
    const group = select(ref.current!);
    let gesture: Gesture | undefined;
    const behaviour = brush()
      .extent([
        [-MARGIN.left / 2, -BAND],
        [width + MARGIN.right, height + 8],
      ])
      .keyModifiers(false)
      .filter((event: MouseEvent) => !event.shiftKey && !event.button)
      .on('brush', ({ selection, sourceEvent }: D3BrushEvent<unknown>) => {
        if (!sourceEvent || !selection) return;
        const [[left, top], [right, bottom]] = selection as Box;
        if (Math.max(right - left, bottom - top) > CLICK_SLOP) gesture ??= Symbol('brush');
        if (gesture) choose(selection as Box, gesture);
      })
      .on('end', ({ sourceEvent }: D3BrushEvent<unknown>) => {
        if (!sourceEvent) return;
        if (!gesture) click(pointer(sourceEvent.changedTouches?.[0] ?? sourceEvent, ref.current));
        gesture = undefined;
        group.call(behaviour.clear);
      });
    group.call(behaviour);
  }, [width, height]);

  return <g ref={ref} className="brush" />;
}
