import type { WriteOptions } from '../../table/write';
import { runJob } from './jobs';
import { getState } from './store';

export function download(blob: Blob, ending: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = `${getState().dataset?.name.replace(/(\.\w+)?(\.gz)?$/, '')}${ending}`;
  link.click();
  // The browser reads the blob after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

export function exportTable(options: WriteOptions): void {
  const { dataset, result } = getState();
  if (!dataset || !result) return;
  const { tree, rows } = result.analysis;
  const { centers, selection } = result.clusters;
  const shown = { tree: { rho: tree.rho, delta: tree.delta, parent: tree.parent }, centers, rows };
  void runJob('write', async (signal) => {
    signal.addEventListener('abort', () => dataset.session.cancel());
    const blob = await dataset.session.call((api) => api.export(shown, selection.rhoMin, options));
    signal.throwIfAborted();
    download(blob, `-clusters.${options.format}`);
  });
}
