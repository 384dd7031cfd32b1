import { pointer } from 'd3-selection';
import { lazy, type MouseEvent as ReactMouseEvent, type ReactNode, Suspense, useMemo, useRef } from 'react';
import { planeAxes } from '../../figures/axis';
import { RINGED_CENTERS } from '../../figures/colours';
import { MarkedCanvas, Marks } from '../insight/Marks';
import { Axes, MARGIN } from '../plot/Axes';
import { Centers } from '../plot/Centers';
import { Hover } from '../plot/Hover';
import { isInside, nearestMark } from '../plot/marks';
import { useOnScreen } from '../plot/on-screen';
import { PlotKeys } from '../plot/PlotKeys';
import { type Colouring, pointNear, useRaster } from '../plot/PointCanvas';
import { useSteering } from '../plot/steering';
import { type Frame, type PlotProps, useFrame, useSteadyView, useZoom } from '../plot/use-zoom';
import { hasSameUnits } from '../state/plane';
import { getState, setHover } from '../state/store';

const Names = lazy(() => import('./Names'));
const Coastlines = lazy(() => import('./Coastlines'));

const pansZoomed = (event: MouseEvent | TouchEvent): boolean => !('button' in event) || event.button < 2;
/** While there is nowhere to pan to, one finger scrolls the page. */
const pansWhole = (event: MouseEvent | TouchEvent): boolean =>
  'touches' in event ? event.touches.length > 1 : pansZoomed(event);

interface Props extends PlotProps, Colouring {
  /** Drawn under the points, and placed by itself. */
  behind?: (frame: Frame) => ReactNode;
  /** Drawn over the points, in SVG and in the frame's pixels. It may take the pointer's events for itself. */
  children?: (frame: Frame) => ReactNode;
}

export function Scatter({ result, size, view, setView, tint, dimAt, behind, children }: Props) {
  const { plane, analysis } = result;
  const { width, height } = size;
  const { toggleCenter } = useSteering();
  const sameUnits = hasSameUnits(result);
  const axes = useMemo(() => planeAxes(plane.coordinates, sameUnits, width, height), [plane, sameUnits, width, height]);
  useSteadyView(axes, view, setView);
  const frame = useFrame(axes[0], axes[1], size, view);
  useOnScreen('data', frame);
  const raster = useRaster(size, analysis.tree.rho.length);
  const zoomRef = useZoom(size, view, setView, view.k > 1 ? pansZoomed : pansWhole);
  const byTouch = useRef(false);

  const place = (point: number): [number, number] | null => (isInside(frame, frame.at(point)) ? frame.at(point) : null);
  function pointAt(event: ReactMouseEvent): number {
    const where = pointer(event, event.currentTarget);
    const reach = byTouch.current ? 2 : 1;
    const center = nearestMark(result.clusters.centers.subarray(0, RINGED_CENTERS), place, where, 7 * reach);
    return center >= 0 ? center : pointNear(raster, result, where, 10 * reach);
  }
  /** A finger cannot point, so its first tap on a dot does that. */
  function onClick(event: ReactMouseEvent): void {
    const point = pointAt(event);
    if (byTouch.current && point !== getState().hover?.point) setHover(point, 'data');
    else if (point >= 0) toggleCenter(point);
  }

  return (
    <>
      <Suspense>{axes[0].degrees && <Coastlines frame={frame} />}</Suspense>
      {behind?.(frame)}
      <MarkedCanvas result={result} frame={frame} raster={raster} top={MARGIN.top} tint={tint} dimAt={dimAt} />
      <svg
        className={tint ? 'layer tinted' : 'layer'}
        role="img"
        aria-label={tint ? 'The points' : 'The points, coloured by cluster'}
      >
        <g transform={`translate(${MARGIN.left},${MARGIN.top})`}>
          <Axes {...frame} />
          <Marks result={result} place={place} />
          <Centers result={result} place={place} />
          <Suspense>{Object.keys(result.step.names).length > 0 && <Names result={result} frame={frame} />}</Suspense>
          <g
            ref={zoomRef}
            onPointerDown={({ pointerType }) => (byTouch.current = pointerType === 'touch')}
            onPointerMove={(event) =>
              event.pointerType === 'touch' || setHover(event.buttons ? -1 : pointAt(event), 'data')
            }
            onPointerLeave={({ pointerType }) => pointerType === 'touch' || setHover(-1, 'data')}
            onClick={onClick}
          >
            <rect className={view.k > 1 ? 'surface' : 'surface whole'} width={width} height={height} />
          </g>
          {children?.(frame)}
        </g>
      </svg>
      <PlotKeys
        {...{ result, size, view, setView }}
        name="data"
        label="Points in the data"
        at={frame.at}
        top={MARGIN.top}
      />
      <Hover result={result} view="data" at={frame.at} size={size} top={MARGIN.top} turn={frame.turn} />
    </>
  );
}
