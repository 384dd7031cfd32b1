import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { joined, npyFile } from '../../../testing/binary-files';
import { cellsByName, expectSurvivesMangling, features, read, rolesByName } from '../../../testing/reading';

const X = npyFile("'<f4'", '(3, 2)', Float32Array.of(1.5, 2, -3, 4.75, 8, 6));
const COLUMNS = [
  [1.5, -3, 8],
  [2, 4.75, 6],
];

const record = (id, letter, millis, ...position) =>
  joined(
    BigUint64Array.of(id),
    Uint32Array.of(letter.codePointAt(0), 0),
    BigInt64Array.of(millis),
    new Uint8Array(3),
    Float32Array.of(...position),
    Uint8Array.of(255, 254),
  );
const RECORDS = npyFile(
  `[('key', '<u8'), ("it's", '<U2'), ('seen', '<M8[ms]'), ('', '|V3'), ('pos', '<f4', (2,)), ('n', [('a', '>i2')])]`,
  '(2,)',
  joined(record(2n ** 63n + 1n, '😀', 1709283600004n, 0.1, 2), record(2n ** 63n + 2n, 'b', -(2n ** 63n), 3, 4)),
);

const ARCHIVE = zipSync(
  {
    'y.npy': npyFile("'<i8'", '(3,)', BigInt64Array.of(0n, 5n, 1n)),
    'X.npy': X,
    'seed.npy': npyFile("'<i4'", '()', Int32Array.of(7)),
    'notes.npy': npyFile("'|O'", '(3,)', Uint8Array.of(128, 4)),
    'mean.npy': npyFile("'<f8'", '(2,)', Float64Array.of(2, 4)),
  },
  { level: 0 },
);

const sparse = (format) =>
  zipSync(
    {
      'indices.npy': npyFile("'<i4'", '(3,)', Int32Array.of(1, 0, 1)),
      'indptr.npy': npyFile("'<i4'", '(3,)', Int32Array.of(0, 1, 3)),
      'format.npy': npyFile("'|S3'", '()', Buffer.from(format)),
      'shape.npy': npyFile("'<i8'", '(2,)', BigInt64Array.of(2n, 2n)),
      'data.npy': npyFile("'<f8'", '(3,)', Float64Array.of(5, 6, 7)),
    },
    { level: 0 },
  );

test('32-bit floats stay 32 bits wide, in either order, across blocks of rows', async () => {
  const data = new Float32Array(200 * 3).map((_, k) => Math.sin(k));
  for (const fortran of [false, true]) {
    const table = await read(npyFile("'<f4'", '(200, 3)', data, fortran));
    expect(table.columns[2].values).toEqual(
      new Float32Array(200).map((_, row) => data[fortran ? 400 + row : 3 * row + 2]),
    );
  }
});

test('a structured array has a column for each field, of its type', async () => {
  const table = await read(RECORDS);
  expect(cellsByName(table)).toEqual({
    key: ['9223372036854775809', '9223372036854775810'],
    "it's": ['😀', 'b'],
    seen: ['2024-03-01T09:00:00.004', ''],
    pos: ['[0.1,2]', '[3,4]'],
    'n.a': ['-2', '-2'],
  });
  expect(rolesByName(table)).toMatchObject({ key: 'id', seen: 'date', pos: 'feature' });
});

test('an archive of one array is that array', async () => {
  expect(features(await read(zipSync({ 'arr_0.npy': X })))).toEqual(COLUMNS);
});

test('of several arrays the largest is clustered, beside those with as many rows', async () => {
  const table = await read(ARCHIVE);
  expect([Object.keys(cellsByName(table)), features(table)]).toEqual([['y', 'X'], COLUMNS]);
  expect(table.notes[0]).toMatch(/also has "seed", "notes", "mean"/);
  expect(features(await read(ARCHIVE, { sheet: 'mean' }))).toEqual([[2, 4]]);
});

test("SciPy's sparse matrices are read in full", async () => {
  expect(cellsByName(await read(sparse('csr')))).toEqual({ x1: ['0', '6'], x2: ['5', '7'] });
  expect(cellsByName(await read(sparse('csc')))).toEqual({ x1: ['0', '5'], x2: ['6', '7'] });
});

test('pickled objects are refused with a remedy', async () => {
  await expect(read(npyFile("'|O'", '(3,)', Uint8Array.of(128)))).rejects.toThrow(/pickled.*astype/);
});

test('a mangled file ends in a table or a plain message', () =>
  expectSurvivesMangling([RECORDS, ARCHIVE, sparse('csr')], 1500));
