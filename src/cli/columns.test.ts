import { expect, test } from 'vitest';
import { readText } from '../testing/text-tables';
import { chooseColumns } from './columns';
import { settingsFor } from './settings';

const TABLE = 'a1,a2,about,b*,"c,d",v\n1.5,2,one,7,1,"[1, 2]"\n2.5,1,two,5,4,"[3, 5]"\n';

async function chosen(text, options) {
  const table = await readText(text);
  return chooseColumns(table, options).map((c) => table.columns[c].name);
}

test.each([
  [{}, ['v.0', 'v.1']],
  [{ columns: ['v,a1'] }, ['v.0', 'v.1', 'a1']],
  [{ columns: ['v.1', 'c,d'] }, ['v.1', 'c,d']],
  [{ columns: ['a*'] }, ['a1', 'a2']],
  [{ columns: ['*1'] }, ['a1', 'v.1']],
  [{ columns: ['b*'] }, ['b*']],
  [{ ignore: ['v.0'] }, ['v.1']],
  [{ ignore: ['v,a*'] }, ['b*', 'c,d']],
])('%j chooses %j', async (options, names) => {
  expect(await chosen(TABLE, options)).toEqual(names);
});

test('a pattern that fits nothing is an error that lists a vector once', async () => {
  await expect(chosen(TABLE, { columns: ['z*'] })).rejects.toThrow(/no column "z\*".*"c,d", "v"\.$/);
});

test.each([
  ['#! FIELDS time a b\n0 1.5 2\n1 2.5 1\n', 'x3,x2', ['b', 'a']],
  ['# step d pos\n0 1.5 ( 2 , 3 )\n5 2.5 ( 1 , 4 )\n', 'x2,x4,x6', ['d', 'pos.0', 'pos.1']],
  ['a\tb\ncontinuous\tcontinuous\n\t\n1.5\t2\n2.5\t1\n', 'continuous_2', ['b']],
])("the first release's names still choose the columns of %j", async (text, list, names) => {
  expect(await chosen(text, { columns: [list] })).toEqual(names);
});

test('the great-circle metric finds latitude and longitude beside a vector', async () => {
  const table = await readText('lon,lat,v\n10.5,60,"[1, 2]"\n11.5,61,"[3, 5]"\n');
  expect(settingsFor({ table }, { metric: 'great-circle' }).points.columns).toEqual([1, 0]);
});
