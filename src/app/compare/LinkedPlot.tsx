import { pointer } from 'd3-selection';
import { lazy, type ReactNode, Suspense, useMemo } from 'react';
import { DARK } from '../../figures/colours';
import { Axes, MARGIN } from '../plot/Axes';
import { CardBeside } from '../plot/CardBeside';
import { isInside } from '../plot/marks';
import { useRaster } from '../plot/PointCanvas';
import { usePalette } from '../plot/use-palette';
import { type Frame, useZoom, type View } from '../plot/use-zoom';
import { setHover, useStore } from '../state/store';
import { Dots, Projected } from './Dots';
import { labelIn, type Labelling } from './reference';

const Coastlines = lazy(() => import('../data-view/Coastlines'));

/** What all plots of the view share. */
export interface Linked {
  frame: Frame;
  view: View;
  setView: (view: View) => void;
  withAxes: boolean;
  everyPoint: Projected;
  labellings: { title: string; labelling: Labelling | undefined }[];
  /** The table row of each point, or null if every row is one. */
  rows: Int32Array | null;
}

/** The margin of a plot without axes. */
export const INSET = 6;

/** One finger scrolls the page past a stack of plots; two move and zoom. */
const pans = (event: MouseEvent | TouchEvent): boolean =>
  'touches' in event ? event.touches.length > 1 : event.button < 2;

/** Only a plot of some of the points needs a raster of its own. */
function useProjected({ frame, everyPoint }: Linked, points: Int32Array | null | undefined): Projected {
  const raster = useRaster(points ? frame : { width: 1, height: 1 }, points?.length ?? 0);
  return useMemo(
    () => (points ? new Projected(raster, points, points.length) : everyPoint),
    [raster, points, everyPoint],
  );
}

interface Props {
  linked: Linked;
  title: string;
  labelling: Labelling;
  /** Points to draw over the others, which then fade. */
  highlighted?: Labelling;
  onClick?: () => void;
  /** Placed as in a plot with axes, also if this one has none. */
  children?: ReactNode;
}

export function LinkedPlot({ linked, title, labelling, highlighted, onClick, children }: Props) {
  const { frame, view, setView, withAxes } = linked;
  const palette = usePalette();
  // Noise has to stand out from the faded points, which are grey.
  const strong = useMemo(() => ({ ...palette, noise: palette === DARK ? '#e7eaf0' : '#1a1f2b' }), [palette]);
  const all = useProjected(linked, labelling.points);
  const few = useProjected(linked, highlighted?.points);
  const zoomRef = useZoom(frame, view, setView, pans);
  const corner = withAxes ? { left: MARGIN.left, top: MARGIN.top } : { left: INSET, top: INSET };
  const shifted = { left: corner.left - MARGIN.left, top: corner.top - MARGIN.top };

  function pointAt(event: React.MouseEvent): number {
    const where = pointer(event, event.currentTarget);
    const near = highlighted ? few.pointNear(frame, where) : -1;
    return near >= 0 ? near : all.pointNear(frame, where);
  }
  return (
    <>
      <div className="shifted" style={shifted}>
        <Suspense>{frame.axes[0].degrees && <Coastlines frame={frame} />}</Suspense>
      </div>
      <div className="dots" style={corner}>
        <Dots frame={frame} projected={all} labelling={labelling} palette={palette} faint={Boolean(highlighted)} />
        {highlighted && <Dots frame={frame} projected={few} labelling={highlighted} palette={strong} />}
      </div>
      <svg className="layer" role="img" aria-label={`The points, coloured by the clusters of ${title}`}>
        <g transform={`translate(${corner.left},${corner.top})`}>
          {withAxes && <Axes {...frame} />}
          <g
            ref={zoomRef}
            onPointerMove={(event) =>
              event.pointerType === 'touch' || setHover(event.buttons ? -1 : pointAt(event), title)
            }
            onPointerLeave={({ pointerType }) => pointerType === 'touch' || setHover(-1, title)}
            onClick={(event) => {
              setHover(pointAt(event), title);
              onClick?.();
            }}
          >
            <rect className="surface" width={frame.width} height={frame.height} />
          </g>
        </g>
      </svg>
      <div className="shifted" style={shifted}>
        {children}
      </div>
      <Pointed linked={linked} title={title} corner={corner} />
    </>
  );
}

/** A ring around the point that is pointed at in any plot, and in that plot a card with its cluster under each method. */
function Pointed({
  linked,
  title,
  corner,
}: Pick<Props, 'linked' | 'title'> & { corner: { left: number; top: number } }) {
  const hover = useStore((state) => state.hover);
  const palette = usePalette();
  const { frame, labellings, rows } = linked;
  if (!hover || !isInside(frame, frame.at(hover.point))) return null;
  const { point } = hover;
  const [x, y] = frame.at(point);
  return (
    <>
      <svg className="hover" style={corner} width={frame.width} height={frame.height} aria-hidden>
        <circle cx={x} cy={y} r={7} />
      </svg>
      {hover.view === title && (
        <CardBeside
          left={corner.left + x}
          top={corner.top + y}
          toLeft={x > frame.width / 2}
          toTop={y > frame.height / 2}
        >
          <b>Row {rows ? rows[point] : point}</b>
          <dl>
            {labellings.flatMap(({ title, labelling }) => {
              if (!labelling) return [];
              const label = labelIn(labelling, point);
              const background =
                label === undefined ? 'none' : (palette.clusters[labelling.colours[label]] ?? palette.noise);
              return [
                <dt key={`of ${title}`}>
                  <i className="swatch" style={{ background }} />
                  {title}
                </dt>,
                <dd key={title}>{label === undefined ? 'left out' : label < 0 ? 'noise' : `cluster ${label}`}</dd>,
              ];
            })}
          </dl>
        </CardBeside>
      )}
    </>
  );
}
