import { expect, test } from 'vitest';
import { fcsFile, joined } from '../../../testing/binary-files';
import { cellsByName, expectSurvivesMangling, features, read, rolesByName } from '../../../testing/reading';

const parameters = (...each) => ({
  $PAR: each.length,
  ...Object.fromEntries(
    each.flatMap((of, p) => Object.entries(of).map(([letter, value]) => [`$P${p + 1}${letter}`, value])),
  ),
});

// The true amounts are (100, 0), (0, 200) and (40, 80). The first stain spills a quarter, and the second a half.
const FLOATS = {
  $DATATYPE: 'F',
  $TOT: 3,
  ...parameters({ N: 'Time', B: 32, G: 0.01 }, { N: 'FITC-A', S: 'CD4/CD8', B: 32 }, { N: 'PE-A', S: ' ', B: 32 }),
  $SPILLOVER: '2,PE-A,FITC-A,1,0.5,0.25,1',
};
const EVENTS = Float32Array.of(0.1, 100, 25, 7, 100, 200, 9, 80, 90);

const INTEGERS = fcsFile(
  {
    $DATATYPE: 'I',
    $BYTEORD: '4,3,2,1',
    ...parameters(
      { N: 'FSC', B: 16, R: 1024, G: 2 },
      { N: 'FL1', B: 16, R: 1024, E: '4,0' },
      { N: 'W', B: 24, R: 2 ** 24 },
    ),
  },
  Uint8Array.of(0x80, 10, 1, 0, 1, 0, 2, 0, 20, 2, 0, 0, 0, 7),
  { version: '2.0', text: '$SRC//' },
);

test.each([false, true])(
  'columns are named by marker, and time is set aside (offsets in keywords: %s)',
  async (far) => {
    const table = await read(fcsFile(FLOATS, EVENTS, { far }));
    expect(cellsByName(table)).toEqual({
      Time: ['0.1', '7', '9'],
      'CD4/CD8': ['100', '100', '80'],
      'PE-A': ['25', '200', '90'],
    });
    expect(rolesByName(table).Time).toBe('time');
    expect(table.reading.doubts.map(({ option }) => option)).toEqual(['compensate']);
  },
);

test('compensation gives back the true amounts', async () => {
  const table = await read(fcsFile(FLOATS, EVENTS), { compensate: true });
  expect(features(table)).toEqual(
    [
      [100, 0, 40],
      [0, 200, 80],
    ].map((column) => column.map((x) => expect.closeTo(x, 4))),
  );
  expect(table.reading).toMatchObject({ options: { compensate: true }, doubts: [] });
});

test('FCS 2.0: integers of several widths are masked to their range and scaled, without $TOT', async () => {
  expect(cellsByName(await read(INTEGERS))).toEqual({ FSC: ['5', '10'], FL1: ['10', '100'], W: ['65538', '7'] });
});

test.each([
  ['D', 64, Float64Array.of(1.5, 20, 3, 44)],
  ['A', 3, Buffer.from('1.5 20  3 44')],
  ['A', '*', Buffer.from('1.5,20\r\n3\t44')],
])('$DATATYPE %s with $PnB %s is read', async (type, B, data) => {
  const keywords = { $DATATYPE: type, $TOT: 2, ...parameters({ N: 'a', S: 'CD3', B }, { N: 'b', S: 'CD3', B }) };
  expect(cellsByName(await read(fcsFile(keywords, data)))).toEqual({
    'CD3 (a)': ['1.5', '3'],
    'CD3 (b)': ['20', '44'],
  });
});

test('a later data set is chosen as a sheet', async () => {
  const file = joined(fcsFile({ ...FLOATS, $NEXTDATA: 1024 + EVENTS.byteLength }, EVENTS), INTEGERS);
  expect([(await read(file)).rowCount, (await read(file, { sheet: '2' })).rowCount]).toEqual([3, 2]);
});

test.each([
  [{ $TOT: 4 }, /cut short/],
  [{ $MODE: 'U' }, /histograms/],
  [{ $SPILLOVER: '0' }, /no spillover matrix/],
  [{ $SPILLOVER: '2,PE-A,FITC-A,1,1,1,1' }, /has no inverse/],
  [{ $SPILLOVER: '1,APC-A,1' }, /names "APC-A"/],
])('%o is refused with the cause', async (change, message) => {
  await expect(read(fcsFile({ ...FLOATS, ...change }, EVENTS), { compensate: true })).rejects.toThrow(message);
});

test('a mangled file ends in a table or a plain message', () =>
  expectSurvivesMangling([fcsFile(FLOATS, EVENTS, { far: true }), INTEGERS], 1500));
