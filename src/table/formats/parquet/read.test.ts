import { gzipSync } from 'node:zlib';
import * as arrow from '@uwdata/flechette';
import fc from 'fast-check';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { ByteWriter, parquetWriteBuffer } from 'hyparquet-writer';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cellsByName, expectSurvivesMangling, features, read, rolesByName, written } from '../../../testing/reading';
import { Engine } from '../../../workers/engine';
import { readTable } from '../../read';
import { decodeSchema } from './arrow-schema';
import { decodeRuns } from './pages';

const optional = (name, element) => ({ name, repetition_type: 'OPTIONAL', ...element });
const list = (...item) => [
  { converted_type: 'LIST', num_children: 1 },
  { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
  optional('element', item[0]),
  ...item.slice(1),
];

/** Each column is its schema elements, the first without a name, and its values. */
function file(columns, options) {
  const entries = Object.entries(columns);
  const elements = entries.flatMap(([name, [types]]) =>
    [types].flat().map((each, k) => (k ? each : optional(name, each))),
  );
  return parquetWriteBuffer({
    schema: [{ name: 'root', num_children: entries.length }, ...elements],
    columnData: entries.map(([name, [, data]]) => ({ name, data })),
    statistics: false,
    ...options,
  });
}

const DOUBLE = { type: 'DOUBLE' };
const TEXT = { type: 'BYTE_ARRAY', converted_type: 'UTF8' };
const fixed = (type_length, more) => ({ type: 'FIXED_LEN_BYTE_ARRAY', type_length, ...more });
const clock = (type, unit, isAdjustedToUTC) => ({ type: 'INT64', logical_type: { type, unit, isAdjustedToUTC } });

/** Type, values, cells and role. */
const TYPES = {
  x: [DOUBLE, [1.5, null, 3], ['1.5', '', '3'], 'feature'],
  well: [TEXT, ['1E5', '3.10', '2'], ['1E5', '3.10', '2'], 'text'],
  old: [{ type: 'BYTE_ARRAY' }, [Buffer.from('é'), null, Buffer.from('b')], ['é', '', 'b'], 'text'],
  thumb: [{ type: 'BYTE_ARRAY' }, [Uint8Array.of(255, 0), null, null], ['0xff00', '', ''], 'text'],
  account: [
    fixed(16, { converted_type: 'DECIMAL', scale: 0, precision: 38 }),
    [10n ** 30n + 1n, -(10n ** 30n) - 2n, 7n],
    ['1000000000000000000000000000001', '-1000000000000000000000000000002', '7'],
    'id',
  ],
  big: [{ type: 'INT32', converted_type: 'UINT_32' }, [4294967295, 1, null], ['4294967295', '1', ''], 'feature'],
  flag: [{ type: 'BOOLEAN' }, [true, null, false], ['true', '', 'false'], 'text'],
  day: [
    { type: 'INT32', converted_type: 'DATE' },
    [-1, 19783, 2 ** 31 - 1],
    ['1969-12-31', '2024-03-01', 'infinity'],
    'date',
  ],
  local: [
    clock('TIMESTAMP', 'NANOS', false),
    [-1n, 0n, null],
    ['1969-12-31T23:59:59.999999999', '1970-01-01', ''],
    'date',
  ],
  utc: [
    clock('TIMESTAMP', 'MICROS', true),
    [1000n, 0n, null],
    ['1970-01-01T00:00:00.001Z', '1970-01-01T00:00:00Z', ''],
    'date',
  ],
  opened: [clock('TIME', 'MICROS', false), [46320000000n, 0n, null], ['12:52:00', '00:00:00', ''], 'time'],
  tags: [list(TEXT), [['a', null], [], null], ['["a",null]', '[]', ''], 'text'],
  counts: [list({ type: 'INT32' }), [[1, null, 3], [], [2]], ['[1,null,3]', '[]', '[2]'], 'list'],
};
const NESTED = {
  p: [
    [{ num_children: 2 }, optional('a', DOUBLE), optional('v', list(DOUBLE)[0]), ...list(DOUBLE).slice(1)],
    [{ a: 1, v: [2, 3] }, null, { a: null, v: [5, 6] }],
  ],
  m: [
    [
      { converted_type: 'MAP', num_children: 1 },
      { name: 'key_value', repetition_type: 'REPEATED', num_children: 2 },
      { ...TEXT, name: 'key', repetition_type: 'REQUIRED' },
      optional('value', DOUBLE),
    ],
    [{ k: 1, j: 2 }, { j: 3 }, null],
  ],
  grid: [
    list(...list(DOUBLE)),
    [
      [
        [1, 2],
        [3, 4],
      ],
      null,
      [
        [5, 6],
        [7, 9],
      ],
    ],
  ],
};
const pick = (k) => Object.fromEntries(Object.entries(TYPES).map(([name, each]) => [name, each[k]]));

test('every declared type has its text and its role', async () => {
  const table = await read(file(TYPES, { rowGroupSize: 2 }));
  expect(cellsByName(table)).toEqual(pick(2));
  expect(rolesByName(table)).toEqual(pick(3));
});

test('an interval is kept and set aside', async () => {
  // The library does not write this type, so the annotation before it in the specification's list is raised by one.
  const bytes = Buffer.from(
    file({ wait: [fixed(12, { converted_type: 'BSON' }), [new Uint8Array(Uint32Array.of(1, 2, 3000).buffer)]] }),
  );
  bytes[bytes.indexOf('wait%') + 5] += 2;
  const table = await read(bytes);
  expect([table.cells(0), rolesByName(table)]).toEqual([['P1M2DT3S'], { wait: 'time' }]);
});

test('records and maps become columns, and lists of lists a vector', async () => {
  const table = await read(file(NESTED));
  expect(cellsByName(table)).toEqual({
    'p.a': ['1', '', ''],
    'p.v': ['[2,3]', '', '[5,6]'],
    'm.k': ['1', '', ''],
    'm.j': ['2', '3', ''],
    grid: ['[[1,2],[3,4]]', '', '[[5,6],[7,9]]'],
  });
  expect(features(table).map(([first]) => first)).toEqual([1, 2, 3, 4]);
});

test('lists come back as they went in, over any pages and row groups', async () => {
  const cell = fc.option(fc.array(fc.option(fc.integer({ min: 0, max: 5 })), { maxLength: 3 }));
  const property = fc.asyncProperty(
    fc.array(cell, { minLength: 1, maxLength: 30 }),
    fc.constantFrom('FLOAT', 'INT32'),
    async (lists, type) => {
      // A last list of another length keeps the column from being a vector, whose empty cells are all alike.
      const all = [...lists, [1], [1, 2]];
      const table = await read(file({ v: [list({ type }), all] }, { rowGroupSize: 7, pageSize: 16 }));
      expect(cellsByName(table).v).toEqual(all.map((each) => (each ? JSON.stringify(each) : '')));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('runs and packed bits of any width are decoded', () => {
  const property = fc.property(
    fc.integer({ min: 1, max: 24 }),
    fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 12 })), { minLength: 1 }),
    (width, runs) => {
      const values = runs.flatMap(([value, count]) => Array(count).fill(value % 2 ** width));
      const [writer, out, most] = [new ByteWriter(), new Uint32Array(values.length), Math.max(...values)];
      writeRleBitPackedHybrid(writer, values, width);
      expect(decodeRuns(writer.getBytes(), width, out, most)).toBe(values.filter((x) => x === most).length);
      expect([...out]).toEqual(values);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a list of floats is a 32-bit vector, and alone the default', async () => {
  const table = await read(file({ x: TYPES.x, emb: [list({ type: 'FLOAT' }), [[0.5, 2], [], [3, 4]]] }));
  expect(features(table)).toEqual([
    [0.5, NaN, 3],
    [2, NaN, 4],
  ]);
  expect(table.columns[1].values).toBeInstanceOf(Float32Array);
});

test('a few short lists leave a vector with gaps', async () => {
  const lists = Array.from({ length: 40 }, (_, row) => (row === 1 ? [7] : [row, 1 / (row + 1)]));
  const table = await read(file({ v: [list(DOUBLE), lists] }));
  expect([features(table).map((part) => part[1]), cellsByName(table).v[1]]).toEqual([[7, NaN], '[7]']);
});

test('one very long list does not refuse the file', async () => {
  const lists = [Array(60_000).fill(1), [1], [2]];
  expect(features(await read(file({ x: TYPES.x, v: [list(DOUBLE), lists] })))).toEqual([[1.5, NaN, 3]]);
});

test('GeoParquet points are places, longitude first', async () => {
  const point = (...xy) => Buffer.concat([Uint8Array.of(1, 1, 0, 0, 0), Buffer.from(Float64Array.of(...xy).buffer)]);
  const kvMetadata = [{ key: 'geo', value: '{"columns":{"g":{"encoding":"WKB"}}}' }];
  const { columns } = await read(
    file({ g: [{ type: 'BYTE_ARRAY' }, [point(-120, 60), point(10, 50)]] }, { kvMetadata }),
  );
  expect(columns.map(({ axis, values }) => [axis, ...values])).toEqual([
    ['longitude', -120, 10],
    ['latitude', 60, 50],
  ]);
});

test("pandas' index, zones and durations are read from the metadata, and kept in Parquet", async () => {
  const types = { patient: arrow.int64(), seen: arrow.timestamp(2, 'Asia/Kolkata'), wait: arrow.duration(0) };
  const stream = arrow.tableToIPC(arrow.tableFromArrays({ patient: [], seen: [], wait: [] }, { types }), {
    format: 'stream',
  });
  const kvMetadata = [
    { key: 'ARROW:schema', value: Buffer.from(stream).toString('base64') },
    { key: 'pandas', value: '{"index_columns":["patient"]}' },
  ];
  const columns = {
    patient: [{ type: 'INT64' }, [90n, 4n]],
    seen: [TYPES.utc[0], [0n, null]],
    wait: [{ type: 'INT64' }, [61n, 5n]],
  };
  const out = await written(await read(file(columns, { kvMetadata })), 'parquet');
  const table = await read(out);
  expect(table.cells(0)).toEqual(['90', '1970-01-01T05:30:00+05:30', 'PT1M1S', '0']);
  expect(rolesByName(table)).toMatchObject({ patient: 'id', wait: 'time' });
  const kept = parquetMetadata(out).key_value_metadata.find(({ key }) => key === 'ARROW:schema');
  expect(decodeSchema(kept.value).fields.map(({ name }) => name)).toEqual(['patient', 'seen', 'wait', 'cluster']);
});

test.each([[undefined], [[0]]])(
  'Parquet out has the types and values of Parquet in (clusters: %s)',
  async (clusters) => {
    const { day: _, ...types } = TYPES;
    const input = file({ ...types, ...NESTED }, { rowGroupSize: 2 });
    const { buffer } = await written(await read(input), 'parquet', clusters);
    expect(parquetMetadata(buffer).schema.slice(1, -1)).toEqual(parquetMetadata(input).schema.slice(1));
    const rows = (await parquetReadObjects({ file: input, utf8: false })).map((row, k) => ({
      ...row,
      cluster: BigInt(k % 2),
    }));
    expect(await parquetReadObjects({ file: buffer, utf8: false })).toEqual(clusters ? [rows[0], rows[2]] : rows);
  },
);

test('a mangled file ends in a table or a plain message', () =>
  expectSurvivesMangling(
    [file(TYPES, { codec: 'UNCOMPRESSED' }), file(NESTED, { codec: 'UNCOMPRESSED' }), file(NESTED)],
    1500,
  ));

test('pages that workers unpack give the table of an uncompressed file', async () => {
  const rows = Array.from({ length: 300 }, (_, row) => row);
  const columns = {
    x: [DOUBLE, rows.map((row) => (row % 7 ? Math.sin(row) : null))],
    kind: [TEXT, rows.map((row) => `kind ${row % 3}`)],
    v: [list({ type: 'FLOAT' }), rows.map((row) => [row, row / 2, -row])],
  };
  const engine = new Engine({ workers: 2 });
  onTestFinished(() => engine.close());
  const runPiece = vi.fn(engine.runPiece);
  const packing = { codec: 'GZIP', compressors: { GZIP: (bytes) => gzipSync(bytes) }, rowGroupSize: 70, pageSize: 200 };
  const source = { name: '', bytes: new Uint8Array(file(columns, packing)) };
  const table = await readTable(source, {}, undefined, { threads: 2, pieceBytes: 300, runPiece });
  expect(cellsByName(table)).toEqual(cellsByName(await read(file(columns, { codec: 'UNCOMPRESSED' }))));
  expect(new Set(runPiece.mock.settledResults.map(({ type }) => type))).toEqual(new Set(['fulfilled']));
});
