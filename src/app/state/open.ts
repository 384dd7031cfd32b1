/** Opening data. The open work is replaced only once the new data has been read and clustered. */
import { SAMPLES } from '../../table/samples/catalogue';
import type { Source } from '../../workers/session';
import { SessionClient } from '../../workers/session-client';
import { computeResult } from './compute';
import { reportActivity, runJob } from './jobs';
import { getState, setState, type Step } from './store';

export function openSource(source: Source): Promise<void> {
  return runJob('read', async (signal) => {
    const session = new SessionClient(source, reportActivity);
    const abandon = (): void => session.close();
    signal.addEventListener('abort', abandon);
    try {
      const info = await session.info;
      const sample = 'sample' in source ? SAMPLES[source.sample] : undefined;
      const dataset = {
        id: `${Date.now()}-${Math.random()}`,
        name: 'file' in source ? source.file.name : sample!.title,
        info,
        session,
      };
      const columns = info.columns.flatMap(({ role }, c) => (role === 'feature' ? [c] : []));
      const step: Step = {
        settings: { columns, scale: 'auto', ...sample?.settings },
        selection: sample?.selection ?? null,
      };
      const result = await computeResult(dataset, step, null, signal);
      signal.removeEventListener('abort', abandon);
      getState().dataset?.session.close();
      setState({ dataset, result, past: [], future: [], hover: null, notice: null });
    } catch (error) {
      abandon();
      throw error;
    }
  });
}

export function openFiles([file]: File[]): void {
  if (file) void openSource({ file });
}

/** The file that `rhodelta open FILE` serves, or else the first sample. */
export async function openAtStart(): Promise<void> {
  const name = new URLSearchParams(location.search).get('file');
  const response = name ? await fetch('./file').catch(() => null) : null;
  if (name && response?.ok) return openFiles([new File([await response.blob()], name)]);
  return openSource({ sample: 'blobs' });
}
