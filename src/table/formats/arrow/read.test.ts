import * as arrow from '@uwdata/flechette';
import { expect, test } from 'vitest';
import { cellsByName, expectSurvivesMangling, features, read, rolesByName, written } from '../../../testing/reading';

const { TimeUnit } = arrow;
const OPTIONS = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true };

function file(columns, format = 'file', options = {}) {
  const built = Object.entries(columns).map(([name, [type, data]]) => [
    name,
    arrow.columnFromArray(data, type, { ...OPTIONS, ...options }),
  ]);
  return arrow.tableToIPC(arrow.tableFromColumns(Object.fromEntries(built)), { format });
}

/** Type, values, cells and role. */
const TYPES = {
  x: [arrow.float64(), [1.5, Infinity, 3], ['1.5', 'Infinity', '3'], 'feature'],
  well: [arrow.utf8(), ['1E5', '3.10', null], ['1E5', '3.10', ''], 'text'],
  account: [arrow.int64(), [2n ** 62n + 1n, 2n, null], ['4611686018427387905', '2', ''], 'id'],
  price: [arrow.decimal(38, 2), [-5n, 310n, 1234567890123456n], ['-0.05', '3.1', '12345678901234.56'], 'feature'],
  flag: [arrow.bool(), [true, false, null], ['true', 'false', ''], 'text'],
  day: [arrow.dateDay(), [new Date(-864e5), new Date(0), null], ['1969-12-31', '1970-01-01', ''], 'date'],
  seen: [
    arrow.timestamp(TimeUnit.SECOND, 'America/New_York'),
    [new Date('2024-03-10T06:59:59Z'), new Date('2024-03-10T07:00:00Z'), null],
    ['2024-03-10T01:59:59-05:00', '2024-03-10T03:00:00-04:00', ''],
    'date',
  ],
  opened: [arrow.timeMicrosecond(), [46320000000n, 1n, null], ['12:52:00', '00:00:00.000001', ''], 'time'],
  wait: [arrow.duration(TimeUnit.MILLISECOND), [93600500n, -60000n, 0n], ['PT26H0.500S', '-PT1M', 'PT0S'], 'time'],
  level: [arrow.dictionary(arrow.int32()), [10, 500, 10], ['10', '500', '10'], 'category'],
  thumb: [arrow.binary(), [Uint8Array.of(255, 0), null, null], ['0xff00', '', ''], 'text'],
  tags: [arrow.list(arrow.utf8()), [['a', 'b'], [], null], ['["a","b"]', '[]', ''], 'text'],
  counts: [arrow.list(arrow.int32()), [[1], [2, 3], []], ['[1]', '[2,3]', '[]'], 'list'],
};
const pick = (k) => Object.fromEntries(Object.entries(TYPES).map(([name, each]) => [name, each[k]]));

test('every declared type has its text and its role', async () => {
  const table = await read(file(TYPES));
  expect(cellsByName(table)).toEqual(pick(2));
  expect(rolesByName(table)).toEqual(pick(3));
});

test.each([
  ['bytes', arrow.list(arrow.uint8()), Float32Array],
  ['halves', arrow.fixedSizeList(arrow.float16(), 2), Float32Array],
  ['floats', arrow.largeList(arrow.float32()), Float32Array],
  ['longs', arrow.list(arrow.int64()), Float64Array],
])('a list of %s is a vector, across batches and with a row missing', async (_, type, Numbers) => {
  const lists = Array.from({ length: 150 }, (_, row) => (row === 70 ? null : [row, 200 - row]));
  const data = type.children[0].type.bitWidth === 64 ? lists.map((list) => list && list.map(BigInt)) : lists;
  const table = await read(file({ emb: [type, data] }, 'stream', { maxBatchRows: 100 }));
  expect(features(table)).toEqual([0, 1].map((k) => lists.map((list) => list?.[k] ?? NaN)));
  expect(table.columns[0].values).toBeInstanceOf(Numbers);
});

test('text, flags and vectors keep their types in JSON Lines and in Parquet', async () => {
  const { well, flag } = TYPES;
  const table = await read(file({ well, flag, v: [arrow.list(arrow.float32()), [[0.1, 2], [3, 4], null]] }));
  for (const each of [table, await read(await written(table, 'parquet'))]) {
    const [first] = Buffer.from(await written(each, 'jsonl'))
      .toString()
      .split('\n');
    expect(JSON.parse(first)).toMatchObject({ well: '1E5', flag: true, v: [0.1, 2] });
  }
});

test('columns after a list keep the numbers that the first release gave them', async () => {
  const { tags, x } = TYPES;
  const table = await read(
    file({
      tags,
      x,
      emb: [
        arrow.list(arrow.uint8()),
        [
          [1, 2],
          [3, 4],
          [5, 6],
        ],
      ],
      y: x,
    }),
  );
  expect(table.columns.map(({ inVersion1 }) => inVersion1)).toEqual(['absent', 2, 'absent', 'absent', 4]);
});

test('a mangled file ends in a table or a plain message', () =>
  expectSurvivesMangling([file(TYPES), file(TYPES, 'stream')], 1000));
