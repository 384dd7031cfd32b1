import { Eraser, Hand, type LucideIcon, MousePointer2, Move, Pencil, Redo2, SprayCan, Undo2 } from 'lucide-react';
import { useEffect } from 'react';
import { planeAxes } from '../../figures/axis';
import { IconButton } from '../controls/IconButton';
import { LogSlider } from '../controls/LogSlider';
import { Scatter } from '../data-view/Scatter';
import { innerSize } from '../plot/Axes';
import { type Size, useSize } from '../plot/use-size';
import { type Frame, useView } from '../plot/use-zoom';
import { ZoomButtons } from '../plot/ZoomButtons';
import { boundsOf, boxAround } from './drawing';
import { Pen } from './Pen';
import type { Picture } from './picture';
import { amend, getDraw, setDraw, travel, useDraw } from './store';
import { StreamBar } from './StreamBar';
import { type Tool, usesBrush } from './strokes';

const TOOLS: Record<Tool, [LucideIcon, title: string, hint: string]> = {
  spray: [SprayCan, 'Spray', 'Hold to spray a blob.'],
  pen: [Pencil, 'Pen', 'Click for one point, drag for a line.'],
  erase: [Eraser, 'Erase', 'Rub out the points under the brush.'],
  drag: [Move, 'Drag one', 'Drag a point, and watch it in the decision graph.'],
  push: [Hand, 'Drag many', 'Drag all the points under the brush.'],
  inspect: [MousePointer2, 'Inspect', 'Point at a dot to follow it to its center. Click to make it a center.'],
};

/** Widens the canvas for points that are out of sight, but never during a stroke. */
function useRoomForAll({ drawing, result }: Picture, size: Size | null): void {
  const stroking = useDraw((state) => state.stroking);
  const { data, box } = drawing;
  const { coordinates } = result.plane;
  useEffect(() => {
    const now = getDraw().drawing;
    if (!size || stroking || data.length === 0 || now.box !== box || now.data !== data) return;
    const { width, height } = innerSize(size);
    const axes = planeAxes(coordinates, true, width, height);
    const bounds = boundsOf(data);
    const hidden = axes.some(({ domain: [low, high] }, k) => bounds[k][0] < low || bounds[k][1] > high);
    if (hidden) amend({ ...now, box: boxAround(box, bounds) });
  }, [data, box, coordinates, size, stroking]);
}

/** The length of d_cut, like the scale of a map. */
function CutoffBar({ frame, cutoff }: { frame: Frame; cutoff: number }) {
  const length = frame.x(frame.x.invert(0) + cutoff);
  if (length > frame.width - 60) return null;
  return (
    <g className="cutoff-bar" transform={`translate(12,${frame.height - 12})`}>
      <path d={`M0,-3V3M0,0H${length}m0,-3v6`} />
      <text x={length + 6} dy="0.32em">
        d_cut
      </text>
    </g>
  );
}

export function Canvas({ picture }: { picture: Picture }) {
  const { drawing, result } = picture;
  const tool = useDraw((state) => state.tool);
  const brush = useDraw((state) => state.brush);
  const canUndo = useDraw((state) => state.history.past.length > 0);
  const canRedo = useDraw((state) => state.history.future.length > 0);
  const [ref, size] = useSize();
  const [view, setView] = useView(String(drawing.box));
  const cutoff = drawing.cutoff!;
  useRoomForAll(picture, size);
  return (
    <section className="panel data-view" aria-label="Canvas">
      <header>
        <h2>Canvas</h2>
        {usesBrush(tool) && (
          <div className="brush-size">
            <span aria-hidden>Brush</span>
            <LogSlider label="Brush size" value={brush} range={[8, 160]} onChange={(brush) => setDraw({ brush })} />
          </div>
        )}
        <span className="button-row">
          <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={() => travel(-1)} />
          <IconButton icon={Redo2} label="Redo" disabled={!canRedo} onClick={() => travel(1)} />
        </span>
        <ZoomButtons view={view} setView={setView} />
      </header>
      <div className="tools" role="group" aria-label="Tools">
        {Object.entries(TOOLS).map(([id, [Icon, title]]) => (
          <button
            key={id}
            type="button"
            className="toggle"
            aria-pressed={id === tool}
            onClick={() => setDraw({ tool: id as Tool })}
          >
            <Icon size={14} aria-hidden />
            {title}
          </button>
        ))}
      </div>
      <p className="hint" id="canvas-hint">
        {TOOLS[tool][2]} {tool !== 'inspect' && 'Keys: arrows move, Space presses.'}
      </p>
      <div
        className="plot"
        ref={ref}
        role="application"
        aria-label="Drawing area"
        aria-describedby="canvas-hint"
        tabIndex={0}
      >
        {size && (
          <Scatter result={result} size={innerSize(size)} view={view} setView={setView}>
            {(frame) => (
              <>
                <CutoffBar frame={frame} cutoff={cutoff} />
                {tool !== 'inspect' && <Pen frame={frame} view={view} setView={setView} tool={tool} cutoff={cutoff} />}
              </>
            )}
          </Scatter>
        )}
        {drawing.keys.length === 0 && <p className="invitation">Press and hold here to draw</p>}
      </div>
      {drawing.stream && <StreamBar />}
    </section>
  );
}
