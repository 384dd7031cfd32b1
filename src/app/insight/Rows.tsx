import { useEffect, useMemo, useState } from 'react';
import { NOISE } from '../../engine/peaks/selection';
import { counted } from '../../table/wording';
import { Choice } from '../controls/Choice';
import { askFor } from './ask';
import { titleOf } from './ClusterName';
import type { DetailProps } from './Details';
import { type Among, narrowed, testFor } from './row-list';
import { RowTable } from './RowTable';
import { setInsight } from './store';
import { useBackground } from './use-background';
import './tabs.css';

const OFFERED_CLUSTERS = 200;

export default function Rows({ dataset, result }: DetailProps) {
  const { analysis, clusters } = result;
  const { rowCount } = dataset.info;
  const [typed, setTyped] = useState('');
  const [chosen, setChosen] = useState<Among>('all');
  const among = typeof chosen === 'number' && chosen >= clusters.centers.length ? 'all' : chosen;
  const text = typed.trim();

  const search = useBackground(
    useMemo(() => {
      if (!text) return null;
      if (/^#\d+$/.test(text)) return () => Int32Array.from([Number(text.slice(1))].filter((row) => row < rowCount));
      return (signal: AbortSignal) => askFor<Int32Array>('search', signal, (insight) => insight.search(text));
    }, [text, rowCount]),
  );
  const found = text ? search.value : null;
  const labelled = typeof among === 'number' ? clusters : null;
  const { value: list } = useBackground(
    useMemo(() => {
      if (found === undefined || (found === null && among === 'all')) return null;
      return () => narrowed(analysis, found, among === 'all' ? undefined : testFor(among, analysis, labelled));
    }, [analysis, found, among, labelled]),
  );

  useEffect(() => {
    if (!list) return;
    setInsight({ matches: { analysis, points: list.points } });
    return () => setInsight({ matches: null });
  }, [analysis, list]);

  const rows = !text && among === 'all' ? null : list?.rows;
  const labels = Array.from({ length: Math.min(clusters.centers.length, OFFERED_CLUSTERS) }, (_, label) => label);
  return (
    <>
      <div className="tab-bar">
        <span className="field">
          <input
            type="search"
            aria-label="Search the rows"
            placeholder="Search cells, or # and a row"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
            // The window takes these for opening a table and for undoing a step.
            onPaste={(event) => event.stopPropagation()}
            onKeyDown={(event) => event.stopPropagation()}
          />
        </span>
        <Choice<Among>
          label="among"
          value={among}
          options={[
            ['all', 'all rows'],
            ['outliers', 'outliers'],
            [NOISE, 'noise'],
            ...labels.map((label) => [label, `cluster ${titleOf(result, label)}`] as const),
          ]}
          onChange={setChosen}
        />
        <span className="note" aria-live="polite">
          {rows !== undefined && counted(rows?.length ?? rowCount, 'row')}
        </span>
      </div>
      {rows === undefined && <p className="tab-message">{search.error ?? 'Searching…'}</p>}
      {rows?.length === 0 && <p className="tab-message">No row matches.</p>}
      {rows !== undefined && rows?.length !== 0 && (
        <RowTable key={`${among} ${text}`} dataset={dataset} result={result} rows={rows} />
      )}
    </>
  );
}
