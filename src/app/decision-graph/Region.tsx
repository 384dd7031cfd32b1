/** The selected region, open to the top and right, and the lines that move its edges. */
import { type D3DragEvent, drag } from 'd3-drag';
import { select } from 'd3-selection';
import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';
import { formatNumber } from '../../figures/axis';
import { BAND, clamp, regionPath, xOfRho, yOfDelta } from '../../figures/region';
import type { Frame } from '../plot/use-zoom';
import { useSteering } from '../plot/steering';
import type { Gesture } from '../state/history';
import type { Result } from '../state/store';
import { deltaMinOf } from './delta-min';
import { useSliderKeys } from './slider-keys';
import { deltaAt, rhoAt } from './thresholds';

/** The pixels that an arrow key moves a line. */
const KEY_STEP = 4;

export function Shading({ result, frame }: { result: Result; frame: Frame }) {
  const { selection } = result.clusters;
  const { rhoMin } = selection;
  const left = xOfRho(frame, rhoMin);
  return (
    <g>
      {rhoMin > 0 && <rect className="noise-region" y={-BAND} width={left} height={frame.height + BAND} />}
      {rhoMin > 0 && left > 48 && (
        <text className="region-label" x={left - 8} y={16} textAnchor="end">
          noise
        </text>
      )}
      <path className="center-region" d={regionPath(result.analysis.tree, selection, deltaMinOf(result), frame)} />
    </g>
  );
}

interface HandleProps {
  x: number;
  y: number;
  name: string;
  className: string;
  /** As a slider. */
  label: string;
  value: number;
  max: number;
  onStep: (steps: number, gesture: Gesture) => void;
  onDrag: (x: number, y: number, gesture: Gesture) => void;
  onClick: (at: [number, number]) => void;
  children: ReactNode;
}

/** A line that can be dragged. A click goes through to the point beneath it. */
function Handle({ x, y, name, className, label, value, max, onStep, onDrag, onClick, children }: HandleProps) {
  const ref = useRef<SVGGElement>(null);
  const move = useEffectEvent(onDrag);
  const click = useEffectEvent(onClick);
  const keys = useSliderKeys(onStep);
  const origin = useEffectEvent(() => ({ x, y }));

  useEffect(() => {
    let gesture: Gesture | undefined;
    let grip = { x: 0, y: 0 };
    type Event = D3DragEvent<SVGGElement, unknown, { x: number; y: number }>;
    select(ref.current!).call(
      drag<SVGGElement, unknown>()
        .on('start', (event: Event) => {
          gesture = undefined;
          grip = { x: origin().x - event.x, y: origin().y - event.y };
        })
        .on('drag', (event: Event) => {
          if (Math.hypot(event.x - event.subject.x, event.y - event.subject.y) > 2) gesture ??= Symbol('drag');
          if (gesture) move(event.x + grip.x, event.y + grip.y, gesture);
        })
        .on('end', (event: Event) => gesture ?? click([event.x, event.y])),
    );
  }, []);

  return (
    <g
      ref={ref}
      className={`handle ${className}`}
      data-handle={name}
      transform={`translate(${x},${y})`}
      {...keys}
      aria-label={label}
      aria-orientation={name === 'deltaMin' ? 'vertical' : 'horizontal'}
      aria-valuemin={0}
      aria-valuemax={Math.max(max, value)}
      aria-valuenow={value}
      aria-valuetext={formatNumber(value)}
    >
      {children}
    </g>
  );
}

/** It lies beside its axis, where it can cover no point. */
function Tag({ x, y, letter }: { x: number; y: number; letter: string }) {
  return (
    <g className="tag" transform={`translate(${x},${y})`}>
      <path className="reach" d="M-28,-18h56v36h-56z" />
      <rect x={-19} y={-9} width={38} height={18} rx={9} />
      <text dy="0.32em" textAnchor="middle">
        {letter}min
      </text>
    </g>
  );
}

export function Handles({ result, frame, onClick }: { result: Result; frame: Frame } & Pick<HandleProps, 'onClick'>) {
  const { setRhoMin, setRule } = useSteering();
  const { width, height } = frame;
  const { tree, extents } = result.analysis;
  const { selection, peaks } = result.clusters;
  const exact = deltaMinOf(result);
  const left = xOfRho(frame, selection.rhoMin);
  const deltaMin = exact ?? tree.delta[peaks.at(-1) ?? tree.ranked[0]];
  const bottom = yOfDelta(frame, deltaMin);
  const across = `M0,0H${width - left}`;
  const down = `M0,${-BAND}V${height}`;
  return (
    <>
      <Handle
        name="rhoMin"
        className="upright"
        label="Line of ρmin"
        value={selection.rhoMin}
        max={extents.rho.max}
        onStep={(steps, gesture) => setRhoMin(rhoAt(frame, left + steps * KEY_STEP), gesture)}
        x={left}
        y={0}
        onDrag={(x, _, gesture) => setRhoMin(rhoAt(frame, x), gesture)}
        onClick={onClick}
      >
        <path className="grip" d={down} />
        <path className="line" d={down} />
        <Tag x={clamp(left, 21, width - 8) - left} y={height + 10} letter="ρ" />
      </Handle>
      <Handle
        name="deltaMin"
        className={exact === undefined ? 'level unused' : 'level'}
        label="Line of δmin"
        value={deltaMin < Infinity ? deltaMin : extents.delta.max}
        max={extents.delta.max}
        onStep={(steps, gesture) => setRule({ deltaMin: deltaAt(frame, bottom - steps * KEY_STEP) }, gesture)}
        x={left}
        y={bottom}
        onDrag={(_, y, gesture) => setRule({ deltaMin: deltaAt(frame, y) }, gesture)}
        onClick={onClick}
      >
        <path className="grip" d={across} />
        <path className="line" d={across} />
        <path className="lead" d={`M0,0H${-left}`} />
        <Tag x={-left - 19} y={0} letter="δ" />
      </Handle>
    </>
  );
}
