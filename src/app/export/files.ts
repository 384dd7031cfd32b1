import { transfer } from 'comlink';
import { PROJECT_EXTENSION } from '../../project/signature';
import type { ExportRequest, Shown } from '../session/export';
import { workOf } from '../state/compute';
import { runJob } from '../state/jobs';
import { storedLayoutOf } from '../state/plane';
import { copyInSlices, pagePauses } from '../state/slices';
import { type Dataset, getState, inform, type Result } from '../state/store';

export const stemOf = ({ name }: { name: string }): string => name.replace(/(\.\w+)?(\.gz)?$/, '');

export function download(blob: Blob, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  // The browser reads the blob after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

function endingOf(request: ExportRequest): string {
  if (request.what === 'project') return PROJECT_EXTENSION;
  if (request.what === 'data') return '.csv';
  return `-${request.what === 'table' ? 'clusters' : 'summary'}.${request.format}`;
}

/** The tree is copied here and moved to the worker, since a message would copy it in one long task. */
async function shownOf(
  dataset: Dataset,
  result: Result,
  signal: AbortSignal,
  layout?: Shown['layout'],
): Promise<Shown> {
  const { tree, rows, neighbours, width } = result.analysis;
  const pause = pagePauses(signal);
  const copies = {
    rho: await copyInSlices(tree.rho, pause),
    delta: await copyInSlices(tree.delta, pause),
    parent: await copyInSlices(tree.parent, pause),
    ranked: await copyInSlices(tree.ranked, pause),
  };
  return transfer(
    { tree: { ...tree, ...copies }, work: workOf(dataset, result), rows, neighbours, width, layout },
    Object.values(copies).map(({ buffer }) => buffer),
  );
}

export async function fileOf(
  dataset: Dataset,
  result: Result,
  request: ExportRequest,
  signal: AbortSignal,
): Promise<Blob> {
  signal.addEventListener('abort', () => dataset.session.cancel());
  const layout = request.what === 'project' ? storedLayoutOf(result.plane) : undefined;
  const shown = await shownOf(dataset, result, signal, layout);
  const blob = await dataset.session.call((api) => api.export(shown, request));
  signal.throwIfAborted();
  return blob;
}

export const exportFile = (request: ExportRequest, ending = endingOf(request)): void =>
  exportMade(ending, (dataset, result, signal) => fileOf(dataset, result, request, signal));

export function labelNewRows(file: File): void {
  const { dataset, result } = getState();
  if (!dataset || !result) return;
  void runJob('write', async (signal) => {
    signal.addEventListener('abort', () => dataset.session.cancel());
    const shown = await shownOf(dataset, result, signal);
    const { blob, summary } = await dataset.session.call((api) => api.labelNewRows(shown, file));
    signal.throwIfAborted();
    download(blob, `${stemOf(file)}-clusters.csv`);
    inform(summary);
  });
}

/** Downloads what `make` gives for the result on the screen. */
export function exportMade(
  ending: string,
  make: (dataset: Dataset, result: Result, signal: AbortSignal) => Promise<Blob>,
): void {
  const { dataset, result } = getState();
  if (!dataset || !result) return;
  void runJob('write', async (signal) => {
    const blob = await make(dataset, result, signal);
    signal.throwIfAborted();
    download(blob, stemOf(dataset) + ending);
  });
}
