import { METHODS } from '../../engine/methods/registry';
import { counted } from '../../table/wording';
import { Choice } from '../controls/Choice';
import { DatasetName } from '../settings/DatasetName';
import { showView } from '../state/store';
import { MethodSettings } from './MethodSettings';
import type { ViewProps } from './Plots';

const SCALED = { none: 'unscaled', minmax: 'scaled min–max', zscore: 'as z-scores', robust: 'scaled robustly' };

export function CompareSidebar({
  dataset,
  result,
  slots,
  selected,
  onSelect,
}: ViewProps & { onSelect: (at: number) => void }) {
  const { info } = dataset;
  const { columns, scale, metric, weights } = result.analysis.points;
  const slot = slots[selected];
  const method = METHODS.find((each) => each.name === slot?.entry.method);
  const points = `${counted(columns.length, 'column')}, ${SCALED[scale]}${metric === 'euclidean' ? '' : `, ${metric}`}`;
  return (
    <aside className="sidebar" aria-label="Settings">
      <section>
        <DatasetName dataset={dataset} />
        <p className="note with-action">
          {info.distances ? 'Given distances' : points}
          {weights !== undefined && ', weighted'}
          <button type="button" className="link" onClick={() => showView('cluster')}>
            Change
          </button>
        </p>
        {slots.length === 0 && (
          <p className="note">
            Methods that you add get the same points as density peaks, and the same colours where their clusters match.
          </p>
        )}
        {slots.length > 1 && (
          <Choice
            label="Settings of"
            value={selected}
            options={slots.map(({ title }, at) => [at, title])}
            onChange={onSelect}
          />
        )}
      </section>
      {method && (
        <MethodSettings key={slot.title} dataset={dataset} result={result} method={method} slot={slot} at={selected} />
      )}
    </aside>
  );
}
