// Each test plays a later reader, by giving `reopen` another table than the one that the work was made on.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../engine/input-error';
import { tableFromColumns } from '../table/from-columns';
import { checksumOf, fingerprintOf } from './fingerprint';
import { reopen } from './reopen';

const series = (of, length = 20) => Array.from({ length }, (_, row) => of(row));
const COLUMNS = {
  word: series((row) => `w${row}`),
  lon: series((row) => ((row * 7) % 20) + 0.5),
  lat: series((row) => ((row * 3) % 11) + 0.25),
  mass: series((row) => Math.sqrt(row % 6)),
};
const { word, lon, lat, mass } = COLUMNS;
const READING = { format: 'text', skip: 0, layout: 'points' };
const points = (columns, metric = 'euclidean') => ({ columns, scale: 'none', missing: 'skip', metric });
const compared = (on) => ({ method: 'dbscan', on, given: {} });
const WORK = {
  reading: READING,
  points: points([1, 2]),
  peaks: { density: 'knn', k: 3, delta: 'direct' },
  selection: { rhoMin: 0, rule: { clusters: 2 }, added: [4] },
  names: { 4: 'picked' },
  comparison: [compared(points([3])), compared({ text: 0 })],
};

/** `marks` are merged into the columns of their names. */
function tableOf(columns, { marks = {}, options, ...rest } = {}) {
  const table = tableFromColumns(Object.entries(columns).map(([name, values]) => ({ name, values })));
  const marked = table.columns.map((column) => ({ ...column, ...marks[column.name] }));
  return { ...table, columns: marked, reading: { options: { ...READING, ...options }, doubts: [] }, ...rest };
}

const namesIn = ({ table, work }) =>
  [work.points, ...work.comparison.map(({ on }) => on)].map((on) =>
    String((on.columns ?? [on.text]).map((c) => table.columns[c].name)),
  );
const WHOLE = { samePoints: true, work: { selection: WORK.selection, names: WORK.names } };
const AGAIN = { samePoints: false, work: { peaks: WORK.peaks, selection: { rule: { clusters: 2 } } } };

function expectWhole(reopened, names = ['lon,lat', 'mass', 'word']) {
  expect(reopened).toMatchObject(WHOLE);
  expect([reopened.correction, namesIn(reopened)]).toEqual([undefined, names]);
}

function expectAgain(reopened, message, names = {}) {
  expect(reopened).toMatchObject(AGAIN);
  expect([reopened.work.selection.added, reopened.work.names]).toEqual([undefined, names]);
  expect(reopened.correction).toMatch(message);
}

describe('work with a fingerprint', () => {
  const stored = { work: WORK, fingerprint: fingerprintOf(tableOf(COLUMNS)) };
  const on = (...table) => reopen(stored, async () => tableOf(...table));

  test('finds its columns in any order, under any names, among new ones', async () => {
    const entries = Object.entries({ ...COLUMNS, index: series((row) => row) });
    const orders = fc.shuffledSubarray(entries, { minLength: entries.length });
    const property = fc.asyncProperty(orders, fc.constantFrom('', 'new '), async (order, prefix) => {
      const reopened = await on(Object.fromEntries(order.map(([name, values]) => [prefix + name, values])));
      expectWhole(reopened, [`${prefix}lon,${prefix}lat`, `${prefix}mass`, `${prefix}word`]);
    });
    await fc.assert(property, { seed: 1 });
  });

  test('takes the column of its name among equal ones', async () => {
    expectWhole(await on({ word, copy: lon, lat, mass, lon }));
  });

  test('keeps a column whose numbers are now taken for text', async () => {
    const reopened = await on(COLUMNS, { marks: { lat: { values: undefined, role: 'text' } } });
    expectWhole(reopened);
    expect([...reopened.table.columns[2].values]).toEqual(lat);
  });

  test('is not troubled by a change in a column that it does not use', async () => {
    const fingerprint = fingerprintOf(tableOf({ ...COLUMNS, other: lon.toReversed() }));
    expectWhole(await reopen({ work: WORK, fingerprint }, async () => tableOf({ ...COLUMNS, other: word })));
  });

  test('notices one changed value, and rows in another order', async () => {
    expectAgain(await on({ ...COLUMNS, lat: lat.with(13, lat[13] + 1e-12) }), /values of .lat. differ/);
    const reversed = Object.fromEntries(Object.entries(COLUMNS).map(([name, values]) => [name, values.toReversed()]));
    expectAgain(await on(reversed), /without the centers picked by hand and the clusters’ names/);
  });

  test('notices a changed distance', async () => {
    const withDistance = (x) =>
      tableOf(COLUMNS, { distances: { count: 20, matrix: new Float64Array(400).fill(1).with(7, x) } });
    const work = { ...WORK, points: points([]), comparison: undefined };
    const on = (x) => reopen({ work, fingerprint: fingerprintOf(withDistance(2)) }, async () => withDistance(x));
    expect(await on(2)).toMatchObject(WHOLE);
    expectAgain(await on(3), /distances between its rows differ/);
  });

  test('drops a compared method whose text has changed, and says so', async () => {
    const reopened = await on({ ...COLUMNS, word: word.with(3, 'other') });
    expect(reopened).toMatchObject({ ...WHOLE, correction: expect.stringMatching(/method is left out/) });
    expect(namesIn(reopened)).toEqual(['lon,lat', 'mass']);
  });

  test('starts anew if a clustered column is gone, or if its settings cannot be used', async () => {
    for (const columns of [
      { word, lon, mass },
      { ...COLUMNS, lat: series((row) => (row < 2 ? row : null)) },
    ]) {
      const { work, correction } = await on(columns);
      expect([work, correction]).toEqual([undefined, expect.stringMatching(/clustered anew/)]);
    }
  });

  test('is read without its options if they no longer give its table', async () => {
    const refuse = () => Promise.reject(new InputError('No such format.'));
    for (const withOptions of [refuse, async () => tableOf({ word })]) {
      expectWhole(await reopen(stored, async ({ format }) => (format ? withOptions() : tableOf(COLUMNS))));
    }
    await expect(reopen(stored, refuse)).rejects.toThrow('No such format.');
  });
});

