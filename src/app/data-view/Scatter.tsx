import { pointer } from 'd3-selection';
import { type ReactNode, useMemo } from 'react';
import { planeAxes } from '../../figures/axis';
import { RINGED_CENTERS } from '../../figures/colours';
import { Axes, MARGIN } from '../plot/Axes';
import { Centers } from '../plot/Centers';
import { Hover } from '../plot/Hover';
import { isInside, nearestMark } from '../plot/marks';
import { PointCanvas, pointNear, useRaster } from '../plot/PointCanvas';
import { useSteering } from '../plot/steering';
import { type Frame, type PlotProps, useFrame, useZoom } from '../plot/use-zoom';
import { hasSameUnits } from '../state/plane';
import { setHover } from '../state/store';

const pans = (event: MouseEvent | TouchEvent): boolean => !('button' in event) || event.button < 2;

/** `children` is drawn over the points, in SVG and in the frame's pixels. It may take the pointer's events for itself. */
export function Scatter({
  result,
  size,
  view,
  setView,
  children,
}: PlotProps & { children?: (frame: Frame) => ReactNode }) {
  const { plane, analysis } = result;
  const { width, height } = size;
  const { toggleCenter } = useSteering();
  const sameUnits = hasSameUnits(result);
  const axes = useMemo(() => planeAxes(plane.coordinates, sameUnits, width, height), [plane, sameUnits, width, height]);
  const frame = useFrame(axes[0], axes[1], size, view);
  const raster = useRaster(size, analysis.tree.rho.length);
  const zoomRef = useZoom(size, view, setView, pans);

  const place = (point: number): [number, number] | null => (isInside(frame, frame.at(point)) ? frame.at(point) : null);
  function pointAt(event: React.MouseEvent): number {
    const where = pointer(event, event.currentTarget);
    const center = nearestMark(result.clusters.centers.subarray(0, RINGED_CENTERS), place, where, 7);
    return center >= 0 ? center : pointNear(raster, result, where, 10);
  }

  return (
    <>
      <PointCanvas result={result} frame={frame} raster={raster} top={MARGIN.top} />
      <svg className="layer" role="img" aria-label="The points, coloured by cluster">
        <g transform={`translate(${MARGIN.left},${MARGIN.top})`}>
          <Axes {...frame} />
          <Centers result={result} place={place} />
          <g
            ref={zoomRef}
            onPointerMove={(event) => setHover(event.buttons ? -1 : pointAt(event), 'data')}
            onPointerLeave={() => setHover(-1, 'data')}
            onClick={(event) => pointAt(event) >= 0 && toggleCenter(pointAt(event))}
          >
            <rect className="surface" width={width} height={height} />
          </g>
          {children?.(frame)}
        </g>
      </svg>
      <Hover result={result} view="data" at={frame.at} size={size} top={MARGIN.top} />
    </>
  );
}
