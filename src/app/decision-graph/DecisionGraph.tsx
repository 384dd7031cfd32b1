import { pointer } from 'd3-selection';
import { lazy, Suspense, useMemo } from 'react';
import { decisionAxes, formatNumber } from '../../figures/axis';
import { RINGED_CENTERS } from '../../figures/colours';
import { BAND } from '../../figures/region';
import { openMenuAtHover } from '../clusters/store';
import { MarkedCanvas, Marks } from '../insight/Marks';
import { toggleOverlay, useInsight } from '../insight/store';
import { Axes, innerSize, MARGIN } from '../plot/Axes';
import { byTouch } from '../plot/by-touch';
import { Centers } from '../plot/Centers';
import { Hover } from '../plot/Hover';
import { circlesByColour, isInside, nearestMark } from '../plot/marks';
import { useOnScreen } from '../plot/on-screen';
import { PlotKeys } from '../plot/PlotKeys';
import { pointNear, useRaster } from '../plot/PointCanvas';
import { colourOf, usePalette } from '../plot/use-palette';
import { useSize } from '../plot/use-size';
import { useFrame, useView, useZoom, type PlotProps } from '../plot/use-zoom';
import { ZoomButtons } from '../plot/ZoomButtons';
import { useShowsTable, useSteering } from '../plot/steering';
import { type Result, setHover } from '../state/store';
import { Brush } from './Brush';
import { useLogAxes } from './log-axes';
import { Handles, Shading } from './Region';
import { STRIP_WIDTH } from './thresholds';

const Stability = lazy(() => import('./Stability'));

const TOP = MARGIN.top + BAND;
const AXIS_NAMES = [
  ['rho', 'ρ'],
  ['delta', 'δ'],
] as const;

/** A plain drag brushes, so panning takes Shift or the middle button. */
const pans = (event: MouseEvent | TouchEvent): boolean =>
  'touches' in event ? event.touches.length > 1 : event.shiftKey || event.button === 1;

export function DecisionGraph({ result }: { result: Result }) {
  const [logAxes, switchAxis] = useLogAxes(result);
  const { setRhoMin } = useSteering();
  const [ref, size] = useSize();
  const [view, setView] = useView(JSON.stringify([result.step.settings, logAxes]));
  const showsTable = useShowsTable();
  const strip = useInsight((state) => state.stability) && showsTable;
  const { peaks, selection } = result.clusters;
  return (
    <section className="panel decision-graph" aria-label="Decision graph">
      <header>
        <h2>Decision graph</h2>
        <span className="button-row">
          {AXIS_NAMES.map(([axis, letter]) => (
            <button
              key={axis}
              type="button"
              className="toggle"
              aria-pressed={logAxes[axis]}
              onClick={() => switchAxis(axis)}
            >
              log {letter}
            </button>
          ))}
          {showsTable && (
            <button
              type="button"
              className="toggle"
              aria-pressed={strip}
              title="Show how many clusters each δmin gives"
              onClick={() => toggleOverlay('stability')}
            >
              counts
            </button>
          )}
        </span>
        <ZoomButtons view={view} setView={setView} />
      </header>
      <p className="hint">
        {strip
          ? 'The strip counts the clusters at each δmin. Tall blocks hold up well; click one.'
          : byTouch()
            ? 'Drag the δmin tag to just below the points that stand out, or tap one.'
            : 'Drag a box around the points that stand out, or click one. Shift-drag pans.'}
      </p>
      <div className="plot" ref={ref} onContextMenu={showsTable ? openMenuAtHover : undefined}>
        {size && (
          <Graph
            result={result}
            size={innerSize({ ...size, width: size.width - (strip ? STRIP_WIDTH : 0) }, BAND)}
            view={view}
            setView={setView}
            strip={strip}
          />
        )}
        {peaks.length === 0 && (
          <div className="plot-message" role="status">
            <p>
              No center is selected: ρmin is {formatNumber(selection.rhoMin)} and the largest ρ is{' '}
              {formatNumber(result.analysis.extents.rho.max)}, so every point is noise.
            </p>
            <button type="button" className="button" onClick={() => setRhoMin(0)}>
              Reset ρmin
            </button>
          </div>
        )}
      </div>
    </section>
  );
}

function Graph({ result, size, view, setView, strip }: PlotProps & { strip: boolean }) {
  const { tree, extents, settings } = result.analysis;
  const [logAxes] = useLogAxes(result);
  const { toggleCenter } = useSteering();
  const palette = usePalette();
  const axes = useMemo(
    () => decisionAxes(tree, extents, logAxes, settings.delta),
    [tree, extents, logAxes, settings.delta],
  );
  const frame = useFrame(axes[0], axes[1], size, view);
  useOnScreen('graph', frame);
  const raster = useRaster(size, tree.rho.length);
  const zoomRef = useZoom(size, view, setView, pans);

  const at = (point: number): [number, number] => [
    frame.at(point)[0],
    tree.parent[point] < 0 ? -BAND / 2 : frame.at(point)[1],
  ];
  const place = (point: number): [number, number] | null =>
    isInside(frame, at(point), tree.parent[point] < 0 ? -BAND : 0) ? at(point) : null;
  const { candidates } = result.analysis;
  const marked = [...result.clusters.centers.subarray(0, RINGED_CENTERS), ...candidates];
  function pointAt(where: [number, number]): number {
    const mark = nearestMark(marked, place, where, byTouch() ? 20 : 8);
    return mark >= 0 ? mark : pointNear(raster, result, where, 8);
  }
  function onClick(where: [number, number]): void {
    const point = pointAt(where);
    if (point >= 0) toggleCenter(point);
  }

  return (
    <>
      <svg className="layer" aria-hidden>
        <g transform={`translate(${MARGIN.left},${TOP})`}>
          <Shading result={result} frame={frame} />
          <Axes {...frame} />
          <g className="band">
            <line x2={size.width} />
            <text x={-7} y={-BAND / 2} dy="0.32em" textAnchor="end">
              ∞
            </text>
          </g>
        </g>
      </svg>
      <MarkedCanvas result={result} frame={frame} raster={raster} top={TOP} seldomZoomed={view.k === 1} />
      <svg className="layer" role="group" aria-label={`Each point's density ρ against its ${axes[1].title}`}>
        <g
          ref={zoomRef}
          transform={`translate(${MARGIN.left},${TOP})`}
          onPointerMove={(event) =>
            setHover(event.buttons ? -1 : pointAt(pointer(event, event.currentTarget)), 'graph')
          }
          onPointerLeave={() => setHover(-1, 'graph')}
          onWheel={() => setHover(-1, 'graph')}
        >
          <Brush frame={frame} onClick={onClick} />
          <g className="candidates">
            {circlesByColour(candidates, 2.8, place, (point) => colourOf(result, palette, point)).map(([colour, d]) => (
              <path key={colour} d={d} fill={colour} />
            ))}
          </g>
          <Marks result={result} place={place} />
          <Handles result={result} frame={frame} onClick={onClick} />
          <Centers result={result} place={place} />
        </g>
        {strip && (
          <g transform={`translate(${MARGIN.left},${TOP})`}>
            <Suspense>
              <Stability result={result} frame={frame} />
            </Suspense>
          </g>
        )}
      </svg>
      <PlotKeys
        {...{ result, size, view, setView }}
        name="graph"
        label="Points in the decision graph"
        at={at}
        top={TOP}
      />
      <Hover result={result} view="graph" at={at} size={size} top={TOP} band={BAND} />
    </>
  );
}
