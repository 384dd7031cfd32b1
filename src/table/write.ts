import { placesOf } from '../engine/order';
import type { OnProgress } from '../engine/pace';
import type { DependentTree } from '../engine/peaks/dependent-tree';
import { uniqueNames } from './names';
import { writeSheet, type OutputFormat } from './output/registry';
import type { Chunks, ResultColumn } from './output/sheet';
import type { PiecePool } from './pieces';
import type { Table } from './table';

/** Labels from any method. All arrays go by point, not by table row. */
export interface Labels {
  labels: Int32Array;
  /** The table row of each point; null when every row is a point. */
  rows: Int32Array | null;
  /** Each of these gets a column if it is there. */
  core?: Uint8Array;
  halo?: Uint8Array;
  /** The names that the user gave to clusters. */
  names?: (string | undefined)[];
}

export interface Clustering extends Labels {
  tree: DependentTree;
  /** `centers[c]` is the center of cluster c. */
  centers: ArrayLike<number>;
}

export interface WriteOptions {
  format: OutputFormat;
  /** Only the rows of these clusters, −1 being noise. `parent` still counts the rows of the whole table. */
  clusters?: number[];
  /** Only the rows of these points, which rise. */
  points?: Int32Array;
  /** Leaves text that a spreadsheet would run as a formula as it is, instead of putting ' before it. */
  raw?: boolean;
}

/** Every row with its own cells, then cluster and, from density peaks, center, rho, delta and parent. Each chunk is the caller's to keep. */
export async function* writeLabelled(
  table: Table,
  result: Labels | Clustering,
  { format, clusters, points, raw }: WriteOptions,
  onProgress?: OnProgress,
  pool?: PiecePool,
): Chunks {
  const rows = clusters ? rowsOf(result, clusters) : (points?.map((point) => result.rows?.[point] ?? point) ?? null);
  const whole = table.whole ?? table;
  const sheet = { table: whole, results: resultColumns(whole, result), rows, rowCount: rows?.length ?? table.rowCount };
  yield* writeSheet(sheet, format, { raw, pool, onProgress });
}

function rowsOf({ labels, rows }: Labels, clusters: number[]): Int32Array {
  const wanted = new Set(clusters);
  const chosen = new Int32Array(labels.length);
  let count = 0;
  for (let i = 0; i < labels.length; i++) if (wanted.has(labels[i])) chosen[count++] = rows ? rows[i] : i;
  return chosen.subarray(0, count);
}

function resultColumns(table: Table, result: Labels | Clustering): ResultColumn[] {
  const { labels, rows, core, halo, names } = result;
  const points = rows && placesOf(rows, table.rowCount);
  const column = (name: string, type: ResultColumn['type'], of: (i: number) => number | string): ResultColumn => ({
    name,
    type,
    at: points ? (row) => (points[row] < 0 ? NaN : of(points[row])) : of,
  });
  const columns = [column('cluster', 'integer', (i) => labels[i])];
  if ('tree' in result) {
    const { centers } = result;
    const { rho, delta, parent } = result.tree;
    columns.push(
      column('center', 'integer', (i) => (labels[i] >= 0 && centers[labels[i]] === i ? 1 : 0)),
      column('rho', 'real', (i) => rho[i]),
      column('delta', 'real', (i) => delta[i]),
      column('parent', 'integer', (i) => (parent[i] < 0 ? NaN : rows ? rows[parent[i]] : parent[i])),
    );
  }
  if (core) columns.push(column('core', 'integer', (i) => core[i]));
  if (halo) columns.push(column('halo', 'integer', (i) => halo[i]));
  if (names?.some(Boolean)) columns.push(column('cluster_name', 'text', (i) => names[labels[i]] ?? ''));
  const unique = uniqueNames(
    columns.map(({ name }) => name),
    table.columns.map(({ name }) => name),
  );
  return columns.map((result, k) => ({ ...result, name: unique[k] }));
}
