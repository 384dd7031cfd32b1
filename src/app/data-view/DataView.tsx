import { useMemo } from 'react';
import { RHO_TITLE } from '../../figures/axis';
import type { AxisChoice } from '../../table/plane';
import { Choice } from '../controls/Choice';
import { innerSize } from '../plot/Axes';
import { useSize } from '../plot/use-size';
import { useView } from '../plot/use-zoom';
import { ZoomButtons } from '../plot/ZoomButtons';
import { chooseAxes } from '../state/plane';
import { type Result, useStore } from '../state/store';
import { Scatter } from './Scatter';

export function DataView({ result }: { result: Result }) {
  const { planeTitles, distances } = useStore((state) => state.dataset)!.info;
  const [ref, size] = useSize();
  const [x, y] = result.plane.choices;
  const [view, setView] = useView(`${x} ${y}`);
  const options = useMemo(
    (): [AxisChoice, string][] => [
      ['pc1', 'PC 1'],
      ['pc2', 'PC 2'],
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
