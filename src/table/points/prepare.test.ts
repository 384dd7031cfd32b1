import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { distanceIn } from '../../engine/metric';
import { seededRandom } from '../../engine/random';
import { tableFromColumns } from '../from-columns';
import { toPoints } from '../to-points';
import { parseTransform } from '../transforms/registry';
import { circularMean } from './circle';
import { remarksOnFits } from './remarks';
import { sentinelsOf, tameRangeOf } from './wild';

const tableOf = (columns) => tableFromColumns(Object.entries(columns).map(([name, values]) => ({ name, values })));
const pointsOf = (table, settings, model) =>
  toPoints(table, { columns: [...table.columns.keys()], scale: 'none', ...settings }, model);
const drawn = (count, of, seed = 1) => {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, i) => of(random, i));
};

describe('transforms', () => {
  test.each([
    ['log', [1, Math.E, 100], [0, 1, Math.log(100)]],
    ['sqrt', [0, 4, 9], [0, 2, 3]],
    ['asinh:150', [-150, 0, 300], [-Math.asinh(1), 0, Math.asinh(2)]],
    ['rank', [70, 5, 5, 1000], [0.625, 0.25, 0.25, 0.875]],
  ])('%s takes %j to %j', (spelling, x, expected) => {
    expect([...pointsOf(tableOf({ x }), { transform: { 0: spelling } }).points.data]).toEqual(
      expected.map((x) => expect.closeTo(x, 14)),
    );
  });

  test.each(['exp', 'log:2', 'asinh:0', 'asinh:-1', 'asinh:', 'asinh:x', 'asinh:1:2', 'toString'])(
    '%s is none',
    (text) => {
      expect(parseTransform(text)).toBeUndefined();
    },
  );

  test.each(['skip', 'median'])('a value that log cannot take is reported, and is no gap under %s', (missing) => {
    const table = tableOf({ spend: [1, 0, 5, -2, null] });
    const made = pointsOf(table, { transform: { 0: 'log' }, missing });
    expect(made.leftOut).toEqual(missing === 'skip' ? [1, 3, 4] : [1, 3]);
    expect(remarksOnFits(table, made)[0].text).toMatch(
      /^"spend" has 2 values of 0 or less, which log cannot take: lines/,
    );
  });

  test('if no row is left, the error names the transform', () => {
    expect(() => pointsOf(tableOf({ x: [-1, -2] }), { transform: { 0: 'sqrt' } })).toThrow(/which sqrt cannot take/);
  });

  test('new rows are ranked among the clustered ones', () => {
    const table = tableOf({ x: [10, 20, 30, 40] });
    const { settings, fits } = pointsOf(table, { transform: { 0: 'rank' } });
    const fresh = pointsOf(tableOf({ x: [0, 20, 25, 99] }), settings, { table, columns: [0], fits });
    expect([...fresh.points.data]).toEqual([0, 0.375, 0.5, 1]);
  });
});

