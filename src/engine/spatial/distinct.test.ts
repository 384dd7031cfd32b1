import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkedPoints } from '../points';
import { distinctOf } from './distinct';

test('long points are equal only if all their coordinates are, wherever they differ', () => {
  const dims = 70;
  // Each row is all zeros, but for one place or two.
  const marks = fc.array(fc.constantFrom(0, 34, 35, 58, 59, 69), { maxLength: 2 });
  const rowsOf = (lists) =>
    lists.map((list, row) => Array.from({ length: dims }, (_, k) => (list.includes(k) ? 1 : row % 2 ? -0 : 0)));
  const property = fc.property(fc.array(marks, { minLength: 1, maxLength: 40, size: 'max' }).map(rowsOf), (rows) => {
    const { members, memberOf } = distinctOf(checkedPoints(rows));
    const firsts = rows.map((row) => rows.findIndex((other) => other.every((x, k) => x === row[k])));
    expect([...memberOf].map((member) => members[member])).toEqual(firsts);
  });
  fc.assert(property, { seed: 1 });
});
