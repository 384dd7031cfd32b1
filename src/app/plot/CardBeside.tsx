import { type ReactNode, useLayoutEffect, useRef } from 'react';

/** Pixels from the point, and from the window's edge. */
const [GAP, EDGE] = [12, 6];

/** The offset from `at` along one direction: on the side that is wanted, else on the other, else as far in as needed. */
function offsetOf(at: number, length: number, room: number, wantsBefore: boolean): number {
  const sides = wantsBefore ? [-GAP - length, GAP] : [GAP, -GAP - length];
  const inside = (offset: number): number => Math.max(EDGE - at, Math.min(room - EDGE - length - at, offset));
  return sides.find((offset) => inside(offset) === offset) ?? inside(sides[0]);
}

interface Props {
  /** The point, in the plot's box. */
  left: number;
  top: number;
  /** Where the card goes if the window has room there. */
  toLeft: boolean;
  toTop: boolean;
  children: ReactNode;
}

/** A card beside a point of a plot, all of it within the window. */
export function CardBeside({ left, top, toLeft, toTop, children }: Props) {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const card = ref.current!;
    const plot = card.offsetParent as HTMLElement | null;
    function place(): void {
      if (!plot) return;
      const box = plot.getBoundingClientRect();
      // Projector mode enlarges the page.
      const scale = box.width / plot.offsetWidth;
      const { clientWidth, clientHeight } = document.documentElement;
      const x = offsetOf(box.left / scale + left, card.offsetWidth, clientWidth / scale, toLeft);
      const y = offsetOf(box.top / scale + top, card.offsetHeight, clientHeight / scale, toTop);
      card.style.transform = `translate(${Math.round(left + x)}px, ${Math.round(top + y)}px)`;
    }
    place();
    // Its cells arrive later.
    const observer = new ResizeObserver(place);
    observer.observe(card);
    return () => observer.disconnect();
  }, [left, top, toLeft, toTop]);
  return (
    <div ref={ref} className="card" role="tooltip">
      {children}
    </div>
  );
}
