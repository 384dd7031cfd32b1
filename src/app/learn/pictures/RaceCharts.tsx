/** A race's results: two charts against the number of points, and the standings. */
import { scaleLog } from 'd3-scale';
import { useState } from 'react';
import { PARENT_SEARCHES, SEARCH_IDS } from '../../../engine/parent-searches/catalogue';
import { formatNumber } from '../../../figures/axis';
import { counted } from '../../../table/wording';
import type { Lap, Racer } from '../race/race';
import { Axes, innerSize, MARGIN } from '../../plot/Axes';
import { usePalette } from '../../plot/use-palette';
import { type Size, useSize } from '../../plot/use-size';
import { short } from '../explanations';

const RACERS: Record<Racer, { title: string; idea: string }> = {
  ...PARENT_SEARCHES,
  kernels: {
    title: 'rhodelta’s real kernels',
    idea: 'The upward search as the app runs it: 64 points at a time, uncounted. Calling its worker adds a fixed time.',
  },
};
const RACER_IDS: Racer[] = [...SEARCH_IDS, 'kernels'];

/** A browser's clock may show a short run as 0, which a log axis cannot. */
const SHORTEST_MS = 0.05;

interface ChartProps {
  laps: Lap[];
  sizes: number[];
  axis: string;
  valueOf(lap: Lap): number | undefined;
  colourOf(racer: Racer): string;
  picked?: Racer;
  pick(racer: Racer | undefined): void;
}

function Lines({ laps, sizes, axis, valueOf, colourOf, picked, pick, size }: ChartProps & { size: Size }) {
  const drawn = laps.filter(valueOf);
  const values = drawn.length > 0 ? drawn.map((lap) => valueOf(lap)!) : [1, 100];
  const x = scaleLog([sizes[0] / 1.2, sizes.at(-1)! * 1.2], [0, size.width]);
  const y = scaleLog([Math.min(...values) / 1.5, Math.max(...values) * 1.5], [size.height, 0]);
  const axes: Parameters<typeof Axes>[0]['axes'] = [
    { title: 'number of points n', log: true },
    { title: axis, log: true },
  ];
  return (
    <g transform={`translate(${MARGIN.left},${MARGIN.top})`}>
      <Axes x={x} y={y} axes={axes} {...size} />
      {RACER_IDS.map((racer) => {
        const spots = drawn.filter((lap) => lap.racer === racer).map((lap) => [x(lap.count), y(valueOf(lap)!)]);
        return (
          <g
            key={racer}
            className={`race-line ${racer}`}
            style={{ color: colourOf(racer) }}
            opacity={picked && picked !== racer ? 0.15 : 1}
            onPointerEnter={() => pick(racer)}
            onPointerLeave={() => pick(undefined)}
          >
            <polyline points={spots.join(' ')} />
            {spots.map(([cx, cy]) => (
              <circle key={cx} cx={cx} cy={cy} r={2.5} />
            ))}
          </g>
        );
      })}
    </g>
  );
}

function Chart({ title, ...props }: ChartProps & { title: string }) {
  const [ref, size] = useSize();
  return (
    <section className="panel" aria-label={title}>
      <header>
        <h2>{title}</h2>
      </header>
      <div className="plot" ref={ref}>
        {size && (
          <svg className="layer" role="img" aria-label={`${title} against the number of points, for each search`}>
            <Lines {...props} size={innerSize(size)} />
          </svg>
        )}
      </div>
    </section>
  );
}

export function RaceCharts({ laps, sizes }: Pick<ChartProps, 'laps' | 'sizes'>) {
  const palette = usePalette();
  const [picked, pick] = useState<Racer>();
  const colourOf = (racer: Racer): string =>
    racer === 'kernels' ? 'var(--text)' : palette.clusters[RACER_IDS.indexOf(racer)];
  const shared = { laps, sizes, colourOf, picked, pick };
  // The standings compare like with like: the last round that all have run.
  const round =
    sizes.findLast((size) => laps.filter(({ count }) => count === size).length === RACER_IDS.length) ?? sizes[0];
  const whole = (count?: number): string => (count === undefined ? '–' : formatNumber(count));
  return (
    <div className="race">
      <Chart title="Time" axis="milliseconds" valueOf={({ time }) => Math.max(SHORTEST_MS, time)} {...shared} />
      <Chart title="Distances computed" axis="distances" valueOf={({ distances }) => distances} {...shared} />
      <section className="standings" aria-label="Standings">
        <table>
          <thead>
            <tr>
              {[`On ${counted(round, 'point')}`, 'ms', 'distances', 'boxes tested'].map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {RACER_IDS.map((racer) => {
              const lap = laps.find((each) => each.racer === racer && each.count === round);
              return (
                <tr key={racer} onPointerEnter={() => pick(racer)} onPointerLeave={() => pick(undefined)}>
                  <th scope="row">
                    <button type="button" onFocus={() => pick(racer)} onBlur={() => pick(undefined)}>
                      <i className="swatch" style={{ background: colourOf(racer) }} />
                      {RACERS[racer].title}
                    </button>
                  </th>
                  <td>{lap ? short(lap.time) : '–'}</td>
                  <td>{whole(lap?.distances)}</td>
                  <td>{whole(lap?.boxes)}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
        <div className="why" aria-live="polite">
          <p className={picked ? undefined : 'muted'}>
            {picked ? RACERS[picked].idea : 'Point at a row or a line to read how it works. Slow searches stop early.'}
          </p>
        </div>
      </section>
    </div>
  );
}
