import { memo } from 'react';
import type { Metric } from '../../engine/metric';
import { type PointSettings, type Scale, SCALING_NAMES, SCALING_TITLES } from '../../table/points/settings';
import { type Entry, entriesOf } from '../../table/vectors';
import { listed } from '../../table/wording';
import { Choice } from '../controls/Choice';
import type { Analysis, TableInfo } from '../session/session';
import { changeSettings } from '../state/steps';
import { showDialog } from '../state/store';

const METRIC_NAMES: Record<Metric, string> = {
  euclidean: 'Euclidean',
  manhattan: 'Manhattan',
  chebyshev: 'Chebyshev',
  cosine: 'Cosine',
  'great-circle': 'On the Earth',
};

const NAMED = 4;

interface Props {
  info: TableInfo;
  settings: PointSettings;
  analysis: Analysis;
}

export const ColumnSettings = memo(function ColumnSettings({ info, settings, analysis }: Props) {
  const change = (points: Partial<PointSettings>): void => changeSettings({ points });
  const { metric = 'euclidean', transform, period } = settings;
  const onEarth = metric === 'great-circle';
  // Any two columns may be latitude and longitude, in that order, whatever their names.
  const places = onEarth || !info.places ? settings.columns : info.places;
  const metrics = (Object.entries(METRIC_NAMES) as [Metric, string][]).filter(([each]) =>
    each === 'great-circle' ? places.length === 2 : each === 'euclidean' || !analysis.points.period,
  );
  const onlyPlaces = { columns: places, scale: 'auto', transform: undefined, period: undefined } as const;
  const setMetric = (metric: Metric): void => change({ metric, ...(metric === 'great-circle' && onlyPlaces) });
  const scale = settings.scale === 'by-range' ? 'auto' : settings.scale;
  const scales: [Scale, string][] = [
    ['auto', scale === 'auto' ? `Auto: ${SCALING_TITLES[analysis.points.scale].toLowerCase()}` : 'Auto'],
    ...SCALING_NAMES.map((name): [Scale, string] => [name, SCALING_TITLES[name]]),
  ];
  const chosen = entriesOf(info.columns, settings.columns);
  function titleOf({ name, columns: [c] }: Entry): string {
    if (period?.[c]) return `${name} (circular)`;
    return transform?.[c] && transform[c] !== 'none' ? `${name} (${transform[c].split(':')[0]})` : name;
  }
  return (
    <section>
      <h2>
        Columns
        <button type="button" className="link" onClick={() => showDialog('columns')}>
          Choose and transform
        </button>
      </h2>
      <p className="note">
        {listed(chosen.slice(0, NAMED).map(titleOf), chosen.length)}
        {settings.weights !== undefined && `; weighted by ${info.columns[settings.weights].name}`}
      </p>
      {!onEarth && <Choice label="Scaling" value={scale} options={scales} onChange={(scale) => change({ scale })} />}
      <Choice label="Metric" value={metric} options={metrics} onChange={setMetric} />
    </section>
  );
});
