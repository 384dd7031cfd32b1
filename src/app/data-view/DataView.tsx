import { pointer } from 'd3-selection';
import { useMemo } from 'react';
import { planeAxes, RHO_TITLE } from '../../figures/axis';
import { RINGED_CENTERS } from '../../figures/colours';
import { Choice } from '../controls/Choice';
import { Axes, innerSize, MARGIN } from '../plot/Axes';
import { Centers } from '../plot/Centers';
import { Hover } from '../plot/Hover';
import { isInside, nearestMark } from '../plot/marks';
import { PointCanvas, pointNear, useRaster } from '../plot/PointCanvas';
import { useSize } from '../plot/use-size';
import { useFrame, useView, useZoom, type PlotProps } from '../plot/use-zoom';
import { ZoomButtons } from '../plot/ZoomButtons';
import { chooseAxes, hasSameUnits } from '../state/compute';
import { toggleCenter } from '../state/steps';
import { type AxisChoice, type Result, setHover, useStore } from '../state/store';

const pans = (event: MouseEvent | TouchEvent): boolean => !('button' in event) || event.button < 2;

export function DataView({ result }: { result: Result }) {
  const { planeTitles, distances } = useStore((state) => state.dataset)!.info;
  const [ref, size] = useSize();
  const [x, y] = result.plane.choices;
  const [view, setView] = useView(`${x} ${y}`);
  const options = useMemo(
    (): [AxisChoice, string][] => [
      ...planeTitles.flatMap((title, c): [AxisChoice, string][] => (title ? [[c, title]] : [])),
      ['rho', RHO_TITLE],
    ],
    [planeTitles],
  );
  const used = result.step.settings.columns.length;
  return (
    <section className="panel data-view" aria-label="Data">
      <header>
        <h2>Data</h2>
        <Choice label="across" value={x} options={options} onChange={(choice) => void chooseAxes([choice, y])} />
        <Choice label="up" value={y} options={options} onChange={(choice) => void chooseAxes([x, choice])} />
        <ZoomButtons view={view} setView={setView} />
      </header>
      <p className="hint">
        {distances
          ? 'Clustered on the given distances; this map approximates them.'
          : used > 2
            ? `Clustered on all ${used} chosen columns; two are shown.`
            : 'Point at a dot to follow it to its center.'}{' '}
        Scroll to zoom.
      </p>
      <div className="plot" ref={ref}>
        {size && <Scatter result={result} size={innerSize(size)} view={view} setView={setView} />}
      </div>
    </section>
  );
}

function Scatter({ result, size, view, setView }: PlotProps) {
  const { plane, analysis } = result;
  const { width, height } = size;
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
        </g>
      </svg>
      <Hover result={result} view="data" at={frame.at} size={size} top={MARGIN.top} />
    </>
  );
}
