import { clusteringOf } from '../../analysis/clustering';
import { PROJECT_EXTENSION } from '../../project/signature';
import type { ExportRequest, Shown } from '../session/export';
import { labelsOf } from '../state/clusters';
import { workOf } from '../state/compute';
import { runJob } from '../state/jobs';
import { hasSameUnits } from '../state/plane';
import { type Dataset, getState, inform, type Result } from '../state/store';
import { logAxesOf } from '../decision-graph/log-axes';

/** 600 pixels at this scale print 15 cm wide at over 300 dpi. */
const PNG_SCALE = 3;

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
  const blob = await dataset.session.call((api) => api.export(shownOf(dataset, result), request));
  signal.throwIfAborted();
  return blob;
}

export function exportFile(request: ExportRequest, ending = endingOf(request)): void {
  const { dataset, result } = getState();
  if (!dataset || !result) return;
  void runJob('write', async (signal) => {
    download(await fileOf(dataset, result, request, signal), stemOf(dataset) + ending);
  });
}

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

async function toPng(svg: Blob): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: 'image/png' });
}

export function exportPlot(plot: 'decision-graph' | 'data', format: 'svg' | 'png'): void {
  const { dataset, result, logAxes } = getState();
  if (!dataset || !result) return;
  void runJob('write', async (signal) => {
    const { dataFigure, decisionFigure } = await import('../../figures/svg');
    const { tree } = result.analysis;
    const { centers, selection, colourOf } = result.clusters;
    const figure = { tree, colourOf, centers, selection, labels: labelsOf(result.analysis, result.clusters) };
    const text =
      plot === 'data'
        ? await dataFigure(figure, result.plane.coordinates, hasSameUnits(result))
        : decisionFigure(figure, result.analysis.settings.delta, logAxesOf(result, logAxes));
    const svg = new Blob([text], { type: 'image/svg+xml' });
    const blob = format === 'png' ? await toPng(svg) : svg;
    signal.throwIfAborted();
    download(blob, `${stemOf(dataset)}-${plot}.${format}`);
  });
}
