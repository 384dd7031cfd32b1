import type { OutputFormat } from '../../table/output/registry';
import type { MethodRun } from '../../analysis/run-method';
import { download, stemOf } from '../export/files';
import { reportActivity, runJob } from '../state/jobs';
import type { Dataset } from '../state/store';
import { ask } from './ask';

/** Downloads every row of the table with the labels of a run. They go with the request, so they are those on the screen. */
export function exportRun(
  dataset: Dataset,
  method: string,
  { labels, core, rows }: MethodRun,
  format: OutputFormat,
): void {
  void runJob('write', async (signal) => {
    const file = await ask(
      dataset,
      signal,
      (api, ...ticket) => api.export(...ticket, { labels, core, rows }, { format }),
      (fraction) => reportActivity({ stage: 'write', fraction }),
    );
    signal.throwIfAborted();
    download(file, `${stemOf(dataset)}-${method}.${format}`);
  });
}
