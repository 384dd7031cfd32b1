import { memo } from 'react';

import type { Metric } from '../../engine/metric';
import type { PointSettings, Scale } from '../../table/to-points';
import { SCALING_NAMES, SCALINGS } from '../../table/transforms/registry';
import { type Entry, entriesOf, toggled } from '../../table/vectors';
import { counted } from '../../table/wording';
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
  const toggle = (entry: Entry): void =>
    change({
      columns: toggled(settings.columns, entry),
      ...(onEarth && { metric: 'euclidean' }),
    });
  // Any two columns may be latitude and longitude, in that order, whatever their names.
  const places = onEarth || !info.places ? settings.columns : info.places;
  const metrics = (Object.entries(METRIC_NAMES) as [Metric, string][]).filter(
    ([each]) => each !== 'great-circle' || places.length === 2,
  );
  const setMetric = (metric: Metric): void =>
    change({ metric, ...(metric === 'great-circle' && { columns: places, scale: 'auto' }) });
  const place = ({ columns: [c] }: Entry): number =>
    info.columns[c].role === 'feature' ? 0 : info.columns[c].numeric ? 1 : 2;
  const listed = entriesOf(info.columns).sort((a, b) => place(a) - place(b));
  const isChosen = ({ columns }: Entry): boolean => columns.some((c) => chosen.has(c));
  const chosenCount = listed.filter(isChosen).length;
  const scales: [Scale, string][] = [
    ['auto', settings.scale === 'auto' ? `Auto: ${SCALINGS[analysis.points.scale].title.toLowerCase()}` : 'Auto'],
    ...SCALING_NAMES.map((name): [Scale, string] => [name, SCALINGS[name].title]),
  ];
  return (
    <section>
      <h2>
        Columns
        <small>
          {chosenCount} of {listed.length}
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
        {listed.map((entry) => {
          const { role, numeric } = info.columns[entry.columns[0]];
          return (
            <li key={entry.columns[0]}>
              <label title={entry.name}>
                <input
                  type="checkbox"
                  checked={isChosen(entry)}
                  disabled={!numeric || (isChosen(entry) && chosenCount === 1)}
                  onChange={() => toggle(entry)}
                />
                <span className={numeric ? undefined : 'muted'}>{entry.name}</span>
              </label>
              <small>
                {entry.columns.length > 1 ? counted(entry.columns.length, 'number') : role !== 'feature' && role}
              </small>
            </li>
          );
        })}
      </ul>
    </section>
  );
});
