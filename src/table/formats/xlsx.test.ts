import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { collect } from '../chunks';
import { tableFromColumns } from '../from-columns';
import { writeSheet } from '../output/registry';
import { readTable } from '../read';

const SHEET = 'xl/worksheets/sheet1.xml';

/** Reads a workbook whose sheet has these rows, each given as its cells by address. */
async function read(rows, options) {
  const table = tableFromColumns([{ name: 'x', values: [1] }]);
  const parts = unzipSync(await collect(writeSheet({ table, results: [], rows: null, rowCount: 1 }, 'xlsx', {})));
  const cell = ([address, value]) =>
    typeof value === 'number'
      ? `<c r="${address}"><v>${value.toPrecision(17)}</v></c>`
      : `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const xml = rows.map((row) => `<row>${Object.entries(row).map(cell).join('')}</row>`).join('');
  parts[SHEET] = strToU8(strFromU8(parts[SHEET]).replace(/<row.*<\/row>/, xml));
  return readTable({ name: 'book.xlsx', bytes: zipSync(parts) }, options);
}

test('a title and margins are passed over, and numbers are spelled as their user saw them', async () => {
  const table = await read([{ B1: 'Results' }, { B3: 'x', C3: 'y' }, { B4: 0.1, C4: 2 }, { B5: 3, C5: 4 }]);
  expect([table.columns.map(({ name }) => name), table.cells(0), table.lineOf(0)]).toEqual([
    ['x', 'y'],
    ['0.1', '2'],
    4,
  ]);
});

test('decimal commas in text cells hold for other text, but not for stored numbers', async () => {
  const table = await read([{ A1: '1,5', B1: '1.250', C1: 1.125 }]);
  expect(table.columns.map(({ values }) => values[0])).toEqual([1.5, 1250, 1.125]);
});

test('a stray cell in the far corner is refused, not padded out to', async () => {
  await expect(read([{ A1: 1 }, { XFD1048576: 2 }])).rejects.toThrow(/limit of 50,000,000 cells/);
});

test('an unknown sheet is refused with the names of the sheets', async () => {
  await expect(read([{ A1: 1 }], { sheet: 'other' })).rejects.toThrow('It has "clusters"');
});
