/** Scrolls through any number of rows, of which only those in sight exist. */
import { clamp } from '../../figures/region';
import { useEffect, useEffectEvent, useLayoutEffect, useState } from 'react';
import { useSize } from '../plot/use-size';

const ROW_HEIGHT = 24;
/** Browsers cannot scroll much farther. A longer list is squeezed into this, and the wheel then moves it row by row. */
const LONGEST_SCROLL = 6e6;

export function useRowWindow(count: number) {
  const [ref, size] = useSize();
  const [position, setPosition] = useState(0);
  const fitting = Math.max(1, Math.floor((size?.height ?? 0) / ROW_HEIGHT) - 1);
  const last = Math.max(0, count - fitting);
  const perRow = Math.min(ROW_HEIGHT, LONGEST_SCROLL / last);
  const first = Math.min(last, Math.round(position));
  const moveTo = (row: number): void => setPosition(clamp(row, 0, last));
  const isAt = (scrollTop: number): boolean => Math.abs(scrollTop - position * perRow) <= 1;

  useLayoutEffect(() => {
    if (!isAt(ref.current!.scrollTop)) ref.current!.scrollTo({ top: position * perRow });
    // The scroll bar follows a move, and must not undo a scroll whose event is still to come.
    // oxlint-disable-next-line react/exhaustive-deps
  }, [position, perRow]);

  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (perRow === ROW_HEIGHT || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    const rows = event.deltaY / (event.deltaMode === event.DOM_DELTA_PIXEL ? ROW_HEIGHT : 1);
    setPosition((now) => clamp(now + rows, 0, last));
  });
  useEffect(() => {
    const listening = new AbortController();
    ref.current!.addEventListener('wheel', (event) => onWheel(event), { passive: false, signal: listening.signal });
    return () => listening.abort();
  }, [ref]);

  return {
    ref,
    first,
    fitting,
    /** Of the window, and of all that it scrolls through. */
    heights: [size?.height ?? 0, (size?.height ?? 0) + last * perRow],
    onScroll(): void {
      const { scrollTop } = ref.current!;
      if (scrollTop >= last * perRow - 1) moveTo(last);
      else if (!isAt(scrollTop)) moveTo(scrollTop / perRow);
    },
    /** Scrolls no more than it takes. */
    reveal: (row: number): void => moveTo(clamp(first, row - fitting + 1, row)),
  };
}
