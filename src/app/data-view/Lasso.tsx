import { pointer } from 'd3-selection';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { setEditing, useEditing } from '../clusters/store';
import type { Frame, View } from '../plot/use-zoom';
import { reportError } from '../state/jobs';
import { inform, setHover } from '../state/store';
import type { Outline } from './regions';

/** Selects the points within an outline, in the place of any that were. */
async function catchWithin(outline: Outline, frame: Frame): Promise<void> {
  const points = (await import('./regions')).pointsWithin(outline, frame);
  if (points.length > 0) setEditing({ lassoed: points, lassoing: false });
  else inform('There is no point inside the lasso.');
}

/** The data view's part in editing: it draws the lasso, and zooms to the points that it is asked to show. */
export function Lasso({ frame, view, setView }: { frame: Frame; view: View; setView: (view: View) => void }) {
  const ref = useRef<SVGGElement>(null);
  const lassoing = useEditing((state) => state.lassoing);
  const asked = useEditing((state) => state.asked);
  const [outline, setOutline] = useState<Outline>();

  const begin = useEffectEvent((event: PointerEvent) => {
    if (!(event.shiftKey || lassoing) || event.button !== 0 || !event.isPrimary) return;
    // Without the mouse events that would follow, nothing pans.
    event.preventDefault();
    ref.current!.setPointerCapture(event.pointerId);
    setHover(-1, 'data');
    // What follows the drag is fetched during it. A failure shows when it is needed.
    Promise.all([import('./regions'), import('./LassoBar')]).catch(() => {});
    setOutline([pointer(event, ref.current)]);
  });
  useEffect(() => {
    const listening = new AbortController();
    ref.current!.ownerSVGElement!.addEventListener('pointerdown', (event) => begin(event), {
      signal: listening.signal,
    });
    // A finger that draws must not scroll the page.
    const options = { passive: false, signal: listening.signal };
    ref.current!.addEventListener('touchstart', (event) => event.preventDefault(), options);
    return () => listening.abort();
  }, []);

  const obey = useEffectEvent(async (request: NonNullable<typeof asked>) => {
    setEditing({ asked: null });
    const { width, height } = frame;
    // prettier-ignore
    if (request === 'catch-all') return catchWithin([[0, 0], [width, 0], [width, height], [0, height]], frame);
    const next = (await import('./regions')).viewOf(request.zoomTo, frame, view);
    if (!next) return inform('None of its points is drawn on these axes.');
    setView(next);
    ref.current?.closest('.panel')?.scrollIntoView({ block: 'nearest' });
  });
  useEffect(() => void (asked && obey(asked).catch(reportError)), [asked]);

  return (
    <g
      ref={ref}
      className="lasso"
      onPointerMove={(event) => outline && setOutline([...outline, pointer(event, ref.current)])}
      onPointerUp={() => outline && outline.length > 2 && catchWithin(outline, frame).catch(reportError)}
      onLostPointerCapture={() => setOutline(undefined)}
    >
      {lassoing && <rect className="surface" width={frame.width} height={frame.height} />}
      {outline && <polygon points={outline.join(' ')} />}
    </g>
  );
}
