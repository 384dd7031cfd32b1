import { expect, test } from 'vitest';
import { rankTree } from '../engine/peaks/ranking';
import { distanceIn } from '../engine/metric';
import { seededRandom } from '../engine/random';
import { decisionAxes, extentOf, scaleOf, ticksOf } from './axis';
import { chooseColours } from './colours';
import { placeNames, widthOf } from './name-places';
import { Raster } from './raster';

test('neighbours among 100 centers on a grid never share a colour', () => {
  const { uniform } = seededRandom(1);
  const data = Float64Array.from({ length: 200 }, (_, at) => (at % 2 ? Math.floor(at / 20) : (at / 2) % 10));
  const distance = distanceIn({ data, dims: 2 });
  const tree = rankTree({ rho: new Float64Array(100).map(uniform), delta: new Float64Array(100).fill(1) });
  const colourOf = chooseColours(tree, distance);
  for (let a = 0; a < 100; a++)
    for (let b = 0; b < a; b++) if (distance(a, b) < 1.5) expect(colourOf[a]).not.toBe(colourOf[b]);
});

test('every point is drawn in its colour, and a crowded pixel is more opaque', () => {
  const xs = Float64Array.from({ length: 3000 }, (_, i) => (i < 2 ? [2, 7][i] : i < 30 ? 12 : 17));
  const raster = new Raster(20, 3, 1);
  const keys = Int32Array.from(xs.keys());
  raster.project({ values: xs, factor: 1, offset: 0.5 }, { values: xs, factor: 0, offset: 1.5 }, keys);
  const pixels = new Int32Array(60);
  raster.paint(
    pixels,
    keys.map((i) => (i === 1 ? -1 : 0)),
    Int32Array.of(0x111111, 0x222222),
  );
  const drawn = [...pixels].filter(Boolean);
  expect(drawn.map((pixel) => pixel & 0xffffff)).toEqual([0x222222, 0x111111, 0x222222, 0x222222]);
  const [lone, , few, many] = drawn.map((pixel) => pixel >>> 24);
  expect([lone > 60, few > lone, many > few]).toEqual([true, true, true]);
  expect([raster.keyNear(6, 1, 3), raster.keyNear(6, 1, 1)]).toEqual([1, -1]);
});

test.each([[0], [1], [2 ** 30], [2 ** -30]])(
  'the decision graph has distinct, short ticks for values near %d',
  (unit) => {
    const values = Float64Array.of(0, unit, 40 * unit, Infinity);
    const extents = { rho: extentOf(values), delta: extentOf(values) };
    for (const axis of decisionAxes({ rho: values, delta: values }, extents, { rho: false, delta: true })) {
      const labels = ticksOf(scaleOf(axis, [0, 400]), axis, 60).map(({ label }) => label);
      expect(new Set(labels).size).toBe(labels.length);
      expect([labels.length > 1, labels.every((label) => label.length < 8 && !label.includes('NaN'))]).toEqual([
        true,
        true,
      ]);
    }
  },
);

test('names stay inside the plot and clear of each other, and the first ones have the right of way', () => {
  const { uniform } = seededRandom(4);
  const names = Array.from({ length: 80 }, (_, i) => ({
    name: `name ${i}`,
    at: [320 * uniform() - 10, 200 * uniform()],
  }));
  const placed = placeNames([{ name: 'first', at: [1, 1] }, ...names], { width: 300, height: 200 });
  expect([placed[0].name, placed.length > 20, placed.length < 80]).toEqual(['first', true, true]);
  const boxes = placed.map(({ name, at: [x, y] }) => [x - widthOf(name, 12) / 2, x + widthOf(name, 12) / 2, y - 12, y]);
  boxes.forEach(([left, right, top, bottom], i) => {
    expect(Math.min(left, top, 300 - right, 200 - bottom)).toBeGreaterThan(-1e-9);
    for (const other of boxes.slice(0, i))
      expect(Math.max(left - other[1], other[0] - right, top - other[3], other[2] - bottom)).toBeGreaterThan(-1e-9);
  });
});

test.each([5000, 23_000, 40_000])('among %i points, a lone one has enough ink to show its colour', (count) => {
  const { normal } = seededRandom(2);
  const [xs, ys] = [0, 1].map(() => Float64Array.from({ length: count }, (_, i) => (i ? 200 + 20 * normal() : 10)));
  const raster = new Raster(420, 360, 1);
  const keys = Int32Array.from(xs, (_, i) => Math.min(i, 1));
  raster.project({ values: xs, factor: 1, offset: 0 }, { values: ys, factor: 1, offset: 0 }, keys);
  const pixels = new Int32Array(420 * 360);
  raster.paint(pixels, Int32Array.of(0, 1), Int32Array.of(0, 1, 2));
  const opacities = [...pixels].filter((pixel) => (pixel & 0xffffff) === 1).map((pixel) => (pixel >>> 24) / 255);
  expect(Math.max(...opacities)).toBeGreaterThan(0.6);
  expect(opacities.reduce((a, b) => a + b)).toBeGreaterThan(2.5);
});
