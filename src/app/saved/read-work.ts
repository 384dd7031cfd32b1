/** Checks and migrates work that the browser kept. A first visit has none, so this is loaded on demand. */
import { areSame } from '../../analysis/settings/keys';
import { damaged } from '../../project/damaged';
import { placesFit } from '../../project/layout';
import { parseStored } from '../../project/migrations';
import type { Stored } from '../../project/work';
import { SAMPLES } from '../samples/catalogue';
import type { DataSource } from '../session/session';
import { database, type StoredEntry } from './database';
import { type Entry, entrySchema } from './entry';

/** A listed entry's work in today's format, or undefined if it cannot be read. */
export function readableWork(stored: StoredEntry): Entry['work'] | undefined {
  try {
    return parseStored('work', entrySchema, stored).work;
  } catch {
    return undefined;
  }
}

export async function loadWork(id: string): Promise<{ entry: Entry & Pick<Stored, 'layout'>; source: DataSource }> {
  const open = await database();
  const parsed = parseStored('work', entrySchema, await open.get('work', id));
  // A layout that is damaged, or is of other points, is made again.
  const kept = await open.get('layouts', id).catch(() => undefined);
  const holds = areSame(kept?.points, parsed.work.points) && placesFit(kept!.places, kept!.places?.length / 2);
  const entry = { ...parsed, layout: holds ? kept : undefined };
  const data = await open.get('data', id);
  if (data && 'sample' in data && Object.hasOwn(SAMPLES, data.sample)) return { entry, source: data };
  if (!data || !('file' in data)) throw damaged('work', 'its data is gone');
  const metadata = data.metadata && new File([data.metadata], data.metadataName ?? 'metadata');
  return { entry, source: { file: new File([data.file], entry.name), metadata, options: entry.work.reading } };
}
