import { expect, test } from 'vitest';
import { expectToSurviveMangling } from '../../testing/text-tables';
import { readTable } from '../read';

const read = (text, options) => readTable({ name: 'd.txt', bytes: Buffer.from(text) }, options);
const PAIRS = '1 2 1\n1 3 3\n1 4 7\n2 3 2\n2 4 6\n3 4 4\n';
const MATRIX = [0, 1, 3, 7, 1, 0, 2, 6, 3, 2, 0, 4, 7, 6, 4, 0];

test.each([
  ['pairs', PAIRS, '1234'],
  ['pairs from 0, some in both directions', 'a,b,c\n1,0,1\n0,1,1\n2,0,3\n3,0,7\n2,1,2\n3,1,6\n3,2,4\n0,0,0\n', '0123'],
  ['a matrix', '0 1 3 7\n1 0 2 6\n3 2 0 4\n7 6 4 0\n', '1234'],
  ['a matrix with names', ',a,b,c,d\na,0,1,3,7\nb,1,0,2,6\nc,3,2,0,4\nd,7,6,4,0\n', 'abcd'],
  ["R's as.matrix(dist)", '"","1","2","3","4"\n"1",0,1,3,7\n"2",1,0,2,6\n"3",3,2,0,4\n"4",7,6,4,0\n', '1234'],
  ['a triangle', 'a,b,c,d\n0,,,\n1,0,,\n3,2,0,\n7,6,4,0\n', 'abcd'],
])('%s become distances', async (_, text, ids) => {
  const table = await read(text);
  expect([...table.distances.matrix]).toEqual(MATRIX);
  expect([0, 1, 2, 3].map((row) => table.cells(row)).join('')).toBe(ids);
});

test('a missing pair is named, not taken as 0', async () => {
  await expect(read(PAIRS.replace('2 4 6\n', ''))).rejects.toThrow(/No distance is given for 1 pair: 2–4/);
  await expect(read('0,1,,7\n1,0,2,6\n,2,0,4\n7,6,4,0\n')).rejects.toThrow(/1 pair: 1–3/);
});

test('heights on a grid and a square of coordinates are points', async () => {
  const grid = [0, 1, 2].flatMap((x) => [0, 1, 2].map((y) => `${x} ${y} ${x + 2 * y + 0.5}\n`)).join('');
  expect((await read(grid)).distances).toBeUndefined();
  expect((await read('0 1 2\n5 0 3\n2 3 0\n')).distances).toBeUndefined();
});

test('the layout option overrules the numbers', async () => {
  expect((await read(PAIRS, { layout: 'points' })).rowCount).toBe(6);
  await expect(read('0 1\n5 0\n', { layout: 'matrix' })).rejects.toThrow(/one way and/);
  await expect(read('1 0.5\n0.5 1\n', { layout: 'matrix' })).rejects.toThrow(/not similarities/);
  await expect(read(`${PAIRS}1 2 9\n`, { layout: 'pairs' })).rejects.toThrow(/Line 7/);
});

test('too many points are refused', async () => {
  const chain = Array.from({ length: 5001 }, (_, i) => `${i} ${i + 1} 1\n`).join('');
  await expect(read(chain, { layout: 'pairs' })).rejects.toThrow(/limit of 5,000 points/);
});

const NAMED = PAIRS.replace(/^(\d) (\d)/gm, (_, i, j) => `${'xdcba'[i]} ${'xdcba'[j]}`);

test.each([
  ['named pairs', `from to km\n${NAMED}`, 'dcba'],
  [
    'named pairs among other columns',
    `distance id1 id2 p\n${NAMED.replace(/(\w) (\w) (\d)/g, '$3 $1 $2 0.0$3')}`,
    'dcba',
  ],
  ['named pairs without a header', NAMED, 'dcba'],
  [
    "named pairs after pandas' index",
    `,a,b,dist\n${NAMED.trim()
      .split('\n')
      .map((line, k) => `${k},${line.replaceAll(' ', ',')}\n`)
      .join('')}`,
    'dcba',
  ],
  ['a matrix with rounding errors', '2e-16 1 3 7\n1.0000001 -1e-7 2 6\n3 2 3e-4 4\n7 6 4 0\n', '1234'],
])('%s become distances, in the order of the file', async (_, text, ids) => {
  const table = await read(text);
  expect([...table.distances.matrix]).toEqual(MATRIX.map((d) => expect.closeTo(d, 6)));
  expect([0, 1, 2, 3].map((row) => table.cells(row)).join('')).toBe(ids);
});

test('two columns of categories and a measurement are points', async () => {
  const text = ['oak', 'ash', 'elm'].flatMap((tree) => ['north', 'south'].map((site) => `${tree},${site},2.5\n`));
  expect((await read(`tree,site,distance\n${text.join('')}`)).distances).toBeUndefined();
});

test.each(['1\n3\n7\n2\n6\n4\n', '1,3,7,2,6,4\n', ',0\n0,1\n1,3\n2,7\n3,2\n4,6\n5,4\n'])(
  '%j is a condensed matrix',
  async (text) => {
    expect([...(await read(text, { layout: 'condensed' })).distances.matrix]).toEqual(MATRIX);
  },
);

test('a list that could be condensed gets a doubt, and one that cannot is refused as such', async () => {
  const places = Array.from({ length: 12 }, (_, i) => Math.sin(i * i));
  const list = places.flatMap((a, i) => places.slice(i + 1).map((b) => Math.abs(a - b)));
  expect((await read(list.join('\n'))).reading.doubts[0].message).toContain('"condensed"');
  expect((await read(list.map((d, k) => (k % 5 ? d : 900)).join('\n'))).reading.doubts).toEqual([]);
  await expect(read('1\n2\n3\n4\n', { layout: 'condensed' })).rejects.toThrow(/3 for 3 points or 6 for 4/);
});

test('similarities are named, with the way to use them', async () => {
  const { distances, reading } = await read('1,0.5,-0.2\n0.5,1,0.9\n-0.2,0.9,1\n');
  expect([distances, reading.doubts[0].message]).toEqual([undefined, expect.stringMatching(/similarities.*1 − s/)]);
  await expect(read(`a b similarity\n${NAMED}`)).rejects.toThrow(/similarities.*1 − s/);
  await expect(read(`${NAMED}a a 9\n`)).rejects.toThrow(/similarities/);
});

test('pairs past the limit are refused, not taken for coordinates', async () => {
  const chain = Array.from({ length: 5001 }, (_, i) => `p${i} p${i + 1} 1\n`).join('');
  await expect(read(`i j distance\n${chain}`)).rejects.toThrow(/limit of 5,000 points/);
});

test('mangled distances end in a table or a plain message', async () => {
  await expectToSurviveMangling([PAIRS, `a b distance\n${NAMED}`, ',a,b,c\na,0,1,3\nb,1,0,2\nc,3,2,0\n']);
  await expectToSurviveMangling(['1\n3\n7\n2\n6\n4\n'], { layout: 'condensed' });
});
