import { useState } from 'react';
import { NOISE } from '../../engine/peaks/selection';
import type { OutputFormat } from '../../table/output/registry';
import { counted } from '../../table/wording';
import { Choice } from '../controls/Choice';
import { Dialog } from '../controls/Dialog';
import { colourOf, usePalette } from '../plot/use-palette';
import { rowOf } from '../state/clusters';
import { sizesOf } from '../state/sizes';
import { type Result, showDialog } from '../state/store';
import { exportFile } from './files';

const FORMAT_NAMES: Record<OutputFormat, string> = {
  csv: 'CSV',
  tsv: 'TSV',
  xlsx: 'Excel (xlsx)',
  parquet: 'Parquet',
  jsonl: 'JSON Lines',
};
const CONTENTS = [
  ['all', 'All rows'],
  ['chosen', 'Chosen clusters'],
  ['summary', 'One row a cluster'],
] as const;
const LISTED = 1000;

export default function ExportDialog({ result }: { result: Result }) {
  const palette = usePalette();
  const [format, setFormat] = useState<OutputFormat>('csv');
  const [content, setContent] = useState<(typeof CONTENTS)[number][0]>('all');
  const [chosen, setChosen] = useState<number[]>([]);
  const [raw, setRaw] = useState(false);
  const [halo, setHalo] = useState(false);
  const [{ centers }, { sizes, noise }] = [result.clusters, sizesOf(result)];
  const clusters = Array.from(centers.subarray(0, LISTED), (center, label) => ({
    label,
    name: result.step.names[rowOf(result.analysis, center)] ?? `Cluster ${label}`,
    size: sizes[label],
    colour: colourOf(result, palette, center),
  }));
  if (noise > 0) clusters.push({ label: NOISE, name: 'Noise', size: noise, colour: palette.noise });

  function save(): void {
    showDialog(null);
    exportFile({
      what: content === 'summary' ? 'summary' : 'table',
      format,
      raw,
      halo,
      clusters: content === 'chosen' ? chosen : undefined,
    });
  }
  return (
    <Dialog
      title="Export a table"
      onClose={() => showDialog(null)}
      action={{ label: 'Download', run: save, disabled: content === 'chosen' && chosen.length === 0 }}
    >
      <Choice
        label="Format"
        value={format}
        options={Object.entries(FORMAT_NAMES) as [OutputFormat, string][]}
        onChange={setFormat}
      />
      <Choice label="Rows" value={content} options={CONTENTS} onChange={setContent} />
      {content === 'chosen' && (
        <ul className="list">
          {clusters.map(({ label, name, size, colour }) => (
            <li key={label}>
              <label>
                <input
                  type="checkbox"
                  checked={chosen.includes(label)}
                  onChange={({ target }) =>
                    setChosen(target.checked ? [...chosen, label] : chosen.filter((other) => other !== label))
                  }
                />
                <i className="swatch" style={{ background: colour }} />
                {name}
              </label>
              <small>{counted(size, 'row')}</small>
            </li>
          ))}
        </ul>
      )}
      {content !== 'summary' && (
        <label>
          <input type="checkbox" checked={halo} onChange={() => setHalo(!halo)} /> Mark the halo: points less dense than
          their cluster’s border
        </label>
      )}
      {(format === 'csv' || format === 'tsv') && (
        <label>
          <input type="checkbox" checked={!raw} onChange={() => setRaw(!raw)} /> Put an apostrophe before text that a
          spreadsheet would run as a formula
        </label>
      )}
    </Dialog>
  );
}
