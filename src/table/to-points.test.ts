import { expect, test } from 'vitest';
import { tableFromColumns } from './from-columns';
import { toPoints } from './to-points';

const tableOf = (...columns) => tableFromColumns(columns.map((values) => ({ values })));
const pointsOf = (x, y, options) => toPoints(tableOf(x, y), { columns: [0, 1], ...options });

test('auto keeps columns of like range and rescales others', () => {
  expect(pointsOf([0, 1, 2], [100, 104, 108], { scale: 'auto' }).settings.scale).toBe('none');
  expect(pointsOf([0, 1, 2], [7, 7, 7], { scale: 'auto' }).settings.scale).toBe('none');
  const { settings, points } = pointsOf([0, 1, 2], [100, 200, 500], { scale: 'auto' });
  expect([settings.scale, [...points.data]]).toEqual(['minmax', [0, 0, 0.5, 0.25, 1, 1]]);
});

test('zscore gives mean 0 and deviation 1, and 0 for a constant', () => {
  expect([...pointsOf([10, 30], [7, 7], { scale: 'zscore' }).points.data]).toEqual([-1, 0, 1, 0]);
});

test('a row with a gap is left out and does not affect the scale', () => {
  const { points, rows, leftOut } = pointsOf([1, 99, 5], [2, null, 6], { scale: 'minmax' });
  expect([[...points.data], [...rows], leftOut]).toEqual([[0, 0, 1, 1], [0, 2], [1]]);
});

test('the median fills gaps without changing the table', () => {
  const table = tableOf([1, null, 2, 4, 50]);
  const { points, rows, filled } = toPoints(table, { columns: [0], scale: 'none', missing: 'median' });
  expect([[...points.data], rows, filled]).toEqual([[1, 3, 2, 4, 50], null, 1]);
  expect(table.columns[0].values[1]).toBeNaN();
});

test.each([
  [[1, null], [null, 2], /Every row lacks/],
  [[1, 2], ['a', 'b'], /"x2" does not hold numbers/],
  [[1, 2], [-1e308, 1e308], /too wide a range/],
])('%j and %j are refused', (x, y, message) => {
  expect(() => pointsOf(x, y, { scale: 'auto' })).toThrow(message);
});
