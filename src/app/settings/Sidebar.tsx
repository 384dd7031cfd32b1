import { SAMPLES } from '../samples/catalogue';
import { counted } from '../../table/wording';
import { preview } from '../state/open';
import { type Dataset, type Result, useStore } from '../state/store';
import { CenterSettings } from './CenterSettings';
import { ColumnRemarks } from './ColumnRemarks';
import { ColumnSettings } from './ColumnSettings';
import { DatasetName } from './DatasetName';
import { DensitySettings } from './DensitySettings';
import { MissingValues } from './MissingValues';
import { WeightsChoice } from './WeightsChoice';

export function Sidebar({ dataset, result }: { dataset: Dataset; result: Result }) {
  const settings = useStore((state) => state.settings) ?? result.step.settings;
  const { info } = dataset;
  const { source } = dataset.session;
  const sheets = info.reading?.sheets?.length ?? 0;
  const sample = 'sample' in source ? SAMPLES[source.sample] : undefined;
  return (
    <aside className="sidebar" aria-label="Settings">
      <section>
        <DatasetName dataset={dataset} />
        {sample && <p className="note">{sample.about}</p>}
        {sample?.credit && <p className="note credit">Data: {sample.credit}</p>}
        {'file' in source && !info.isProject && (
          <p className="note">
            <button
              type="button"
              className="link"
              onClick={() => preview(info.correction ? { ...source, options: {} } : source)}
            >
              {sheets > 1
                ? `Sheet “${info.reading?.options.sheet}” of ${sheets}: change`
                : 'Preview and import options'}
            </button>
          </p>
        )}
        <MissingValues settings={settings.points} analysis={result.analysis} />
        <ColumnRemarks remarks={result.analysis.remarks} />
        {!sample && info.notes.length > 0 && (
          <details className="note">
            <summary>{counted(info.notes.length, 'note')} on this file</summary>
            {info.notes.map((note) => (
              <p key={note}>{note}</p>
            ))}
          </details>
        )}
      </section>
      <CenterSettings result={result} />
      <DensitySettings settings={settings.peaks} analysis={result.analysis} />
      {!info.distances && <ColumnSettings info={info} settings={settings.points} analysis={result.analysis} />}
      {info.distances && <WeightsChoice info={info} weights={settings.points.weights} />}
    </aside>
  );
}
