/** Each point's distance to its k-th neighbour, in rising order, with eps as a line to drag. The bend is where noise begins. */
import { scaleLog } from 'd3-scale';
import { pointer } from 'd3-selection';
import { type KeyboardEvent, type PointerEvent, useRef } from 'react';
import { extentOf, formatNumber, ticksOf } from '../../figures/axis';
import { basisKey } from '../../table/project/compared';
import type { Basis } from '../../table/project/comparison';
import { type Size, useSize } from '../plot/use-size';
import type { Gesture } from '../state/steering';
import type { Dataset } from '../state/store';
import { ask } from './ask';
import { useAnswer } from './use-answer';

const EDGE = { top: 10, right: 2, bottom: 18, left: 42 };
/** Room above and below the curve, as a factor. */
const SPARE = 1.5;
/** In shares of the axis. */
const KEY_STEPS: Record<string, number> = {
  ArrowUp: 0.02,
  ArrowRight: 0.02,
  ArrowDown: -0.02,
  ArrowLeft: -0.02,
  PageUp: 0.1,
  PageDown: -0.1,
  Home: -1,
  End: 1,
};

interface Handle {
  eps: number;
  onChange: (eps: number, gesture?: Gesture) => void;
}

function shareWithin(radii: Float64Array, eps: number): number {
  return (radii.findLastIndex((radius) => radius <= eps) + 1) / radii.length;
}

function Curve({ radii, size, eps, onChange }: Handle & { radii: Float64Array; size: Size }) {
  const gesture = useRef<Gesture>(undefined);
  const [width, height] = [size.width - EDGE.left - EDGE.right, size.height - EDGE.top - EDGE.bottom];
  const { max, leastPositive } = extentOf(radii);
  const [low, high] = max > 0 ? [leastPositive / SPARE, max * SPARE] : [0.1, 10];
  const y = scaleLog([low, high], [height, 0]).clamp(true);
  const curve = Array.from({ length: width + 1 }, (_, x) => {
    const radius = radii[Math.min(radii.length - 1, Math.floor((x / width) * radii.length))];
    return `${x},${y(Math.max(low, radius)).toFixed(1)}`;
  }).join(' ');

  const moveTo = (pixel: number, within?: Gesture): void => onChange(Number(y.invert(pixel).toPrecision(3)), within);
  function onPointer(event: PointerEvent<SVGGElement>): void {
    if (event.type === 'pointerdown' && event.button === 0) {
      event.currentTarget.setPointerCapture(event.pointerId);
      gesture.current = Symbol('eps');
    }
    if (event.currentTarget.hasPointerCapture(event.pointerId))
      moveTo(pointer(event, event.currentTarget)[1], gesture.current);
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    if (!event.repeat) gesture.current = Symbol('eps');
    moveTo(y(eps) - KEY_STEPS[event.key] * height, gesture.current);
  }

  return (
    <svg
      className="layer"
      role="slider"
      tabIndex={0}
      aria-label="eps on the k-distance plot"
      aria-orientation="vertical"
      aria-valuemin={Math.min(low, eps)}
      aria-valuemax={Math.max(high, eps)}
      aria-valuenow={eps}
      aria-valuetext={formatNumber(eps)}
      onKeyDown={onKeyDown}
    >
      <g transform={`translate(${EDGE.left},${EDGE.top})`} onPointerDown={onPointer} onPointerMove={onPointer}>
        <rect className="center-region" width={width * shareWithin(radii, eps)} y={y(eps)} height={height - y(eps)} />
        <g className="axes">
          <path d={`M0,0V${height}H${width}`} />
          {ticksOf(y, true, 28).map(({ value, at, label }) => (
            <text key={value} x={-5} y={at} dy="0.32em" textAnchor="end">
              {label}
            </text>
          ))}
          <text y={height + 14}>crowded</text>
          <text x={width} y={height + 14} textAnchor="end">
            isolated
          </text>
        </g>
        <polyline className="curve" points={curve} />
        <rect className="surface" y={-EDGE.top} width={width} height={size.height} />
        <g className="handle level" transform={`translate(0,${y(eps)})`}>
          <path className="line" d={`M0,0H${width}`} />
          <g className="tag" transform="translate(26,0)">
            <rect x={-17} y={-9} width={34} height={18} rx={9} />
            <text dy="0.26em" textAnchor="middle">
              eps
            </text>
          </g>
        </g>
      </g>
    </svg>
  );
}

interface Props extends Handle {
  dataset: Dataset;
  on: Basis;
  sample: number | undefined;
  minPts: number;
}

export function KDistancePlot({ dataset, on, sample, minPts, eps, onChange }: Props) {
  const [ref, size] = useSize();
  const radii = useAnswer(`${basisKey(on)} ${sample} ${minPts}`, (signal) =>
    ask(dataset, signal, (api, ...ticket) => api.kDistances(...ticket, on, sample, minPts)),
  );
  return (
    <figure className="k-distances">
      <div className="plot" ref={ref}>
        {size && size.width > EDGE.left + EDGE.right && radii && (
          <Curve radii={radii} size={size} eps={eps} onChange={onChange} />
        )}
      </div>
      <figcaption className="note">
        The radius that each point needs to reach {formatNumber(minPts)} points. Drag eps to the bend.
        {radii && ` It is enough for ${Math.floor(100 * shareWithin(radii, eps))}% of them.`}
      </figcaption>
    </figure>
  );
}
