// Reading small tables that tests spell out.
import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../engine/input-error';
import { readTable } from '../table/read';
import type { ReadOptions } from '../table/read-options';
import type { FileTable, Table } from '../table/table';

export const readText = (text: string | Uint8Array, options?: ReadOptions): Promise<FileTable> =>
  readTable({ name: 'upload', bytes: typeof text === 'string' ? new TextEncoder().encode(text) : text }, options);

export const namesIn = ({ columns }: Table): string[] => columns.map(({ name }) => name);

/** The rows of the columns that are clustered by default. */
export function featureRows({ columns, rowCount }: Table): number[][] {
  const features = columns.filter(({ role }) => role === 'feature');
  return Array.from({ length: rowCount }, (_, row) => features.map(({ values }) => values![row]));
}

/** With a few bytes changed or its end cut off, each file must give a whole table or a plain message. */
export async function expectToSurviveMangling(files: string[], options?: ReadOptions): Promise<void> {
  const edit = fc.tuple(
    fc.nat(),
    fc.oneof(fc.nat(255), fc.constantFrom(...new TextEncoder().encode('[]{}()",:;.09- \n\'\\#@%/'))),
  );
  const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(fc.constantFrom(...files), edits, fc.nat(60), async (file, changes, cut) => {
    const bytes = new TextEncoder().encode(file);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    const outcome = await readText(bytes.subarray(0, -Math.max(0, cut - 45) || undefined), options).catch(
      (error: Error) => error,
    );
    if (outcome instanceof Error) {
      expect(outcome).toBeInstanceOf(InputError);
      expect(outcome.message).not.toMatch(/[\p{Cc}\uFFFD]/u);
      return;
    }
    for (const table of [outcome, outcome.whole ?? outcome]) {
      for (let row = 0; row < table.rowCount; row++) expect(table.cells(row).length).toBe(table.columns.length);
    }
    for (const { values } of outcome.columns) if (values) expect(values.length).toBe(outcome.rowCount);
  });
  await fc.assert(property, { seed: 1, numRuns: 600 });
}
