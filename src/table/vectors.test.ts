import { expect, test } from 'vitest';
import { emptyVector, namesOf, setVectors, spreadVectors, vectorText } from './vectors';

function tableOf(vector, rowCount) {
  const columns = [
    { name: 'name', role: 'text' },
    { name: 'v', role: 'feature', vector },
  ];
  return { rowCount, columns, cells: (row) => [`r${row}`, vectorText(vector, row)], lineOf: (row) => row, notes: [] };
}

test('vectors that lie end to end become parts, across blocks of rows', () => {
  const vector = emptyVector(201, 3);
  const flat = Array.from({ length: 600 }, (_, i) => i);
  setVectors(vector, 1, flat);
  expect([...vector.parts[2]]).toEqual([NaN, ...flat.filter((i) => i % 3 === 2)]);
});

test('the parts are columns that share the memory of the vector, which stays whole for writing', () => {
  const vector = emptyVector(2, 2, 32);
  setVectors(vector, 0, [0.1, 2.5]);
  const table = spreadVectors(tableOf(vector, 2));
  expect(table.columns.map(({ name }) => name)).toEqual(['name', 'v.0', 'v.1']);
  expect(table.columns[2].values).toBe(vector.parts[1]);
  expect(table.cells(0)).toEqual(['r0', '0.1', '2.5']);
  expect([0, 1].map((row) => table.whole.cells(row)[1])).toEqual(['[0.1,2.5]', '']);
  expect(namesOf(table.columns, [1, 2])).toEqual(['v']);
  expect(namesOf(table.columns, [2, 1])).toEqual(['v.1', 'v.0']);
});
