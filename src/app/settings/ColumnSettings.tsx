import { memo } from 'react';

import type { Metric } from '../../engine/metric';
import type { PointSettings, Scale } from '../../table/to-points';
import { SCALING_NAMES, SCALINGS } from '../../table/transforms/registry';
import type { Analysis, TableInfo } from '../session/session';
import { Choice } from '../controls/Choice';
import { changeSettings } from '../state/steps';

const METRIC_NAMES: Record<Metric, string> = {
  euclidean: 'Euclidean',
  manhattan: 'Manhattan',
  chebyshev: 'Chebyshev',
  cosine: 'Cosine',
  'great-circle': 'On the Earth',
};

interface Props {
  info: TableInfo;
  settings: PointSettings;
  analysis: Analysis;
}

export const ColumnSettings = memo(function ColumnSettings({ info, settings, analysis }: Props) {
  const chosen = new Set(settings.columns);
  const change = (points: Partial<PointSettings>): void => changeSettings({ points });
  const { metric = 'euclidean' } = settings;
  const onEarth = metric === 'great-circle';
  const toggle = (column: number): void =>
    change({
      columns: [...info.columns.keys()].filter((c) => chosen.has(c) !== (c === column)),
      ...(onEarth && { metric: 'euclidean' }),
    });
  // Any two columns may be latitude and longitude, in that order, whatever their names.
  const places = onEarth || !info.places ? settings.columns : info.places;
  const metrics = (Object.entries(METRIC_NAMES) as [Metric, string][]).filter(
    ([each]) => each !== 'great-circle' || places.length === 2,
  );
  const setMetric = (metric: Metric): void =>
    change({ metric, ...(metric === 'great-circle' && { columns: places, scale: 'auto' }) });
  const place = ({ role, numeric }: TableInfo['columns'][number]): number => (role === 'feature' ? 0 : numeric ? 1 : 2);
  const listed = [...info.columns.entries()].sort(([, a], [, b]) => place(a) - place(b));
  const scales: [Scale, string][] = [
    ['auto', settings.scale === 'auto' ? `Auto: ${SCALINGS[analysis.points.scale].title.toLowerCase()}` : 'Auto'],
    ...SCALING_NAMES.map((name): [Scale, string] => [name, SCALINGS[name].title]),
  ];
  return (
    <section>
      <h2>
        Columns
        <small>
          {chosen.size} of {info.columns.length}
        </small>
      </h2>
      {info.places && !onEarth && (
        <p className="note">
          These look like places.{' '}
          <button type="button" className="link" onClick={() => setMetric('great-circle')}>
            Cluster them on the Earth
          </button>
        </p>
      )}
      {!onEarth && (
        <Choice label="Scaling" value={settings.scale} options={scales} onChange={(scale) => change({ scale })} />
      )}
      <Choice label="Metric" value={metric} options={metrics} onChange={setMetric} />
      <ul className="columns">
        {listed.map(([c, { name, role, numeric }]) => (
          <li key={c}>
            <label title={name}>
              <input
                type="checkbox"
                checked={chosen.has(c)}
                disabled={!numeric || (chosen.has(c) && chosen.size === 1)}
                onChange={() => toggle(c)}
              />
              <span className={numeric ? undefined : 'muted'}>{name}</span>
            </label>
            <small>{role !== 'feature' && role}</small>
          </li>
        ))}
      </ul>
    </section>
  );
});
