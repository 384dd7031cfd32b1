/** Taking up saved work, and choosing what a new page opens. */
import { type SampleId, SAMPLES } from '../../table/samples/catalogue';
import { isBadInput, reportError } from '../state/jobs';
import { openFiles, openSource } from '../state/open';
import { getState, setState } from '../state/store';
import { resumeFrom } from './autosave';
import { listWork, loadWork, markOpening, whyStorageFailed } from './database';
import { recall } from './tab';

export async function restore(id: string): Promise<void> {
  try {
    const { entry, source } = await loadWork(id);
    await markOpening(id, true).catch(() => {}); // Full storage must not keep work from being opened.
    resumeFrom(entry);
    await openSource(source, { stored: entry });
    await markOpening(id, false).catch(() => {});
  } catch (error) {
    reportError(isBadInput(error) ? error : whyStorageFailed(error));
  }
}

/** The file that `rhodelta open FILE` serves. */
async function servedFile(): Promise<File | undefined> {
  const name = new URLSearchParams(location.search).get('file');
  const response = name ? await fetch('./file').catch(() => undefined) : undefined;
  return name && response?.ok ? new File([await response.blob()], name) : undefined;
}

/** After a reload, what the tab had open. Else the served file, the latest work, or the first sample. */
export async function openAtStart(): Promise<void> {
  const recalled = recall();
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const entries = await listWork().catch(() => []);
  const own = entries.find(({ id }) => id === recalled);
  const sample = Object.keys(SAMPLES).find((id): id is SampleId => id === recalled);
  const file = (own || sample) && navigation?.type === 'reload' ? undefined : await servedFile();
  // The user may have been quicker than all this.
  const untouched = (): boolean => !getState().dataset && !getState().activity && !getState().draft;
  if (!untouched()) return;
  if (file) return openFiles([file]);

  const entry = sample ? undefined : (own ?? entries[0]);
  if (entry && !entry.opening) await restore(entry.id);
  if (!untouched()) return;
  const { notice } = getState();
  await openSource({ sample: sample ?? 'blobs' });
  if (notice) setState({ notice });
  if (entry?.opening) {
    const message = `${entry.name} did not finish opening last time, so it was not opened again. It is still saved.`;
    setState({ notice: { kind: 'info', message, action: { label: 'Open it', run: () => void restore(entry.id) } } });
  }
}
