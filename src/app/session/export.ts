/** The files that the app's worker writes. */
import { clusteringOf } from '../../analysis/clustering';
import { type OnProgress, pauses } from '../../engine/pace';
import { computeHalo } from '../../engine/peaks/halo';
import type { RankedTree } from '../../engine/peaks/ranking';
import { collect } from '../../table/chunks';
import { fingerprintOf } from '../../project/fingerprint';
import type { StoredLayout } from '../../project/layout';
import type { Opened } from '../../project/open';
import { writeSheet } from '../../table/output/registry';
import type { Chunks } from '../../table/output/sheet';
import type { Work } from '../../project/work';
import { writeSummary } from '../../table/summary';
import type { Table } from '../../table/table';
import { writeLabelled, type WriteOptions } from '../../table/write';
import { describeNewRows, labelNewRows } from '../../analysis/new-rows';
import type { Workspace } from './workspace';

/** An open table. A sample has no file. */
export type Held = { table: Table } & Partial<Omit<Opened, 'table'>>;

/** The result that is on the screen. It comes with the request, so that the file cannot differ from it. */
export interface Shown {
  tree: RankedTree;
  rows: Int32Array | null;
  work: Work;
  neighbours: number;
  width: number;
  layout?: StoredLayout;
}

/** `data` is the table alone, as CSV. */
export type ExportRequest =
  ({ what: 'table' | 'summary'; halo?: boolean } & WriteOptions) | { what: 'project' } | { what: 'data' };

const asCsv = (table: Table): Chunks =>
  writeSheet({ table, results: [], rows: null, rowCount: table.rowCount }, 'csv', { raw: true });

async function chunksOf(
  workspace: Workspace,
  { table, source }: Held,
  shown: Shown,
  request: ExportRequest,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<Chunks> {
  const { tree, rows, work } = shown;
  if (request.what === 'data') return asCsv(table);
  if (request.what === 'project') {
    const { writeProject } = await import('../../project/archive');
    const fingerprint = fingerprintOf(table);
    const { fits } = workspace.pointsFor(work.points);
    if (source) return writeProject({ ...shown, source, fingerprint, fits });
    const reading = {
      format: 'text',
      encoding: 'utf-8',
      separator: ',',
      skip: 0,
      header: true,
      decimal: '.',
      layout: 'points',
    } as const;
    const sample = { name: 'sample.csv', bytes: await collect(asCsv(table)) };
    return writeProject({ ...shown, source: sample, fingerprint, fits, work: { ...work, reading } });
  }
  const result = { ...clusteringOf(tree, work, rows), tree, rows };
  if (request.what === 'summary') return writeSummary(table, result, { ...request, ...work.points });
  if (!request.halo) return writeLabelled(table, result, request, onProgress, workspace.engine);
  const { points } = workspace.pointsFor(work.points);
  const halo = await workspace.engine.withIndex(
    points,
    (index) => computeHalo(index, work.peaks, tree.rho, result.labels),
    signal,
  );
  return writeLabelled(table, { ...result, halo }, request, onProgress, workspace.engine);
}

const CHUNKS_PER_BLOB = 16;

/** Hands the chunks to the browser as they come, so that the file never lies in this tab's memory as a whole. */
export async function toBlob(chunks: Chunks, signal: AbortSignal): Promise<Blob> {
  const parts: Blob[] = [];
  const pause = pauses(signal);
  const held: Uint8Array<ArrayBuffer>[] = [];
  for await (const chunk of chunks) {
    // Each blob costs a wait for the browser's own process.
    if (held.push(chunk) === CHUNKS_PER_BLOB) parts.push(new Blob(held.splice(0)));
    await pause();
  }
  return new Blob([...parts, ...held]);
}

export async function exportFile(
  workspace: Workspace,
  held: Held,
  shown: Shown,
  request: ExportRequest,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<Blob> {
  return toBlob(await chunksOf(workspace, held, shown, request, signal, onProgress), signal);
}

export async function exportNewRows(
  workspace: Workspace,
  { tree, rows, work }: Shown,
  fresh: Table,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<{ blob: Blob; summary: string }> {
  const { rho } = tree;
  const { labels, names } = clusteringOf(tree, work, rows);
  const finished = { table: workspace.table, made: workspace.pointsFor(work.points), settings: work, rho, labels };
  const found = await labelNewRows(workspace.engine, finished, fresh, { signal, onProgress });
  const chunks = writeLabelled(fresh, { ...found, names }, { format: 'csv' });
  return { blob: await toBlob(chunks, signal), summary: describeNewRows(fresh, found) };
}
