import { gzipSync } from 'node:zlib';
import { tableFromArrays, tableToIPC } from '@uwdata/flechette';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { InputError } from '../engine/input-error';
import { readTable } from './read';

const read = (content, options) => readTable({ name: 'upload', bytes: Buffer.from(content) }, options);
const numbers = (table) => table.columns.filter(({ role }) => role === 'feature').map(({ values }) => [...values]);
const [x, y] = [
  [1.5, -3, 8],
  [2, 4.75, 6],
];

function npy(descr, shape, data, fortran = 'False') {
  const header = `{'descr': '${descr}', 'fortran_order': ${fortran}, 'shape': ${shape}, }\n`;
  const start = Buffer.from(`\x93NUMPY\x01\x00${String.fromCharCode(header.length)}\x00${header}`, 'latin1');
  return Buffer.concat([start, Buffer.from(data.buffer)]);
}

const ARFF = "% note\n@RELATION r\n@attribute 'the x' real\n@attribute y numeric\n@attribute kind {1,2}\n@data\n";
const SAMPLES = {
  'JSON records': '[{"x":1.5,"y":2},{"y":4.75,"x":-3},{"x":8,"y":"6"}]',
  'JSON lists': '[[1.5,2],[-3,4.75],[8,6]]',
  'JSON lists under a header': '[["x","y"],[1.5,2],[-3,4.75],[8,6]]',
  'JSON columns': '{"x":[1.5,-3,8],"y":[2,4.75,6]}',
  "pandas' columns": '{"x":{"0":1.5,"1":-3,"2":8},"y":{"0":2,"1":4.75,"2":6}}',
  "pandas' index": '{"a":{"x":1.5,"y":2},"b":{"x":-3,"y":4.75},"c":{"x":8,"y":6}}',
  "pandas' split": '{"columns":["x","y"],"index":[0,1,2],"data":[[1.5,2],[-3,4.75],[8,6]]}',
  'wrapped, nested JSON': '{"n":3,"result":{"rows":[{"p":{"v":[1.5,2]}},{"p":{"v":[-3,4.75]}},{"p":{"v":[8,6]}}]}}',
  'wrapped JSON lists': '{"names":["x","y"],"points":[[1.5,2],[-3,4.75],[8,6]]}',
  'JSON with comments in a fence': '```json\n[[1.5,2], // first\n[-3,4.75],[8,6],]\n```',
  'JSON Lines': '{"x":1.5,"y":2}\n{"x":-3,"y":4.75}\n\n{"x":8,"y":6}\n',
  ARFF: `${ARFF}1.5,2,1\n-3, 4.75, '2' % why\n{0 8, 1 6}\n`,
  '.npy': npy('<f8', '(3, 2)', Float64Array.of(1.5, 2, -3, 4.75, 8, 6)),
  '.npy by columns': npy('<f4', '(3, 2)', Float32Array.of(...x, ...y), 'True'),
  '.npy of half floats': npy('<f2', '(3, 2)', Uint16Array.of(0x3e00, 0x4000, 0xc200, 0x44c0, 0x4800, 0x4600)),
  'an Arrow file': tableToIPC(tableFromArrays({ x, y, t: ['a', 'b', null] }), { format: 'file' }),
  'an Arrow stream of vectors': tableToIPC(tableFromArrays({ v: x.map((_, i) => [x[i], y[i]]) }), { format: 'stream' }),
  Parquet: parquetWriteBuffer({ columnData: Object.entries({ x, y }).map(([name, data]) => ({ name, data })) }),
};

describe.each(Object.entries(SAMPLES))('%s', (_, content) => {
  test('is known by its content, gzipped or not, and rereads from its resolved options', async () => {
    const table = await read(content);
    expect(numbers(table)).toEqual([x, y]);
    expect(numbers(await read(gzipSync(Buffer.from(content)), table.reading.options))).toEqual([x, y]);
  });
});

test('mangled files end in a table or a plain message', async () => {
  const files = Object.entries(SAMPLES).flatMap(([name, content]) => (/Arrow|Parquet/.test(name) ? [] : [content]));
  const edit = fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('[]{}",:09\n\''))));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      fc.array(edit, { maxLength: 3 }),
      fc.nat(9),
      async (file, edits, cut) => {
        const bytes = Buffer.from(file);
        for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
        const outcome = await read(bytes.subarray(0, bytes.length - Math.max(0, cut - 6))).catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
        else expect(outcome.cells(0).length).toBe(outcome.columns.length);
      },
    ),
    { seed: 1, numRuns: 3000 },
  );
});

test.each([
  ['gzip', gzipSync('x\n1\n2\n').subarray(0, 20), /damaged or cut short/],
  ['Parquet', Buffer.from(SAMPLES.Parquet).subarray(0, 60), /could not be read as Parquet/],
  ['Arrow', SAMPLES['an Arrow file'].subarray(0, 60), /could not be read as Arrow/],
  ['.npy', SAMPLES['.npy'].subarray(0, -1), /cut short/],
  ['a huge .npy', npy('<f8', '(900000000, 2)', Float64Array.of(1)), /limit of 50,000,000 rows/],
  ['deep JSON', `${'['.repeat(100)}1${']'.repeat(100)}`, /limit of 64 levels/],
  ['JSON Lines', '{"x":1}\n{"x":2}\n{"x":\n', /Line 3 is not valid JSON/],
  ['ARFF', `${ARFF}1,2\n`, /Line 7 has 2 values/],
  ['zip', zipSync({ 'a.pdf': strToU8('1') }), /holds no table, only "a.pdf"/],
])('a faulty %s file is refused with the cause', async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test("JSON keeps a 19-digit id, and Python's NaN is a gap", async () => {
  const table = await read('[{"id":1234567890123456789,"x":NaN,"t":"NaN // 1,]"},{"id":2,"x":1,"t":"b"}]');
  expect(table.cells(0)).toEqual(['1234567890123456789', '', 'NaN // 1,]']);
});

describe('projector metadata', () => {
  const withLabels = (labels) =>
    readTable({
      name: 'v.tsv',
      bytes: Buffer.from('1\t2\n3\t4\n'),
      metadata: { name: 'm', bytes: Buffer.from(labels) },
    });

  test('may hold any word, with or without a header', async () => {
    expect((await withLabels('"\n#\n')).cells(1)).toEqual(['3', '4', '#']);
    const table = await withLabels('word\tcount\na\t5\nb\t9\n');
    expect(table.columns.map(({ name, role }) => `${name} ${role}`).slice(2)).toEqual(['word text', 'count class']);
  });

  test('must match the rows', async () => {
    await expect(withLabels('a\nb\nc\nd\n')).rejects.toThrow(/4 lines, but the table has 2 rows/);
  });
});
