// What the tests of every binary format do with a file.
import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../engine/input-error';
import { collect } from '../table/chunks';
import type { OutputFormat } from '../table/output/registry';
import { readTable } from '../table/read';
import type { ReadOptions } from '../table/read-options';
import type { Table } from '../table/table';
import { writeLabelled } from '../table/write';

export const read = (bytes: Uint8Array | ArrayBuffer, options?: ReadOptions, name = 'upload') =>
  readTable({ name, bytes: new Uint8Array(bytes) }, options);

/** Each column's cells by its name, with a vector as one column. */
export function cellsByName(table: Table): Record<string, string[]> {
  const whole = table.whole ?? table;
  const rows = Array.from({ length: whole.rowCount }, (_, row) => whole.cells(row));
  return Object.fromEntries(whole.columns.map(({ name }, c) => [name, rows.map((cells) => cells[c])]));
}

export const rolesByName = (table: Table): Record<string, string> =>
  Object.fromEntries((table.whole ?? table).columns.map(({ name, role }) => [name, role]));

export const features = ({ columns }: Table): number[][] =>
  columns.filter(({ role }) => role === 'feature').map(({ values }) => [...values!]);

/** The table with even rows in cluster 0 and odd ones in cluster 1. */
export function written(table: Table, format: OutputFormat, clusters?: number[]): Promise<Uint8Array<ArrayBuffer>> {
  const labels = new Int32Array(table.rowCount).map((_, row) => row % 2);
  return collect(writeLabelled(table, { labels, rows: null }, { format, clusters }));
}

/** With a few bytes changed or cut off, a file gives a message without binary in it, or a table that can be shown. */
export async function expectSurvivesMangling(files: (Uint8Array | ArrayBuffer)[], numRuns = 600): Promise<void> {
  const edit = fc.tuple(fc.nat(1 << 20), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 48, 57, 127, 128, 255)));
  const edits = fc.array(fc.noBias(edit), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(fc.nat(files.length - 1), edits, fc.nat(40), async (file, changes, cut) => {
    const bytes = new Uint8Array(files[file]).slice();
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    let table: Table;
    try {
      table = await read(bytes.subarray(0, bytes.length - Math.max(0, cut - 36)));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect((error as Error).message).not.toMatch(/\p{Cc}/u);
      return;
    }
    const whole = table.whole ?? table;
    for (let row = 0; row < Math.min(50, table.rowCount); row++)
      expect(whole.cells(row)).toHaveLength(whole.columns.length);
    for (const { values } of table.columns) expect(values?.length ?? table.rowCount).toBe(table.rowCount);
  });
  await fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
}
