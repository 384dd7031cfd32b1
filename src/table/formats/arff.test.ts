import { expect, test } from 'vitest';
import { expectToSurviveMangling, featureRows, readText } from '../../testing/text-tables';

const FILE = `@relation r
@attribute region {1,2,3}
@attribute 'the note' string
@attribute x numeric
@attribute y real
@data
3,'it\\'s, 5% {odd}',0.5,1.5 % a remark
1, "b", ?, 2, {4}

{1 c, 3 -7}
`;

test('nominal codes are a category, and quotes, weights, gaps and sparse rows are read', async () => {
  const table = await readText(FILE);
  expect(table.columns.map(({ role }) => role)).toEqual(['category', 'text', 'feature', 'feature']);
  expect(featureRows(table)).toEqual([
    [0.5, 1.5],
    [NaN, 2],
    [0, -7],
  ]);
  expect([0, 2].map(table.cells)).toEqual([
    ['3', "it's, 5% {odd}", '0.5', '1.5'],
    ['1', 'c', '0', '-7'],
  ]);
  expect(table.lineOf(2)).toBe(10);
});

test('a table of nothing but ratings is clustered on them, with a note', async () => {
  const table = await readText(
    '@relation r\n@attribute a {0,1}\n@attribute b {0,1}\n@attribute c {p,q}\n@data\n0,1,p\n1,1,q\n',
  );
  expect(featureRows(table)).toEqual([
    [0, 1],
    [1, 1],
  ]);
  expect(table.notes.join()).toContain('taken as measurements');
});

test('mangled ARFF ends in a table or a plain message', () => expectToSurviveMangling([FILE]));
