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