describe('work from version 1', () => {
  const stored = { work: WORK, fingerprint: { rowCount: 20, columns: 'version-1' } };
  const on = (...table) => reopen(stored, async () => tableOf(...table));
  /** A reader that guesses `options`, and says that the first release guessed the first of them wrong. */
  const guessing = (options, columns) => async (given) => {
    const misreadInVersion1 = { how: 'It was misread.', option: Object.keys(options)[0] };
    const obeys = given.format && Object.keys(options).some((option) => given[option] !== options[option]);
    return obeys ? tableOf(COLUMNS) : tableOf(columns, { options, misreadInVersion1 });
  };

  test('counts past new columns, and follows moved ones', async () => {
    const marks = { index: { inVersion1: 'absent' }, lat: { inVersion1: 2 }, lon: { inVersion1: 1 } };
    expectWhole(await on({ index: mass, word, lat, lon, mass }, { marks }));
  });

  test('keeps its own options where today’s guess is merely another', async () => {
    const read = async ({ format }) => (format ? tableOf(COLUMNS) : tableOf({ lat, lon }, { options: { skip: 1 } }));
    expectWhole(await reopen(stored, read));
  });

  test('is told of misread values and rows', async () => {
    expectAgain(await on(COLUMNS, { marks: { lon: { inVersion1: 'misread' } } }), /values of .lon. differ/);
    expectWhole(await on({ ...COLUMNS, other: lon }, { marks: { other: { inVersion1: 'misread' } } }));
    expectAgain(await on(COLUMNS, { misreadInVersion1: { how: 'The rows were sorted.' } }), /rows were sorted/);
  });

  test('gives up a wrong guess, unless its maker had overruled it', async () => {
    const shorter = Object.fromEntries(Object.entries(COLUMNS).map(([name, values]) => [name, values.slice(1)]));
    const skipped = await reopen(stored, guessing({ skip: 1 }, shorter));
    expectAgain(skipped, /It was misread/, { 3: 'picked' });
    expect([skipped.table.rowCount, skipped.work.reading.skip]).toEqual([19, 1]);
    expect((await reopen(stored, guessing({ layout: 'matrix' }, COLUMNS))).work).toBeUndefined();
    expectWhole(await reopen(stored, guessing({ skip: 0 }, COLUMNS)));
  });

  test('says so if its options are refused', async () => {
    const read = async ({ format }) => {
      if (format) throw new InputError('Refused.');
      return tableOf(COLUMNS, { options: { skip: 1 } });
    };
    expectAgain(await reopen(stored, read), /no longer suit it/);
  });

  test('stays as it is, with a warning, if its rows are now refused as too many distances', async () => {
    const needing = (option) => async (given) => {
      if (!given[option]) throw new InputError('Too many distances.');
      return tableOf(COLUMNS);
    };
    const correction = expect.stringMatching(/may not be points. Too many distances/);
    expect(await reopen(stored, needing('layout'))).toMatchObject({ ...WHOLE, correction });
    expectWhole(await reopen(stored, needing('format')));
  });

  test('puts latitude first on the Earth, and keeps the names', async () => {
    const onEarth = (columns) =>
      reopen({ ...stored, work: { ...WORK, points: points(columns, 'great-circle') } }, async () => tableOf(COLUMNS));
    expectWhole(await onEarth([2, 1]), ['lat,lon', 'mass', 'word']);
    const swapped = await onEarth([1, 2]);
    expectAgain(swapped, /Longitude had been taken for latitude/, WORK.names);
    expect(swapped.work.points.columns).toEqual([2, 1]);
  });
});

test('the checksum is of values and their order, and is the one that stored work holds', () => {
  expect(checksumOf(Float32Array.of(1.5, NaN, -0))).toBe(checksumOf([1.5, -NaN, 0]));
  const lists = [
    [1, 2],
    [2, 1],
    [-1, -2],
    [1, 2, 0],
    [1, NaN],
    [1, 0],
  ];
  expect(new Set(lists.map(checksumOf)).size).toBe(lists.length);
  expect(checksumOf([0.1, -2, NaN])).toBe(236433891);
});
