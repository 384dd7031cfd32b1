import { memo } from 'react';
import type { Axis, Scale } from '../../figures/axis';
import { fittedTitle, ticksAlong, uprightTicks } from '../../figures/tick-layout';
import type { Size } from './use-size';

export const MARGIN = { top: 8, right: 14, bottom: 38, left: 60 };

export const innerSize = ({ width, height }: Size, extraTop = 0): Size => ({
  width: Math.max(1, width - MARGIN.left - MARGIN.right),
  height: Math.max(1, height - MARGIN.top - MARGIN.bottom - extraTop),
});

/** The pixels between the upright axis's ticks and its title. */
const LABEL_ROOM = 38;

type Titled = Pick<Axis, 'title' | 'log' | 'degrees' | 'zeroAt'>;

interface Props extends Size {
  x: Scale;
  y: Scale;
  axes: [Titled, Titled];
}

/** Ticks, their labels and the titles, around a plot area whose corner is the origin. */
export const Axes = memo(function Axes({ x, y, axes, width, height }: Props) {
  const { ticks, turned } = uprightTicks(y, axes[1], 50, LABEL_ROOM);
  return (
    <g className="axes" aria-hidden>
      <path d={`M0,0V${height}H${width}`} />
      {ticksAlong(x, axes[0], 90).map(({ value, at, label }) => (
        <g key={value} transform={`translate(${at},${height})`}>
          <line y2={4} />
          <text y={16} textAnchor="middle">
            {label}
          </text>
        </g>
      ))}
      {ticks.map(({ value, at, label }) => (
        <g key={value} transform={`translate(0,${at})`}>
          <line x2={-4} />
          <text
            {...(turned
              ? { transform: 'rotate(-90)', y: -8, textAnchor: 'middle' }
              : { x: -6, dy: '0.32em', textAnchor: 'end' })}
          >
            {label}
          </text>
        </g>
      ))}
      <text className="axis-title" x={width / 2} y={height + 32} textAnchor="middle">
        {fittedTitle(axes[0].title, width + 2 * MARGIN.right)}
      </text>
      <text
        className="axis-title"
        transform={`translate(${13 - MARGIN.left},${height / 2}) rotate(-90)`}
        textAnchor="middle"
      >
        {fittedTitle(axes[1].title, height + MARGIN.bottom)}
      </text>
    </g>
  );
});
