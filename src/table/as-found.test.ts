import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readTable } from './read';
import { featureColumns } from './points/defaults';
import { toPoints } from './to-points';

const data = process.env.RHODELTA_DATA;
const source = (path) => ({ name: path, bytes: readFileSync(join(data, path)) });
const read = (path, options) => readTable(source(path), options);

describe.skipIf(!data)('files as they were found', () => {
  test.each([
    ['s1.txt', 5000, 2],
    ['Aggregation.txt', 788, 2],
    ['iris.data', 150, 4],
    ['seeds_dataset.txt', 210, 7],
    ['winequality-red.csv', 1599, 11],
    ['winequality-red-bom.csv', 1599, 11],
    ['penguins.csv', 344, 4],
    ['penguins_raw.csv', 344, 6],
    ['motor_trend_car_road_tests.csv', 32, 11],
    ['mtcars.txt', 32, 11],
    ['Mining-BTC-180.csv', 179, 7],
    ['fig1.dat', 28, 2],
    ['fig2_panelB.dat', 4000, 2],
    ['fig2_panelC.dat', 1000, 2],
    ['example.txt', 2000, 2],
    ['earthquakes-23k.csv', 23412, 3],
    ['projector/tensors.tsv', 500, 72],
    ['iris.arff', 150, 4],
    ['vehicle.arff', 846, 18],
    ['dermatology.arff', 366, 34],
    ['datasets.xlsx', 150, 4],
    ['iris.parquet', 150, 4],
    ['clusterable_data.npy', 2309, 2],
    ['flame.dat', 240, 0],
    ['flame_distance.dat', 240, 0],
    ['../large/skin.csv.gz', 245057, 3],
  ])('%s has %i rows and %i features, and reads the same from its resolved options', async (name, rows, features) => {
    const table = await read(`as-found/${name}`);
    expect([table.rowCount, featureColumns(table).length]).toEqual([rows, features]);
    const again = await read(`as-found/${name}`, table.reading.options);
    expect(again.reading.options).toEqual(table.reading.options);
    expect(again.columns.map(({ name, role }) => [name, role])).toEqual(table.columns.map((c) => [c.name, c.role]));
    expect(again.cells(rows - 1)).toEqual(table.cells(rows - 1));
    expect(table.reading.doubts).toEqual([]);
  });

  test.each([
    ['mtcars', 32, 11],
    ['chickwts', 71, 1],
    ['4', 1000, 5],
  ])('sheet %s of the workbook has %i rows and %i features', async (sheet, rows, features) => {
    const table = await read('as-found/datasets.xlsx', { sheet });
    expect([table.rowCount, featureColumns(table).length]).toEqual([rows, features]);
    expect(table.reading.sheets).toEqual(['iris', 'mtcars', 'chickwts', 'quakes']);
  });

  test("the projector's metadata labels its vectors", async () => {
    const metadata = source('as-found/projector/metadata.tsv');
    const table = await readTable({ ...source('as-found/projector/tensors.tsv'), metadata });
    expect(featureColumns(table).length).toBe(72);
    expect([0, 1, 2].map((row) => table.cells(row)[72])).toEqual(['5', '0', '4']);
  });

  test.each(['flame.dat', 'flame_distance.dat'])('%s holds the distances of the flame points', async (name) => {
    const { count, matrix } = (await read(`as-found/${name}`)).distances;
    const [x, y] = (await read('labelled/flame.csv')).columns.map(({ values }) => values);
    const error = (d, at) =>
      Math.abs(d - Math.hypot(x[at % count] - x[(at / count) | 0], y[at % count] - y[(at / count) | 0]));
    expect(matrix.map(error).reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-5);
  });

  test('two penguins lack measurements and are left out', async () => {
    const table = await read('as-found/penguins.csv');
    const { rows, leftOut } = toPoints(table, { columns: featureColumns(table), scale: 'auto' });
    expect(rows.length).toBe(342);
    expect(leftOut.map(table.lineOf)).toEqual([5, 273]);
  });

  test('labelled sets lose only their label and constants, and the 2-D ones keep their geometry', async () => {
    for (const name of readdirSync(join(data, 'labelled'))) {
      const table = await read(`labelled/${name}`);
      const unused = table.columns.filter(({ role }) => role !== 'feature' && role !== 'constant');
      expect(
        unused.map((column) => column.name),
        name,
      ).toEqual(['label']);
      if (table.columns.length > 3) continue;
      expect(toPoints(table, { columns: [0, 1], scale: 'auto' }).settings.scale, name).toBe('none');
    }
  }, 30_000);

  test('csv-spectrum reads as its JSON says', async () => {
    // The JSON of location_coordinates does not match its own CSV.
    const names = readdirSync(join(data, 'csv-spectrum/csvs')).filter((name) => !name.startsWith('location'));
    expect(names.length).toBe(11);
    for (const name of names) {
      const spread = await read(`csv-spectrum/csvs/${name}`);
      const table = spread.whole ?? spread;
      const records = Array.from({ length: table.rowCount }, (_, row) =>
        Object.fromEntries(table.cells(row).map((cell, c) => [table.columns[c].name, cell])),
      );
      const expected = readFileSync(join(data, 'csv-spectrum/json', name.replace('.csv', '.json')), 'utf8');
      expect(records, name).toEqual(JSON.parse(expected));
    }
  });
});
