import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { tableFromColumns } from '../table/from-columns';
import { checkOutputHolds, checkOutputs, writeOutput } from './output';

let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'rhodelta-output-'))));
afterEach(() => rmSync(folder, { recursive: true }));

test.each([
  ['absent/out.csv', /no such file or directory/],
  ['file/out.csv', /not a directory/],
  [`${'a'.repeat(300)}.csv`, /name too long/],
  ['new/', /it is a folder/],
])('%s is reported before the work', async (name, message) => {
  writeFileSync(join(folder, 'file'), '');
  await expect(checkOutputs([join(folder, name)], [])).rejects.toThrow(message);
});

test('checking leaves nothing behind', async () => {
  await checkOutputs([join(folder, 'out.csv')], []);
  expect(readdirSync(folder)).toEqual([]);
});

test('more rows than a sheet holds are reported before the work, unless only some are written', () => {
  const table = tableFromColumns([{ name: 'x', values: new Float64Array(2 ** 20) }]);
  expect(() => checkOutputHolds('out.XLSX', table)).toThrow(/A sheet holds/);
  expect(() => checkOutputHolds('out.xlsx', table, [0])).not.toThrow();
});

test('if the last rename fails, the result is kept under a free name', async () => {
  const target = join(folder, 'out.csv');
  writeFileSync(join(folder, 'out-2.csv'), 'older');
  async function* chunks() {
    yield Buffer.from('result');
    // No file can take a folder's place, just as none can take that of a file open in Excel.
    mkdirSync(target);
  }
  await expect(writeOutput(target, chunks())).rejects.toThrow(/Cannot replace .*kept as .*out-3\.csv/);
  expect(readdirSync(folder).sort()).toEqual(['out-2.csv', 'out-3.csv', 'out.csv']);
  expect(readFileSync(join(folder, 'out-3.csv'), 'utf8')).toBe('result');
});
