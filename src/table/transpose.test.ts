import { expect, test } from 'vitest';
import { featureRows, namesIn, readText } from '../testing/text-tables';

test('the first column names the new columns, and the header the new rows', async () => {
  const table = await readText('gene,c1,c2,about\nA,1,2,one\nB,3,,two\nC,5,6,three\n', { transpose: true });
  expect(namesIn(table)).toEqual(['name', 'A', 'B', 'C']);
  expect(featureRows(table)).toEqual([
    [1, 3, 5],
    [2, NaN, 6],
  ]);
  expect(table.cells(1)).toEqual(['c2', '2', '', '6']);
  expect([table.notes.join(), table.reading.options.transpose]).toEqual([expect.stringContaining('"about"'), true]);
});