describe('circular columns', () => {
  const eighths = fc.integer({ min: -8000, max: 8000 }).map((x) => x / 8);
  const rows = fc.array(fc.tuple(eighths, eighths, fc.nat(5)), { minLength: 2, maxLength: 25 });
  const periods = fc.constantFrom(360, 24, 1, 2 * Math.PI);

  test('every distance equals that of a slow reference, under each scaling', () => {
    const property = fc.property(
      rows,
      periods,
      periods,
      fc.constantFrom('none', 'minmax', 'zscore'),
      (all, p, q, scale) => {
        const chord = (period) => (a, b) => (period / Math.PI) * Math.abs(Math.sin((Math.PI * (a - b)) / period));
        const gaps = [chord(p), chord(q), (a, b) => Math.abs(a - b)];
        const columns = gaps.map((_, k) => all.map((row) => row[k]));
        const pairs = (k) => columns[k].flatMap((a) => columns[k].map((b) => gaps[k](a, b)));
        const units = gaps.map((_, k) => {
          if (scale === 'minmax') return k < 2 ? [p, q][k] / Math.PI : Math.max(...pairs(k));
          // The variance is half the mean of the squared distances between all pairs.
          return scale === 'none' ? 1 : Math.sqrt(pairs(k).reduce((sum, gap) => sum + gap ** 2, 0) / 2) / all.length;
        });
        const table = tableOf({ a: columns[0], b: columns[1], c: columns[2] });
        const distance = distanceIn(pointsOf(table, { scale, period: { 0: p, 1: q } }).points);
        for (const [i, one] of all.entries()) {
          for (const [j, other] of all.entries()) {
            const terms = gaps.map((gap, k) => (units[k] > 1e-9 ? gap(one[k], other[k]) / units[k] : 0));
            expect(distance(i, j)).toBeCloseTo(Math.hypot(...terms), 7);
          }
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test('values that are whole turns apart are one point, and near ones keep their distance across the seam', () => {
    const distance = distanceIn(pointsOf(tableOf({ x: [180, -180, 900, 179, -179] }), { period: { 0: 360 } }).points);
    expect([distance(0, 1), distance(0, 2)]).toEqual([0, 0]);
    expect(distance(3, 4)).toBeCloseTo(2, 3);
  });

  test('a column of one angle has no spread to scale by', () => {
    const { points } = pointsOf(tableOf({ x: [10, 370, 10, 10, 10, 10, 10] }), { period: { 0: 360 }, scale: 'zscore' });
    expect(points.data.every((x) => x === 0)).toBe(true);
  });

  test('a mean lies between its values, across the seam', () => {
    expect(circularMean([23, 2, NaN], 24)).toBeCloseTo(0.5);
    expect(circularMean([21, 0], 24)).toBeCloseTo(22.5);
    expect(circularMean([178, -172], 360)).toBeCloseTo(-177);
  });

  test('another metric is refused', () => {
    expect(() => pointsOf(tableOf({ x: [1, 2] }), { period: { 0: 24 }, metric: 'manhattan' })).toThrow(/Euclidean/);
  });
});

describe('categories', () => {
  test('each column in which two rows differ adds 1, as a range of numbers does', () => {
    const row = fc.tuple(fc.constantFrom('a', 'b', 'c', 'd'), fc.constantFrom('yes', 'no'), fc.nat(50));
    const metrics = {
      euclidean: (terms) => Math.hypot(...terms),
      manhattan: (terms) => terms[0] + terms[1] + terms[2],
      chebyshev: (terms) => Math.max(...terms),
    };
    const property = fc.property(
      fc.array(row, { minLength: 5, maxLength: 20 }),
      fc.constantFrom(...Object.keys(metrics)),
      (rows, metric) => {
        const [kind, flag, x] = [0, 1, 2].map((k) => rows.map((cells) => cells[k]));
        const distance = distanceIn(pointsOf(tableOf({ kind, flag, x }), { scale: 'auto', metric }).points);
        const range = Math.max(...x) - Math.min(...x) || 1;
        for (const i of rows.keys()) {
          for (const j of rows.keys()) {
            const terms = [+(kind[i] !== kind[j]), +(flag[i] !== flag[j]), Math.abs(x[i] - x[j]) / range];
            expect(distance(i, j)).toBeCloseTo(metrics[metric](terms), 12);
          }
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('codes are categories under robust scaling, and numbers under any other or if told so', () => {
    const table = tableOf({ region: drawn(60, (_, i) => 1 + (i % 3)), x: drawn(60, ({ normal }) => normal()) });
    const dims = (settings) => pointsOf(table, settings).points.dims;
    expect(['auto', 'robust', 'by-range', 'minmax'].map((scale) => dims({ scale }))).toEqual([4, 4, 2, 2]);
    expect(dims({ scale: 'robust', transform: { 0: 'none' } })).toBe(2);
  });

  test('in new rows, an unknown category is equally far from all, and a gap gets the commonest', () => {
    const table = tableOf({ kind: ['a', 'b', 'c', 'b'] });
    const { settings, fits } = pointsOf(table, { missing: 'median' });
    const fresh = pointsOf(tableOf({ kind: ['c', 'z', ''] }), settings, { table, columns: [0], fits });
    expect([...fresh.points.data].map(Math.sign)).toEqual([0, 0, 1, 0, 0, 0, 0, 1, 0]);
  });

  test('free text is refused', () => {
    expect(() => pointsOf(tableOf({ note: drawn(600, (_, i) => `n${i % 300}`) }))).toThrow(/300 different values/);
  });
});

describe('wild cells', () => {
  const column = (of) => Float64Array.from(drawn(400, of));

  test.each([
    ['normal', ({ normal }) => normal()],
    ['exponential', ({ uniform }) => -Math.log(uniform())],
    ['sparse counts', ({ uniform }, i) => (i === 3 ? 60 : +(uniform() < 0.2))],
    ['a far group', ({ normal }, i) => normal() + (i % 20 ? 0 : 500)],
    ['a group of zeros', ({ normal }, i) => (i % 4 ? 1000 + normal() : 0)],
    ['percentages that reach 99', (_, i) => i % 100],
  ])('%s has none', (_, of) => {
    expect([tameRangeOf(column(of)), sentinelsOf(column(of))]).toEqual([undefined, []]);
  });

  test('robust is min–max of the other cells, and new rows get the same points', () => {
    const cell = fc.tuple(fc.nat(199), fc.constantFrom(-1, 1), fc.double({ min: 1.2, max: 12, noNaN: true }));
    const property = fc.property(
      fc.nat(),
      fc.uniqueArray(cell, { maxLength: 3, selector: ([row]) => row }),
      (seed, cells) => {
        const wild = new Map(cells.map(([row, sign, power]) => [row, sign * 10 ** power + row / 1000]));
        const x = drawn(200, ({ uniform }, row) => wild.get(row) ?? uniform(), seed);
        const others = x.filter((_, row) => !wild.has(row));
        const [min, max] = [Math.min(...others), Math.max(...others)];
        const table = tableOf({ x });
        const { points, settings, fits } = pointsOf(table, { scale: 'robust' });
        x.forEach((value, row) =>
          expect(points.data[row]).toBeCloseTo(Math.min(1.5, Math.max(-0.5, (value - min) / (max - min))), 12),
        );
        const fresh = pointsOf(tableOf({ x: x.slice(0, 9) }), settings, { table, columns: [0], fits });
        expect(fresh.points.data).toEqual(points.data.slice(0, 9));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

test('rounded values stay within their step, and a row gets the same point in any table', () => {
  const [x, rating] = [drawn(500, ({ normal }) => normal()), drawn(500, (_, i) => 1 + (i % 5))];
  const table = tableOf({ x, rating });
  const { points, settings, fits } = pointsOf(table, { scale: 'auto' });
  const moves = rating.map((value, row) => 1 + 4 * points.data[2 * row + 1] - value);
  expect([Math.min(...moves), Math.max(...moves)].map((move) => move.toFixed(1))).toEqual(['-0.5', '0.5']);
  const fresh = pointsOf(tableOf({ x: x.slice(7, 9), rating: rating.slice(7, 9) }), settings, {
    table,
    columns: [0, 1],
    fits,
  });
  expect(fresh.points.data).toEqual(points.data.slice(14, 18));
});

test('a vector is not scaled unasked, since its parts share a unit', () => {
  const table = tableOf({ a: [0, 1, 2], b: [0, 50, 100] });
  const parts = { ...table, columns: table.columns.map((column) => ({ ...column, partOf: 'v' })) };
  expect(['auto', 'by-range'].map((scale) => pointsOf(parts, { scale }).settings.scale)).toEqual(['none', 'minmax']);
});
