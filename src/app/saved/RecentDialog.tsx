import { Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { counted } from '../../table/wording';
import { Dialog } from '../controls/Dialog';
import { IconButton } from '../controls/IconButton';
import { setState, showDialog, useStore } from '../state/store';
import { storedIdOf } from './autosave';
import { whyStorageFailed } from './connect';
import { deleteWork, listWork, type StoredEntry } from './database';
import { readableWork } from './read-work';
import { restore } from './restore';
import { versionNotes } from './versions';

function describe({ rowCount = 0, clusterCount = 0, savedAt }: StoredEntry): string {
  const time = new Date(savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return `${counted(rowCount, 'row')} · ${counted(clusterCount, 'cluster')} · ${time}`;
}

export default function RecentDialog() {
  const openId = useStore(({ dataset }) => dataset && storedIdOf(dataset));
  const [entries, setEntries] = useState<StoredEntry[]>();
  const [error, setError] = useState<string>();
  const [deleting, setDeleting] = useState<string>();
  useEffect(() => void listWork().then(setEntries, (error) => setError(whyStorageFailed(error))), []);
  const notes = versionNotes(entries?.map((entry) => ({ name: entry.name, work: readableWork(entry) })) ?? []);

  function open(id: string): void {
    showDialog(null);
    if (id !== openId) void restore(id);
  }
  async function remove(id: string): Promise<void> {
    try {
      await deleteWork(id);
      if (id === openId) setState({ saved: false });
      setEntries(await listWork());
    } catch (error) {
      setError(whyStorageFailed(error));
    }
  }

  return (
    <Dialog title="Recent work" onClose={() => showDialog(null)}>
      {error && (
        <p className="callout error" role="alert">
          {error}
        </p>
      )}
      {entries?.length === 0 && <p>Nothing yet. Tables that you open appear here.</p>}
      {!!entries?.length && (
        <ul className="list">
          {entries.map((entry, i) => (
            <li key={entry.id}>
              <button type="button" className="entry" onClick={() => open(entry.id)}>
                {entry.name}
                <small>
                  {describe(entry)}
                  {entry.id === openId && ' · open'}
                </small>
                {notes[i] && <small>{notes[i]}</small>}
              </button>
              {deleting === entry.id ? (
                <button
                  type="button"
                  className="button"
                  autoFocus
                  onBlur={() => setDeleting(undefined)}
                  onClick={() => void remove(entry.id)}
                >
                  Delete
                </button>
              ) : (
                <IconButton icon={Trash2} label={`Delete ${entry.name}`} onClick={() => setDeleting(entry.id)} />
              )}
            </li>
          ))}
        </ul>
      )}
      <p className="note">
        Work is kept in this browser only, which may clear it when space runs low. To keep it for good, export a project
        file.
      </p>
    </Dialog>
  );
}
