import { useState } from 'react';
import { type Entry, entriesOf, toggled } from '../../table/vectors';
import { counted } from '../../table/wording';
import type { TableInfo } from '../session/session';
import { Dialog } from '../controls/Dialog';
import { acceptDraft, closeDraft, preview } from '../state/open';
import type { Draft } from '../state/store';
import { ReadOptionFields } from './ReadOptionFields';

const SHOWN_COLUMNS = 200;
const SHOWN_PARTS = 3;

/** Shows how a file was understood, and lets the user correct that before it replaces the open work. */
export default function ImportDialog({ draft }: { draft: Draft }) {
  const { source, error } = draft;
  // While the file is read again, the last preview stays, so that the dialog does not jump.
  const [last, setLast] = useState(draft.info);
  if (draft.info && draft.info !== last) setLast(draft.info);
  const info = draft.info ?? (error ? undefined : last);
  const [picked, setPicked] = useState<{ info: TableInfo; columns: number[] }>();
  const columns = !info ? [] : picked?.info === info ? picked.columns : info.defaults.columns;
  const ready = draft.info && (columns.length > 0 || draft.info.distances);

  return (
    <Dialog
      wide
      title={`Import ${source.file.name}`}
      onClose={closeDraft}
      action={{ label: 'Cluster', run: () => acceptDraft(draft, columns), disabled: !ready }}
    >
      {error && (
        <p className="callout error" role="alert">
          {error}
        </p>
      )}
      {info?.reading?.doubts.map(({ message }) => (
        <p key={message} className="callout">
          {message}
        </p>
      ))}
      <ReadOptionFields
        asked={source.options ?? {}}
        reading={info?.reading}
        onChange={(change) => preview(source, change)}
      />
      <p role="status">{!error && summarise(draft.info, columns)}</p>
      {info && <Preview info={info} chosen={columns} onChange={(columns) => setPicked({ info, columns })} />}
      {info?.notes.map((note) => (
        <p key={note} className="note">
          {note}
        </p>
      ))}
    </Dialog>
  );
}

function summarise(info: TableInfo | undefined, chosen: number[]): string {
  if (!info) return 'Reading…';
  if (info.distances) return `Distances between ${counted(info.rowCount, 'point')}.`;
  const size = `${counted(info.rowCount, 'row')} and ${counted(entriesOf(info.columns).length, 'column')}.`;
  if (chosen.length === 0 && !info.columns.some(({ numeric }) => numeric)) return `${size} No column holds numbers.`;
  return `${size} ${chosen.length > 0 ? 'The ticked columns will be clustered.' : 'Tick the columns to cluster.'}`;
}

function Preview({
  info,
  chosen,
  onChange,
}: {
  info: TableInfo;
  chosen: number[];
  onChange: (columns: number[]) => void;
}) {
  const shown = entriesOf(info.columns).slice(0, SHOWN_COLUMNS);
  const isChosen = ({ columns }: Entry): boolean => chosen.includes(columns[0]);
  const classOf = (entry: Entry): string | undefined => (isChosen(entry) ? 'chosen' : undefined);
  const kindOf = ({ columns }: Entry): string => {
    const { role } = info.columns[columns[0]];
    return columns.length > 1 ? `${counted(columns.length, 'number')} each` : role === 'feature' ? 'numbers' : role;
  };
  const cellOf = (cells: string[], { columns }: Entry): string => {
    const parts = columns.slice(0, SHOWN_PARTS).map((c) => cells[c]);
    return parts.some(Boolean) ? parts.join(', ') + (columns.length > SHOWN_PARTS ? ', …' : '') : '';
  };
  return (
    <div className="preview" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {shown.map((entry, k) => (
              <th key={k} className={classOf(entry)} title={entry.name}>
                <label>
                  {info.columns[entry.columns[0]].role !== 'empty' && !info.distances && (
                    <input
                      type="checkbox"
                      checked={isChosen(entry)}
                      onChange={() => onChange(toggled(chosen, entry))}
                    />
                  )}
                  {entry.name}
                </label>
                <small>{kindOf(entry)}</small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {info.head.map((cells, row) => (
            <tr key={row}>
              {shown.map((entry, k) => (
                <td key={k} className={classOf(entry)}>
                  {cellOf(cells, entry)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
