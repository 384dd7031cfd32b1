import { describe, expect, test } from 'vitest';
import { expectToSurviveMangling, featureRows, readText } from '../testing/text-tables';
import { collect } from './chunks';
import { placeColumns } from './places';
import { writeLabelled } from './write';

const ROWS = [
  [0.5, -1, 2.5e-7],
  [3, 0.25, -4.75],
  [-1.5, 8, 0],
];
const each = (wrap, gap) => (row) => row.map(wrap).join(gap);
const PRINTS = {
  'a Python list': (row) => `[${row.join(', ')}]`,
  'a tuple': (row) => `(${row.join(', ')})`,
  "NumPy's str": (row) => `[ ${each((x) => (Number.isInteger(x) ? `${x}.` : x), '  ')(row)} ]`,
  "NumPy's str over two lines": ([a, b, c]) => `[${a} ${b}\n ${c}]`,
  "NumPy's repr": (row) => `array([${row.join(',\n       ')}], dtype=float32)`,
  "a list of NumPy 2's scalars": (row) => `[${each((x) => `np.float32(${x})`, ', ')(row)}]`,
  'a batch of one tensor': (row) => `tensor([[${row.join(', ')}]], device='cuda:0', grad_fn=<AddBackward0>)`,
  TensorFlow: (row) => `tf.Tensor([${row.join(' ')}], shape=(3,), dtype=float32)`,
  PostgreSQL: (row) => `{${row.join(',')}}`,
  'a list of strings': (row) => `[${each((x) => `"${x}"`, ',')(row)}]`,
  R: (row) => `c(${row.join(', ')})`,
  'decimal commas': (row) => `[${each((x) => String(x).replace('.', ','), '; ')(row)}]`,
  'no brackets': (row) => row.join(' '),
};
const field = (cell, gap) => (/["\n]/.test(cell) || cell.includes(gap) ? `"${cell.replaceAll('"', '""')}"` : cell);
const delimited = (gap) => (cells) =>
  [['text', 'stars', 'v'], ...cells.map((cell, row) => [`note ${row}`, String((row * 2) % 5), cell])]
    .map((line) => `${line.map((cell) => field(cell, gap)).join(gap)}\n`)
    .join('');
const FILES = {
  CSV: delimited(','),
  TSV: delimited('\t'),
  'JSON Lines': (cells) => cells.map((v, row) => `${JSON.stringify({ text: 'note', stars: row * row, v })}\n`).join(''),
};

describe.each(Object.entries(FILES))('in %s', (_, file) => {
  test.each(Object.entries(PRINTS))('%s is clustered alone, and written as it came', async (_, print) => {
    const cells = ROWS.map(print);
    const table = await readText(file(cells));
    expect(featureRows(table)).toEqual(ROWS);
    const result = { labels: new Int32Array(3), rows: null };
    const lines = new TextDecoder().decode(await collect(writeLabelled(table, result, { format: 'jsonl' })));
    const written = await readText(lines);
    expect(featureRows(written)).toEqual(ROWS);
    expect(cells.map((_, row) => table.whole.cells(row)[2])).toEqual(cells);
    const csv = await readText(await collect(writeLabelled(table, result, { format: 'csv' })));
    expect(cells.map((_, row) => csv.whole.cells(row)[2])).toEqual(cells);
  });
});

test('a list needs no quotes and no header', async () => {
  expect(featureRows(await readText(ROWS.map((row, k) => `d${k},[${row.join(', ')}]\n`).join('')))).toEqual(ROWS);
});

test('beside nothing but text, a footer is no row and a first row without its vector is one', async () => {
  const rows = Array.from({ length: 20 }, (_, k) => `d${k},"[${k}, 1]"\n`).join('');
  const table = await readText(`name,v\nfirst,failed\n${rows}Source: the lab\n`);
  expect([table.rowCount, table.cells(0)[0], table.columns[1].name]).toEqual([21, 'first', 'v.0']);
});

test('a missing, short or broken vector leaves gaps, and is pointed out', async () => {
  const cells = [...Array.from({ length: 20 }, (_, k) => `[${k}, 1, 2]`), '', '[1, 2]', 'error', '[1, nan, 3]'];
  const table = await readText(FILES.CSV(cells));
  expect(featureRows(table).slice(20)).toEqual([
    [NaN, NaN, NaN],
    [1, 2, NaN],
    [NaN, NaN, NaN],
    [1, NaN, 3],
  ]);
  expect(table.notes.join()).toMatch(/"error" on line 24.*2 numbers on line 23/);
});

test('vectors that were cut short in print are named, and no other column takes their place', async () => {
  const table = await readText(FILES.CSV(ROWS.map(([a, b, c]) => `[${a} ${b} ... ${c}]`)));
  expect(featureRows(table)[0]).toEqual([]);
  expect(table.notes.join()).toContain('cut short');
});

test.each([
  ['intervals', ['(0, 5]', '(5, 10]', '(0, 5]']],
  ['telephone numbers', ['555 123 4567', '555 987 6543', '555 111 2222']],
  ['citations', ['see [1, 2]', 'see [3, 4]', 'see [2, 5]']],
  ['lists of unequal length', ['[1, 2]', '[1, 2, 3]', '[4, 5, 6, 7]']],
  ['matrices', ['[[1, 2], [3, 4]]', '[[1, 2], [3, 5]]', '[[0, 2], [3, 4]]']],
])('%s do not replace the measurements', async (_, cells) => {
  expect(featureRows(await readText(FILES.CSV(cells)))).toEqual([[0], [2], [4]]);
});

test('negative amounts in parentheses stay numbers', async () => {
  const table = await readText('a,b\n1.5,"(1,234)"\n2.5,"(12,345.50)"\n');
  expect([...table.columns[1].values]).toEqual([-1234, -12345.5]);
});

describe('places', () => {
  const PLACES = [
    [10.5, 60],
    [-70, 11.25],
    [12, -33],
  ];
  const point = (coordinates) => ({ type: 'Point', coordinates });
  const feature = (place) => ({ type: 'Feature', properties: { depth: place[0] }, geometry: point(place) });
  const hex = (place) => `0101000020E6100000${Buffer.from(Float64Array.from(place).buffer).toString('hex')}`;
  const SPELLINGS = {
    GeoJSON: JSON.stringify({ type: 'FeatureCollection', features: PLACES.map(feature) }),
    'GeoJSON with heights': JSON.stringify({ features: PLACES.map((place, k) => feature([...place, 900 * k])) }),
    'a GeoJSON sequence': PLACES.map((place) => `\x1e${JSON.stringify(feature(place))}\n`).join(''),
    'a MultiPoint': JSON.stringify({ type: 'MultiPoint', coordinates: PLACES }),
    "MongoDB's locations": PLACES.map((place) => JSON.stringify({ location: point(place) })).join('\n'),
    WKT: FILES.CSV(PLACES.map((place) => `POINT (${place.join(' ')})`)),
    'extended WKT': FILES.TSV(PLACES.map((place) => `SRID=4326;POINT Z(${place.join(' ')} 5)`)),
    'hexadecimal WKB': FILES.CSV(PLACES.map(hex)),
    'GeoJSON in a cell': FILES.CSV(PLACES.map((place) => JSON.stringify(point(place)))),
  };

  test.each(Object.entries(SPELLINGS))('%s has the longitude first', async (_, text) => {
    const table = await readText(text);
    expect(featureRows(table)).toEqual(PLACES);
    expect(placeColumns(table.columns).map((c) => table.columns[c].values[0])).toEqual([60, 10.5]);
  });

  test('a shape that is no point has no place, and is pointed out', async () => {
    const line = { geometry: { type: 'LineString', coordinates: PLACES } };
    const table = await readText(JSON.stringify({ features: [line, ...PLACES.map(feature), { geometry: null }] }));
    expect(featureRows(table)).toEqual([[NaN, NaN], ...PLACES, [NaN, NaN]]);
    expect(table.notes.join()).toContain('no point in 1 row');
  });

  test('projected coordinates are no degrees', async () => {
    const table = await readText('g\nPOINT (500000 4649776)\nPOINT (500100 4649000)\n');
    expect([featureRows(table)[0], placeColumns(table.columns)]).toEqual([[500000, 4649776], undefined]);
  });

  test('mangled places end in a table or a plain message', () => expectToSurviveMangling(Object.values(SPELLINGS)));
});

test('mangled vectors end in a table or a plain message', () =>
  expectToSurviveMangling(
    Object.values(PRINTS).flatMap((print) => Object.values(FILES).map((file) => file(ROWS.map(print)))),
  ));
