import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { collect } from './chunks';
import { tableFromColumns } from './from-columns';
import { OUTPUT_FORMATS } from './output/registry';
import { readTable } from './read';
import { writeSummary } from './summary';
import { writeLabelled } from './write';

const read = (bytes, options) => readTable({ name: 'table', bytes: Buffer.from(bytes) }, options);
const text = async (chunks) => Buffer.from(await collect(chunks)).toString();
const rowsOf = (table) => Array.from({ length: table.rowCount }, (_, row) => table.cells(row));

/** One cluster, every point a child of the first. */
function star(count) {
  const parent = new Int32Array(count).fill(-1, 0, 1);
  const tree = {
    rho: new Float64Array(count).fill(2),
    delta: new Float64Array(count).fill(0.5).fill(Infinity, 0, 1),
    parent,
  };
  return { tree, labels: new Int32Array(count), centers: [0], rows: null };
}

describe('a table with a row left out', () => {
  const CSV = 'cluster,x\na,NA\nb,1\nc,2\nd,9\n';
  const result = { ...star(3), labels: Int32Array.of(0, 0, -1), rows: Int32Array.of(1, 2, 3) };

  test('keeps that row, counts parents in table rows, and does not overwrite a name', async () => {
    expect(await text(writeLabelled(await read(CSV), result, { format: 'csv' }))).toBe(
      'cluster,x,cluster_2,center,rho,delta,parent\na,NA,,,,,\nb,1,0,1,2,Inf,\nc,2,0,0,2,0.5,1\nd,9,-1,0,2,0.5,1\n',
    );
  });

  test('gives chosen clusters with their names', async () => {
    const chunks = writeLabelled(await read(CSV), { ...result, names: ['=big'] }, { format: 'csv', clusters: [0] });
    expect((await text(chunks)).split('\n').slice(1)).toEqual(["b,1,0,1,2,Inf,,'=big", "c,2,0,0,2,0.5,1,'=big", '']);
  });

  test('is summarized by cluster, then noise', async () => {
    expect(await text(writeSummary(await read(CSV), result, { format: 'csv' }))).toBe(
      'cluster,size,center_row,rho,delta,mean_x\n0,2,1,2,Inf,1.5\n-1,1,,,,9\n',
    );
  });

  test('has numbers and nulls in JSON Lines', async () => {
    const lines = (await text(writeLabelled(await read(CSV), result, { format: 'jsonl' }))).split('\n', 2);
    expect(lines.map((line) => Object.values(JSON.parse(line)))).toEqual([
      ['a', null, null, null, null, null, null],
      ['b', 1, 0, 1, 2, 'Inf', null],
    ]);
  });
});

test('formulas stay text unless raw, and negative numbers stay numbers', async () => {
  const table = await read('=t,x\n=1+1,-1.5\n@a,-2e-3\n-2+3,+4\n +cmd,-5\na;=1,6\n');
  const firstTwo = async (raw) =>
    (await text(writeLabelled(table, star(5), { format: 'csv', raw })))
      .split('\n', 6)
      .map((line) => line.split(',', 2).join());
  expect(await firstTwo(false)).toEqual(["'=t,x", "'=1+1,-1.5", "'@a,-2e-3", "'-2+3,+4", "' +cmd,-5", '"a;=1",6']);
  expect(await firstTwo(true)).toEqual(['=t,x', '=1+1,-1.5', '@a,-2e-3', '-2+3,+4', ' +cmd,-5', '"a;=1",6']);
});

test('more rows than a sheet holds are refused before any byte is written', async () => {
  const table = tableFromColumns([{ name: 'x', values: new Float64Array(2 ** 20) }]);
  const chunks = writeLabelled(table, star(2 ** 20), { format: 'xlsx' })[Symbol.asyncIterator]();
  await expect(chunks.next()).rejects.toThrow(/A sheet holds 1,048,575 rows/);
});

describe.each(OUTPUT_FORMATS)('%s', (format) => {
  const throughFile = async (table) =>
    read(await collect(writeLabelled(table, star(table.rowCount), { format, raw: true })));

  test('gives back the cells that went in', async () => {
    const word = fc.string({ unit: fc.constantFrom(...'ab ,;"\'\t\n\r\\=#<&é😀\x01', '_x000D_') });
    const row = fc.tuple(
      fc.constantFrom('007', '1234567890123456789', '12'),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
      word,
      fc.integer().map(String),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 8 }), async (rows) => {
        const columns = ['id', 'x', 'the "text", here', 'n'].map((name, c) => ({
          name,
          values: rows.map((r) => r[c]),
        }));
        // Twice, so that a table that keeps a file's bytes is written too.
        const back = await throughFile(await throughFile(tableFromColumns(columns)));
        expect(back.columns.slice(0, 4).map(({ name }) => name)).toEqual(columns.map(({ name }) => name));
        expect(rowsOf(back).map((cells) => cells.slice(0, 4))).toEqual(rows);
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  test('is whole when it takes several chunks', async () => {
    const values = Float64Array.from({ length: format === 'parquet' ? 170_000 : 40_000 }, (_, row) => Math.sin(row));
    const back = await throughFile(tableFromColumns([{ name: 'x', values }]));
    expect(Buffer.from(back.columns[0].values.slice().buffer).equals(Buffer.from(values.buffer))).toBe(true);
  });
});
