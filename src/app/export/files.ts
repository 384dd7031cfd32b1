import { clusteringOf } from '../../analysis/clustering';
import { PROJECT_EXTENSION } from '../../project/signature';
import type { ExportRequest, Shown } from '../session/export';
import { workOf } from '../state/compute';
import { runJob } from '../state/jobs';
import { storedLayoutOf } from '../state/plane';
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

function shownOf(dataset: Dataset, result: Result): Shown {
  const { tree, rows, neighbours, width } = result.analysis;
  const { rho, delta, parent } = tree;
  const work = workOf(dataset, result);
  return { ...clusteringOf(tree, work, rows), tree: { rho, delta, parent }, work, rows, neighbours, width };
}

export async function fileOf(
  dataset: Dataset,
  result: Result,
  request: ExportRequest,
  signal: AbortSignal,
): Promise<Blob> {
  signal.addEventListener('abort', () => dataset.session.cancel());
  const layout = request.what === 'project' ? storedLayoutOf(result.plane) : undefined;
  const blob = await dataset.session.call((api) => api.export({ ...shownOf(dataset, result), layout }, request));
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
    const { blob, summary } = await dataset.session.call((api) => api.labelNewRows(shownOf(dataset, result), file));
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
