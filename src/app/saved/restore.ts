/** Taking up saved work, and choosing what a new page opens. */
import { type SampleId, SAMPLES } from '../samples/catalogue';
import { isBadInput, reportError } from '../state/jobs';
import { openSource } from '../state/open';
import { getState, inform, setState } from '../state/store';
import { resumeFrom } from './autosave';
import { whyStorageFailed } from './connect';
import { listWork, markOpening } from './database';
import { isReload, recall, remember } from './tab';

export async function restore(id: string, atStart = false): Promise<void> {
  const reading = await import('./read-work').catch(reportError);
  if (!reading) return;
  // A page that crashes gets no such event, which tells a crash from an impatient reload.
  const noteLeaving = (): void => remember(id, 'left');
  remember('', 'left');
  addEventListener('pagehide', noteLeaving);
  try {
    const { entry, source } = await reading.loadWork(id);
    await markOpening(id, true).catch(() => {}); // Full storage must not keep work from being opened.
    resumeFrom(entry);
    await openSource(source, { stored: entry, atStart });
    await markOpening(id, false).catch(() => {});
  } catch (error) {
    reportError(isBadInput(error) ? error : whyStorageFailed(error));
  }
  removeEventListener('pagehide', noteLeaving);
}

/** The file that `rhodelta open FILE` serves. An old address may name another, so the name is taken from the server. */
async function servedFile(): Promise<File | undefined> {
  const response = await fetch('./file').catch(() => undefined);
  const name = response?.ok && response.headers.get('X-File-Name');
  return name ? new File([await response.blob()], decodeURIComponent(name)) : undefined;
}

/** After a reload, what the tab had open. Else the served file, the latest work, or the first sample. */
export async function openAtStart(): Promise<void> {
  const recalled = recall();
  const entries = await listWork().catch(() => []);
  const own = entries.find(({ id }) => id === recalled);
  const sample = Object.keys(SAMPLES).find((id): id is SampleId => id === recalled);
  const asked = (own || sample) && isReload() ? null : new URLSearchParams(location.search).get('file');
  const file = asked && (await servedFile());
  // Waited for here, so that what the user opens meanwhile is not replaced. `restore` reports a failure.
  if (entries.length > 0 && !file && !sample) await import('./read-work').catch(() => {});
  // The user may have been quicker than all this.
  const untouched = (): boolean => !getState().dataset && !getState().activity && !getState().draft;
  if (!untouched()) return;
  if (file) return openSource({ file }, { atStart: true });

  const entry = sample ? undefined : (own ?? entries[0]);
  const crashed = entry?.opening && recall('left') !== entry.id;
  if (entry && !crashed) await restore(entry.id, true);
  if (untouched()) {
    const { notice } = getState();
    await openSource({ sample: sample ?? 'blobs' }, { atStart: true });
    if (notice) setState({ notice });
  }
  if (asked) inform(`${asked} is no longer being served. Run rhodelta open again, or use Open.`);
  if (crashed) {
    const message = `${entry.name} did not finish opening last time, so it was not opened again. It is still saved.`;
    setState({ notice: { kind: 'info', message, action: { label: 'Open it', run: () => void restore(entry.id) } } });
  }
}
