import { expect, test } from 'vitest';
import { readTable } from './read';
import { searchRows } from './search';

const TEXT = 'x,y,town\n1.5,2,KÖLN\n11,3,"Say ""Hi"", Bonn"\n7,1.25,bonn\n2,8,\n';
const table = await readTable({ name: 'a.csv', bytes: new TextEncoder().encode(TEXT) });

test.each([
  ['BONN', [1, 2]],
  ['köln', [0]],
  ['"hi",', [1]],
  ['1.', [0, 2]],
  ['5,2', []],
  ['town', []],
])('%s is found in the same rows with and without the file’s bytes', async (text, rows) => {
  for (const each of [table, { ...table, rowBytes: undefined }]) {
    expect([...(await searchRows(each, text, () => {}))]).toEqual(rows);
  }
});
