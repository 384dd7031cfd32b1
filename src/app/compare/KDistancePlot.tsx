/** Each point's distance to its k-th neighbour, in rising order, with eps as a line to drag. The bend is where noise begins. */
import { scaleLinear, scaleLog } from 'd3-scale';
import { pointer } from 'd3-selection';
import { type PointerEvent, useMemo, useRef, useState } from 'react';
import { extentOf, formatNumber, ticksOf } from '../../figures/axis';
import type { Basis } from '../../project/comparison';
import { useSliderKeys } from '../decision-graph/slider-keys';
import { useBackground } from '../insight/use-background';
import { type Size, useSize } from '../plot/use-size';
import type { Gesture } from '../state/history';
import type { Dataset } from '../state/store';
import { ask } from './ask';

const EDGE = { top: 10, right: 2, bottom: 18, left: 42 };
/** Room above and below the curve, as a factor. */
const SPARE = 1.5;
/** A share of the axis. */
const KEY_STEP = 0.02;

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
  // The axis takes in the eps that it began with, and then holds still under a drag.
  const [first] = useState(eps);
  const [low, high] = [Math.min(leastPositive, first) / SPARE, Math.max(max, first) * SPARE];
  // A log scale labels hardly anything within one decade.
  const isWide = high > 5 * low;
  const y = (isWide ? scaleLog([low, high], [height, 0]) : scaleLinear([low, high], [height, 0])).clamp(true);
  const curve = Array.from({ length: width + 1 }, (_, x) => {
    const radius = radii[Math.min(radii.length - 1, Math.floor((x / width) * radii.length))];
    return `${x},${y(Math.max(low, radius)).toFixed(1)}`;
  }).join(' ');

  const moveTo = (pixel: number, within?: Gesture): void => onChange(Number(y.invert(pixel).toPrecision(3)), within);
  function onPointer(event: PointerEvent<SVGGElement>): void {
    // Off the tag a finger may be about to scroll, so only its tap counts.
    if (event.pointerType === 'touch' && (event.target as Element).matches('.surface')) {
      if (event.type === 'pointerup') moveTo(pointer(event, event.currentTarget)[1]);
      return;
    }
    if (event.type === 'pointerdown' && event.button === 0) {
      event.currentTarget.setPointerCapture(event.pointerId);
      gesture.current = Symbol('eps');
    }
    if (event.currentTarget.hasPointerCapture(event.pointerId))
      moveTo(pointer(event, event.currentTarget)[1], gesture.current);
  }
  const keys = useSliderKeys((steps, held) =>
    moveTo(Math.max(0, Math.min(height, y(eps) - steps * KEY_STEP * height)), held),
  );

  return (
    <svg
      className="layer"
      {...keys}
      aria-label="eps on the k-distance plot"
      aria-orientation="vertical"
      aria-valuemin={Math.min(low, eps)}
      aria-valuemax={Math.max(high, eps)}
      aria-valuenow={eps}
      aria-valuetext={formatNumber(eps)}
    >
      <g
        transform={`translate(${EDGE.left},${EDGE.top})`}
        onPointerDown={onPointer}
        onPointerMove={onPointer}
        onPointerUp={onPointer}
      >
        <rect className="center-region" width={width * shareWithin(radii, eps)} y={y(eps)} height={height - y(eps)} />
        <g className="axes">
          <path d={`M0,0V${height}H${width}`} />
          {ticksOf(y, { log: isWide }, 28).map(({ value, at, label }) => (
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
            <path className="reach" d="M-26,-18h52v36h-52z" />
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
  const { value: radii, error } = useBackground(
    useMemo(
      () => (signal: AbortSignal) =>
        ask(dataset, signal, (api, ...ticket) => api.kDistances(...ticket, on, sample, minPts)),
      [dataset, on, sample, minPts],
    ),
  );
  if (error) return <p className="note">The k-distance plot could not be made. {error}</p>;
  return (
    <figure className="k-distances">
      <div className="plot" ref={ref}>
        {size && size.width > EDGE.left + EDGE.right && radii && (
          <Curve radii={radii} size={size} eps={eps} onChange={onChange} />
        )}
      </div>
      <figcaption className="note">
        The radius that each point needs to reach {formatNumber(minPts)} points.
        {radii &&
          ` Drag eps: it is now enough for ${Math.floor(100 * shareWithin(radii, eps))}% of them. Noise begins near the bend.`}
      </figcaption>
    </figure>
  );
}
