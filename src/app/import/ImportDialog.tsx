import { useState } from 'react';
import { counted } from '../../table/wording';
import type { TableInfo } from '../session/session';
import { Dialog } from '../controls/Dialog';
import { acceptDraft, closeDraft, featuresOf, preview } from '../state/open';
import type { Draft } from '../state/store';
import { ReadOptionFields } from './ReadOptionFields';

const SHOWN_COLUMNS = 200;

/** Shows how a file was understood, and lets the user correct that before it replaces the open work. */
export default function ImportDialog({ draft }: { draft: Draft }) {
  const { source, error } = draft;
  // While the file is read again, the last preview stays, so that the dialog does not jump.
  const [last, setLast] = useState(draft.info);
  if (draft.info && draft.info !== last) setLast(draft.info);
  const info = draft.info ?? (error ? undefined : last);
  const [picked, setPicked] = useState<{ info: TableInfo; columns: number[] }>();
  const columns = !info ? [] : picked?.info === info ? picked.columns : featuresOf(info);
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
  const size = `${counted(info.rowCount, 'row')} and ${counted(info.columns.length, 'column')}.`;
  if (!info.columns.some(({ numeric }) => numeric)) return `${size} No column holds numbers: check the options above.`;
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
  const shown = info.columns.slice(0, SHOWN_COLUMNS);
  const classOf = (c: number): string | undefined => (chosen.includes(c) ? 'chosen' : undefined);
  const toggle = (column: number): void =>
    onChange([...info.columns.keys()].filter((c) => chosen.includes(c) !== (c === column)));
  return (
    <div className="preview" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {shown.map(({ name, role, numeric }, c) => (
              <th key={c} className={classOf(c)} title={name}>
                <label>
                  {numeric && !info.distances && (
                    <input type="checkbox" checked={chosen.includes(c)} onChange={() => toggle(c)} />
                  )}
                  {name}
                </label>
                <small>{role === 'feature' ? 'numbers' : role}</small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {info.head.map((cells, row) => (
            <tr key={row}>
              {shown.map((_, c) => (
                <td key={c} className={classOf(c)}>
                  {cells[c]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
