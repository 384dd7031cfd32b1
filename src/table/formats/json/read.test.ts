import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectToSurviveMangling, featureRows, namesIn, readText } from '../../../testing/text-tables';
import { collect } from '../../chunks';
import { writeLabelled } from '../../write';
import { JsonDocument } from './document';

const ROWS = [9.5, 7.25, 8, 0.5, 2, 1.5].map((x, row) => [x, ((row * 3) % 5) + 0.5]);
const object = (keys, of) => `{${keys.map((key, k) => `"${key}":${of(k)}`)}}`;
const ORIENTS = {
  columns: (index, names) => object(names, (c) => object(index, (row) => ROWS[row][c])),
  index: (index, names) => object(index, (row) => object(names, (c) => ROWS[row][c])),
  split: (index, columns) => JSON.stringify({ columns, index, data: ROWS }),
};
const INDICES = [[5, 4, 3, 0, 2, 1], [...'fedabc']];
const doubts = (table) => table.reading.doubts.map(({ option }) => option);

describe.each(Object.entries(ORIENTS))("pandas' orientation %s", (_, write) => {
  test.for(
    INDICES.flatMap((index) =>
      [
        ['x', 'y'],
        ['1', '0'],
      ].map((names) => [index, names]),
    ),
  )('keeps the order of the rows %j and the columns %j, and the index', async ([index, names]) => {
    const table = await readText(write(index, names));
    expect([featureRows(table), namesIn(table).slice(1)]).toEqual([ROWS, names]);
    expect(index.map((_, row) => table.cells(row)[0])).toEqual(index.map(String));
  });
});

test('an index that only counts the rows adds no column, and leaves no doubt', async () => {
  const table = await readText(ORIENTS.columns([0, 1, 2, 3, 4, 5], ['x', 'y']));
  expect([namesIn(table), doubts(table)]).toEqual([['x', 'y'], []]);
});

test('where only its shape tells how a table stands, a doubt names the switch that turns it', async () => {
  const text = ORIENTS.columns(INDICES[1], ['x', 'y']);
  expect(doubts(await readText(text))).toEqual(['transpose']);
  const turned = await readText(text, { transpose: true });
  expect([featureRows(turned), doubts(turned)]).toEqual([[0, 1].map((c) => ROWS.map((row) => row[c])), []]);
});

test('types tell how a table stands, whatever its shape', async () => {
  const table = await readText('{"p":{"kind":"a","x":1,"y":2,"z":3},"q":{"kind":"b","x":4,"y":5,"z":6}}');
  expect([table.rowCount, doubts(table)]).toEqual([2, []]);
});

test('columns are matched by their keys, not by position', async () => {
  const table = await readText('{"x":{"0":1.5,"1":2.5,"2":3.5},"y":{"2":30,"0":10,"7":70}}');
  expect(featureRows(table)).toEqual([
    [1.5, 10],
    [2.5, NaN],
    [3.5, 30],
    [NaN, 70],
  ]);
});

test('a Series is a column', async () => {
  const values = ROWS.flat();
  expect(featureRows(await readText(object([...values.keys()], (k) => values[k]))).flat()).toEqual(values);
});

test('a list column is one vector, clustered alone, and lists of words are spread', async () => {
  const table = await readText(ROWS.map((v, n) => JSON.stringify({ n: n * n, v, tags: ['a', 'b'] })).join('\n'));
  expect([featureRows(table), namesIn(table.whole)]).toEqual([ROWS, ['n', 'v', 'tags.0', 'tags.1']]);
});

test('lists and strings are written to JSON Lines as they came, and as strict JSON', async () => {
  const table = await readText('{"v":[1.0, 2e-3],"code":"3.10"}\n{"v":[NaN, 4, /* c */],"code":"1E5"}\n');
  const bytes = await collect(writeLabelled(table, { labels: new Int32Array(2), rows: null }, { format: 'jsonl' }));
  expect(new TextDecoder().decode(bytes)).toBe(
    '{"v":[1.0, 2e-3],"code":"3.10","cluster":0}\n{"v":[null,4],"code":"1E5","cluster":0}\n',
  );
});

test('a list of numbers in quotes is a vector, also in one list of records that is called JSON Lines', async () => {
  const text = JSON.stringify(ROWS.map((v, n) => ({ n: n * n, v: v.map(String) })));
  expect(featureRows(await readText(text, { format: 'jsonl' }))).toEqual(ROWS);
});

test('a list too long to be columns does not refuse the file', async () => {
  const table = await readText(
    JSON.stringify([
      { x: 1.5, v: Array(60_000).fill(1) },
      { x: 2.5, v: [] },
    ]),
  );
  expect(featureRows(table)).toEqual([[1.5], [2.5]]);
});

test('a code page that breaks the syntax is named as the cause', async () => {
  const bytes = Buffer.from('[{"name":"\x95\x5c","x":1},{"name":"b","x":2}]', 'latin1');
  await expect(readText(bytes)).rejects.toThrow(/encoding is the likely cause.*shift_jis/);
  expect((await readText(bytes, { encoding: 'shift_jis' })).cells(0)[0]).toBe('表');
});

test('the document reads what JSON.parse reads', () => {
  const valueAt = (json, at) => {
    const members = json.members(at).map(([key, value]) => [key, valueAt(json, value)]);
    if (json.kind(at) === 'object') return Object.fromEntries(members);
    if (json.kind(at) === 'list') return members.map(([, value]) => value);
    if (json.kind(at) === 'number') return json.number(at);
    return json.kind(at) === 'string' ? json.text(at) : JSON.parse(json.text(at) || 'null');
  };
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'binary' }), fc.nat(2), (value, indent) => {
      const text = JSON.stringify(value, null, indent);
      const json = new JsonDocument(new TextEncoder().encode(text));
      expect([json.check(0), json.end(0)]).toEqual([json.bytes.length, json.bytes.length]);
      expect(valueAt(json, 0)).toEqual(JSON.parse(text));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('mangled JSON ends in a table or a plain message', () =>
  expectToSurviveMangling([
    ...Object.values(ORIENTS).map((write) => write(INDICES[0], ['x', 'y'])),
    '{"a":[1,2,3],"b":[[1,2],[3,4],null],"c":["\\u00e9\\n",true,NaN]} // done',
    '{"meta":{"n":2},"data":[{"v":[1,2],"p":{"q":"[1, 2]"}},/* c */{"v":"x","p":[{},[]],}]}',
    '# head\n["x","y"]\n[1,2]\n3\n{"x":-Infinity}\n',
  ]));
