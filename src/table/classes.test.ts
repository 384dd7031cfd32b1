import { expect, test } from 'vitest';
import { classColumns, classesOf, whereKnown } from './classes';
import { readTable } from './read';

const TEXT = 'x,y,town,label\n.5,2,Köln 10,10\n.1,3,"Köln 9",2.0\n.7,1,NA,\n.2,8,Köln 9 ,2\n';
const table = await readTable({ name: 'a.csv', bytes: new TextEncoder().encode(TEXT) });

test('class columns come before text', () => {
  expect(classColumns(table.columns)).toEqual([3, 2]);
});

test('classes are numbered in their natural order, however they are spelled, and missing ones are −1', () => {
  const labels = Int32Array.of(1, 0, -1, 0);
  expect(classesOf(table, 2, null)).toEqual({ labels, names: ['Köln 9', 'Köln 10'] });
  expect(classesOf(table, 3, null)).toEqual({ labels, names: ['2', '10'] });
  expect(whereKnown(labels, Int32Array.of(5, 6, 7, 8))).toEqual([Int32Array.of(1, 0, 0), Int32Array.of(5, 6, 8)]);
});

test('only the rows that are points count', () => {
  expect(classesOf(table, 2, Int32Array.of(2, 3))).toEqual({ labels: Int32Array.of(-1, 0), names: ['Köln 9'] });
});
