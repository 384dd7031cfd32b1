/** Work kept in the browser. This is a stored format, described in docs/architecture.md. */
import type { DBSchema } from 'idb';
import type { StoredLayout } from '../../project/layout';
import { VERSION } from '../../project/version';
import type { SampleId } from '../samples/catalogue';
import type { DataSource } from '../session/session';
import { askToKeep, connectTo } from './connect';
import type { Entry } from './entry';

/** `opening` is set while the work is being opened, so one that stays set tells of a crash. */
export type StoredEntry = Entry & { version: number; opening?: boolean };

type StoredData = { sample: SampleId } | { file: Blob; metadata?: Blob; metadataName?: string };

/** It outlives a change of settings, so it names the points that it places. */
type LayoutRecord = StoredLayout & { points: Entry['work']['points'] };

interface Schema extends DBSchema {
  work: { key: string; value: StoredEntry };
  data: { key: string; value: StoredData };
  layouts: { key: string; value: LayoutRecord };
}

export const database = connectTo<Schema>('rhodelta', [
  (created) => {
    created.createObjectStore('work', { keyPath: 'id' });
    created.createObjectStore('data');
  },
  (upgraded) => void upgraded.createObjectStore('layouts'),
]);

/** Newest first. Entries are not checked here: one that cannot be opened can still be listed and deleted. */
export async function listWork(): Promise<StoredEntry[]> {
  return (await (await database()).getAll('work')).sort((a, b) => b.savedAt - a.savedAt);
}

/** A private window would keep only a reference to a picked file, which goes dead when the file changes on disk. */
const copyOf = (file: Blob): Promise<Blob> => new Response(file.stream()).blob();

/**
 * Writes an entry as the revision after its own, with its data if that is not there. Returns false, and writes
 * nothing, if another tab has written in between.
 */
export async function saveWork(entry: Entry, source: DataSource): Promise<boolean> {
  const keep = entry.revision === 0 ? copyOf : (file: Blob): Blob => file;
  const files =
    'sample' in source
      ? source
      : {
          file: await keep(source.file),
          metadata: source.metadata && (await keep(source.metadata)),
          metadataName: source.metadata?.name,
        };
  const transaction = (await database()).transaction(['work', 'data'], 'readwrite');
  const [work, data] = [transaction.objectStore('work'), transaction.objectStore('data')];
  async function write(): Promise<boolean> {
    const stored = await work.get(entry.id);
    if (stored && stored.revision !== entry.revision) return false;
    if (!stored) await data.put(files, entry.id);
    await work.put({ ...entry, version: VERSION, revision: entry.revision + 1 });
    return true;
  }
  const [written] = await Promise.all([write(), transaction.done]);
  askToKeep();
  return written;
}

export async function saveLayout(id: string, layout: LayoutRecord): Promise<void> {
  const transaction = (await database()).transaction(['work', 'layouts'], 'readwrite');
  async function write(): Promise<void> {
    // The work may have been deleted while it was open.
    if (await transaction.objectStore('work').getKey(id)) await transaction.objectStore('layouts').put(layout, id);
  }
  await Promise.all([write(), transaction.done]);
}

export async function markOpening(id: string, opening: boolean): Promise<void> {
  // Strict, because the mark has to outlive a crash.
  const { store, done } = (await database()).transaction('work', 'readwrite', { durability: 'strict' });
  const stored = await store.get(id);
  delete stored?.opening;
  if (stored) await store.put(opening ? { ...stored, opening } : stored);
  await done;
}

export async function deleteWork(id: string): Promise<void> {
  const stores = ['work', 'data', 'layouts'] as const;
  const transaction = (await database()).transaction(stores, 'readwrite');
  await Promise.all([...stores.map((store) => transaction.objectStore(store).delete(id)), transaction.done]);
}
