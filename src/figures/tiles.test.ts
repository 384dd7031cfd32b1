import { expect, test } from 'vitest';
import { inSlices } from '../engine/pace';
import { seededRandom } from '../engine/random';
import { Raster } from './raster';
import { Tiles } from './tiles';

const [WIDTH, HEIGHT, COUNT] = [48, 36, 150_000];
const never = () => {};

/** In the unit square, but for the wild ones. */
const SHAPES = {
  even: ({ uniform }) => [uniform(), uniform()],
  'blobs of every width, with outliers': ({ uniform, normal }, i) => {
    if (i % 3000 === 0) return [uniform(), uniform()];
    return [0.5 + normal() * 0.1 ** (1 + (i % 5)), 0.5 + normal() * 0.1 ** (1 + (i % 5))];
  },
  'duplicates on a lattice': ({ uniform }) => [0, 0].map(() => (Math.floor(uniform() ** 4 * 9) + 0.47) / 9),
  'a line, with wild and missing values': ({ uniform }, i) =>
    i % 100 === 0 ? [[NaN, Infinity, -Infinity, 3.3][(i / 100) % 4], 0.3] : [uniform(), 0.5001],
};

function pointsOf(shape) {
  const random = seededRandom(3);
  const rows = Array.from({ length: COUNT }, (_, i) => shape(random, i));
  const values = [0, 1].map((k) => Float64Array.from(rows, (row) => row[k]));
  return { values, keys: Int32Array.from(rows, (_, i) => COUNT - 1 - i) };
}

/** Up is down on the screen. `at` is the place, in shares of the plot, that stays. */
const viewOf = ([xs, ys], zoom, at = 0.5, [width, height] = [WIDTH, HEIGHT]) => [
  { values: xs, factor: zoom * width, offset: at * (1 - zoom) * width },
  { values: ys, factor: -zoom * height, offset: (zoom + at * (1 - zoom)) * height },
];
const pixelOf = (view, point) => view.map(({ values, factor, offset }) => Math.floor(values[point] * factor + offset));
const isInside = ([column, row]) => column >= 0 && column < WIDTH && row >= 0 && row < HEIGHT;

function slowCells(view, keys) {
  const cells = new Int32Array(2 * WIDTH * HEIGHT);
  keys.forEach((key, point) => {
    const [column, row] = pixelOf(view, point);
    if (!isInside([column, row])) return;
    cells[2 * (row * WIDTH + column)]++;
    cells[2 * (row * WIDTH + column) + 1] = key;
  });
  return cells;
}

function pointsAround(cells, column, row, reach) {
  let sum = 0;
  for (let y = row - reach; y <= row + reach; y++)
    for (let x = column - reach; x <= column + reach; x++) if (isInside([x, y])) sum += cells[2 * (y * WIDTH + x)];
  return sum;
}

test.each(Object.keys(SHAPES))('%s: tiles count every point within a pixel, and slices exactly', async (name) => {
  const { values, keys } = pointsOf(SHAPES[name]);
  const tiles = await Tiles.of(viewOf(values, 1, 0.5, [1, 1]), keys, never);
  const raster = new Raster(WIDTH, HEIGHT, 1);
  for (const [zoom, at] of [[0.9], [1.7, 0.1], [3.1, 0.9], [23], [1000], [2 ** 18]]) {
    const view = viewOf(values, zoom, at);
    const slow = slowCells(view, keys);
    const exact = new Int32Array(raster.cells.length);
    await inSlices(0, COUNT, never, (from, to) => raster.count(exact, ...view, keys, from, to));
    expect(exact.slice(0, -2)).toEqual(slow);

    const quick = new Int32Array(raster.cells.length);
    expect(tiles.count(quick, raster, view)).toBe(true);
    const faults = [];
    for (let row = 1; row < HEIGHT - 1; row++) {
      for (let column = 1; column < WIDTH - 1; column++) {
        const around = (cells, reach) => pointsAround(cells, column, row, reach);
        if (around(slow, 0) > around(quick, 1)) faults.push(['lost', zoom, column, row]);
        if (around(quick, 0) > around(slow, 1)) faults.push(['made up', zoom, column, row]);
        if (around(quick, 0) === 0) continue;
        const [x, y] = pixelOf(view, COUNT - 1 - quick[2 * (row * WIDTH + column) + 1]);
        if (!(Math.abs(x - column) <= 1 && Math.abs(y - row) <= 1)) faults.push(['stranger', zoom, column, row]);
      }
    }
    expect(faults).toEqual([]);
    if (zoom < 1) expect(pointsAround(quick, 0, 0, WIDTH)).toBe(pointsAround(slow, 0, 0, WIDTH));
  }
});

test('evenly spread points show no moiré from tiles', async () => {
  const { values, keys } = pointsOf(SHAPES.even);
  const tiles = await Tiles.of(viewOf(values, 1, 0.5, [1, 1]), keys, never);
  const raster = new Raster(WIDTH, HEIGHT, 1);
  tiles.count(raster.cells, raster, viewOf(values, 1.1));
  const shares = raster.cells.slice(0, -2).filter((_, i) => i % 2 === 0);
  const mean = COUNT / 1.1 ** 2 / shares.length;
  expect(Math.min(...shares)).toBeGreaterThan(0.55 * mean);
  expect(Math.max(...shares)).toBeLessThan(1.45 * mean);
});

test('tiles refuse a view that reaches points too far out for them to hold', async () => {
  const { values, keys } = pointsOf(SHAPES['a line, with wild and missing values']);
  const tiles = await Tiles.of(viewOf(values, 1, 0.5, [1, 1]), keys, never);
  const raster = new Raster(WIDTH, HEIGHT, 1);
  expect(tiles.count(raster.cells, raster, viewOf(values, 0.1))).toBe(false);
  expect(raster.cells.some(Boolean)).toBe(false);
});
