import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { xlsxFile } from '../../../testing/binary-files';
import { cellsByName, expectSurvivesMangling, features, read, rolesByName } from '../../../testing/reading';

const sheet = (cells, options, reading) => read(xlsxFile({ data: cells }, options), reading);
const SMALL = { A1: 'x', B1: 'y', A2: 1.5, B2: 2, A3: 4, B3: 0.5, A4: 3, B4: 7 };

test('a title and margins are passed over, and numbers are spelled as their user saw them', async () => {
  const table = await sheet({ B1: 'Results', B3: 'x', C3: 'y', B4: 0.1, C4: 2, B5: 3, C5: 4 }, { merges: ['B1:C1'] });
  expect([cellsByName(table), table.lineOf(0)]).toEqual([{ x: ['0.1', '3'], y: ['2', '4'] }, 4]);
});

test('decimal commas in text cells hold for other text, but not for stored numbers', async () => {
  const table = await sheet({ A1: '1,5', B1: '1.250', C1: 1.125 });
  expect(table.columns.map(({ values }) => values[0])).toEqual([1.5, 1250, 1.125]);
});

test.each([
  ['yyyy-mm-dd h:mm:ss', 45352.40972222222, '', '2024-03-01T09:50:00'],
  [14, 45352, '', '2024-03-01'],
  [14, 1, '', '1900-01-01'],
  ['[$-407]d"."\\ mmmm\\ yyyy;@', 45352, '', '2024-03-01'],
  [22, 43890.375, 'date1904="true"', '2024-03-01T09:00:00'],
  [22, 43890.375, 'date1904="1"', '2024-03-01T09:00:00'],
  [22, 45352.375, 'date1904="false"', '2024-03-01T09:00:00'],
  [21, 1 / 3, '', '08:00:00'],
  ['h:mm AM/PM', 0.75, 'date1904="1"', '18:00:00'],
  ['mm:ss.000', 61.25 / 86400, '', '00:01:01.250'],
  ['h:mm', 45352.375, '', '2024-03-01T09:00:00'],
  ['[hh]:mm:ss', 26 / 24, '', '26:00:00'],
  [46, -0.5, '', '-12:00:00'],
  ['0.0 "days"', 2.5, '', '2.5'],
  ['0.00 mm', 2.5, '', '2.5'],
  ['[Red]0.00E+00', 2.5, '', '2.5'],
  ['General', 2.5, '', '2.5'],
])('in the format %s, %d %s is %s', async (format, serial, properties, text) => {
  const table = await sheet(
    { ...SMALL, C1: 'when', C2: ['s="1"', `<v>${serial}</v>`] },
    { formats: [format], properties },
  );
  expect(table.cells(0)[2]).toBe(text);
});

test('a date that is spelled out is not moved by the time zone', async () => {
  const zone = process.env.TZ;
  process.env.TZ = 'America/New_York';
  const table = await sheet({ ...SMALL, C1: 'when', C2: ['t="d"', '<v>2024-03-01T09:00:00</v>'] }).finally(() => {
    if (zone === undefined) delete process.env.TZ;
    else process.env.TZ = zone;
  });
  expect([table.cells(0)[2], rolesByName(table).when]).toEqual(['2024-03-01T09:00:00', 'date']);
});

test("a merged cell's value holds for its range, which the first release misread", async () => {
  const table = await sheet({ ...SMALL, C1: 'dose', C2: 2.5, C4: 9 }, { merges: ['C2:C3'] });
  expect(cellsByName(table).dose).toEqual(['2.5', '2.5', '9']);
  expect(table.columns.map(({ inVersion1 }) => inVersion1)).toEqual([undefined, undefined, 'misread']);
});

test('shared, styled and computed strings are text; errors are gaps', async () => {
  const strings = ['<r><t>a &amp; </t></r><r><rPr/><t>b&#x21;_x000A_</t></r><rPh><t>hint</t></rPh>'];
  const more = {
    C1: 'note',
    C2: ['t="s"', '<v>0</v>'],
    C3: ['t="str"', '<f>A1</f><v>c</v>'],
    C4: ['t="e"', '<v>#N/A</v>'],
  };
  expect(cellsByName(await sheet({ ...SMALL, ...more }, { strings })).note).toEqual(['a & b!\n', 'c', '']);
});

test('prefixed elements without addresses are read, also across the pieces of a large sheet', async () => {
  const parts = unzipSync(xlsxFile({ data: SMALL }));
  const rows = Array.from({ length: 70_000 }, (_, k) => `<x:row><x:c/><x:c><x:v>${Math.sin(k)}</x:v></x:c></x:row>`);
  parts['xl/worksheets/sheet0.xml'] = strToU8(`<x:worksheet><x:sheetData>${rows.join('')}</x:sheetData></x:worksheet>`);
  expect(features(await read(zipSync(parts, { level: 0 })))).toEqual([rows.map((_, k) => Math.sin(k))]);

  parts['xl/worksheets/sheet0.xml'] = strToU8(strFromU8(parts['xl/worksheets/sheet0.xml']).slice(0, 500));
  await expect(read(zipSync(parts))).rejects.toThrow(/could not be read as Excel/);
});

test('a stray cell is left out and named, and one on another sheet does not matter', async () => {
  const table = await read(xlsxFile({ data: { ...SMALL, XFD9: 'a', B1048576: 2 }, notes: { XFD1048576: 1 } }));
  expect(cellsByName(table)).toEqual({ x: ['1.5', '4', '3'], y: ['2', '0.5', '7'] });
  expect(table.notes).toContain('Left out what stands far from the table, in XFD9, B1048576.');
});

test('the first sheet with measurements is read, and an unknown one is refused with the names', async () => {
  const file = xlsxFile({ empty: {}, cover: { A1: 'Report', A2: 'by', A3: 'us' }, data: SMALL });
  expect((await read(file)).reading.options.sheet).toBe('data');
  expect((await read(file, { sheet: '2' })).reading.options.sheet).toBe('cover');
  await expect(read(file, { sheet: 'other' })).rejects.toThrow('It has "empty", "cover", "data"');
});

test('a mangled workbook ends in a table or a plain message', () =>
  expectSurvivesMangling([
    xlsxFile(
      { data: { ...SMALL, C2: ['s="1"', '<v>45352.5</v>'], C3: ['t="s"', '<v>0</v>'] } },
      { formats: ['h:mm'], merges: ['C3:C4'], strings: ['<t>a</t>'] },
    ),
  ]));
