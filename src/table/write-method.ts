import { uniqueNames } from './names';
import { writeSheet } from './output/registry';
import type { Chunks, ResultColumn } from './output/sheet';
import type { OnProgress } from './read-options';
import type { Table } from './table';
import type { WriteOptions } from './write';

/** What a method other than density peaks made of some rows. */
export interface MethodLabels {
  labels: Int32Array;
  core?: Uint8Array;
  /** The table row of each label; null when every row has one. */
  rows: Int32Array | null;
}

/** Every row with its own cells, then `cluster`, and `core` if the method has cores. Both are empty in a row without a label. */
export function writeMethodLabels(
  table: Table,
  { labels, core, rows }: MethodLabels,
  { format, clusters, raw }: WriteOptions,
  onProgress?: OnProgress,
): Chunks {
  const byRow = (core ? [labels, core] : [labels]).map((values) => {
    const cells = new Float64Array(table.rowCount).fill(NaN);
    for (let i = 0; i < values.length; i++) cells[rows ? rows[i] : i] = values[i];
    return cells;
  });
  const names = uniqueNames(
    ['cluster', 'core'],
    table.columns.map(({ name }) => name),
  );
  const results = byRow.map((cells, k): ResultColumn => ({ name: names[k], type: 'integer', at: (row) => cells[row] }));
  const wanted = clusters && new Set(clusters);
  const written = wanted ? Int32Array.from(byRow[0].keys()).filter((row) => wanted.has(byRow[0][row])) : null;
  const sheet = { table, results, rows: written, rowCount: written?.length ?? table.rowCount };
  return writeSheet(sheet, format, { raw, onProgress });
}
