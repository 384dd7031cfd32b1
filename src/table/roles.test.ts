import { expect, test } from 'vitest';
import { tableFromColumns } from './from-columns';

const column = (of) => Array.from({ length: 40 }, (_, row) => of(row));
const real = column((row) => Math.sin(row));
const whole = column((row) => (row * 37) % 101);
const codes = column((row) => row % 3);
const counter = column((row) => row + 1);
const roles = (...columns) =>
  tableFromColumns(columns.map(([name, values]) => ({ name, values }))).columns.map(({ role }) => role);

test.each([
  ['customerID', whole, 'id'],
  ['Unnamed: 0', whole, 'id'],
  ['n', counter, 'id'],
  ['code', column((row) => `00${row * 37}`), 'id'],
  ['key2', column((row) => `12345678901234567${row + 10}`), 'id'],
  ['true_label', codes, 'class'],
  ['year', whole, 'date'],
  ['when', column((row) => `2024-01-${10 + (row % 9)}`), 'date'],
  ['site', column(() => 4), 'constant'],
  ['notes', column(() => null), 'empty'],
  ['town', column((row) => `t${row}`), 'text'],
  ['humid', whole, 'feature'],
  ['index', real, 'feature'],
  ['rooms', codes, 'feature'],
])('a first column %s gets its role', (name, values, role) => {
  expect(roles([name, values], ['x', real], ['y', real])).toEqual([role, 'feature', 'feature']);
});

test('a last column of a few whole numbers is a class, unless others are like it', () => {
  expect(roles([undefined, real], [undefined, whole], [undefined, codes])[2]).toBe('class');
  expect(roles([undefined, real], [undefined, codes], [undefined, codes])[2]).toBe('feature');
});

test('one or two plain numeric columns are all kept', () => {
  expect(roles([undefined, counter], [undefined, codes])).toEqual(['feature', 'feature']);
  expect(roles(['year', counter], ['y', column(() => 0)])).toEqual(['feature', 'feature']);
  expect(roles(['id', counter])).toEqual(['feature']);
});

test('identical rows are still points', () => {
  const same = column(() => 1);
  expect(roles(['a', same], ['b', same], ['c', same])).toEqual(['feature', 'feature', 'feature']);
});

test('the results of an earlier run are not clustered on', () => {
  const results = ['cluster', 'center', 'rho', 'delta', 'parent'].map((name) => [name, real]);
  expect(roles(['x', real], ...results).filter((role) => role === 'feature').length).toBe(1);
});

const LONG = 200;
const long = (of) => Array.from({ length: LONG }, (_, row) => of(row));
const noise = (row) => Math.abs(Math.sin(row * 12.9898) * 43758.5453) % 1;
const sorted = (values) => values.toSorted((a, b) => a - b);
const twoModes = sorted(long((row) => (row % 2 ? 20 : 60) + 5 * (noise(row) + noise(row + LONG))));
const sums = (step) =>
  long(step).map(
    (
      (sum) => (x) =>
        (sum += x)
    )(0),
  );

test.each([
  ['Time (ps)', long((row) => row * 0.5), 'time'],
  ['time_s', sums((row) => 0.01 + noise(row)), 'time'],
  ['t', long((row) => 1.05 ** row), 'time'],
  ['step', long((row) => (row % 70) * 500), 'time'],
  ['step', long((row) => (row >> 2) * 500), 'time'],
  ['frame_no', long((row) => (row % 10) * 5), 'time'],
  ['Zeit', long((row) => Number((row / 30).toFixed(3))), 'time'],
  [undefined, long((row) => (row < 120 ? row : row - 21) * 0.2), 'time'],
  ['Source', sums((row) => 1 + Math.floor(4 * noise(row))), 'id'],
  ['weight', twoModes, 'feature'],
  ['reaction time', twoModes, 'feature'],
  ['age', twoModes.map(Math.round), 'feature'],
  ['price', twoModes.map((x) => Math.round(x * 10_000)), 'feature'],
  ['time', long(noise), 'feature'],
  ['steps', long((row) => Math.round(9000 * noise(row))), 'feature'],
  ['x', long((row) => row * 0.1), 'feature'],
])('a column %s is told from a sorted measurement by its values (%#)', (name, values, role) => {
  const [a, b] = [long((row) => Math.sin(row)), long((row) => Math.cos(row * 3))];
  expect(roles([name, values], ['a', a], ['b', b])).toEqual([role, 'feature', 'feature']);
});

test('the axes of a grid are no clocks', () => {
  const [fast, slow] = [long((row) => (row % 25) * 0.5), long((row) => Math.floor(row / 25))];
  expect(roles([undefined, fast], [undefined, slow], [undefined, long(noise)])).toEqual([
    'feature',
    'feature',
    'feature',
  ]);
});

test('a last column of a few whole numbers is a measurement if it counts something, or starts far from 0', () => {
  const last = (name, values) => roles(['a', real], ['b', whole], [name, values])[2];
  const months = column((row) => 6 + (row % 7));
  expect([last('months', months), last(undefined, months), last('children', codes)]).toEqual([
    'feature',
    'feature',
    'feature',
  ]);
  expect([
    last('quality', months),
    last(
      undefined,
      column((row) => 2 + 2 * (row % 2)),
    ),
  ]).toEqual(['class', 'class']);
});
