import { expect, test } from 'vitest';
import { checkedPoints } from '../points';
import { calinskiHarabasz } from './calinski-harabasz';

const xs = [0, 2, 10, 12, 14];
const points = checkedPoints(xs.map((x) => [x, 3]));

test('points and their distances give the score worked out by hand', () => {
  // Within: 2 + 8 over 3 degrees of freedom. Between: 2 · 6.6² + 3 · 4.4² over 1.
  const matrix = Float64Array.from(xs.flatMap((a) => xs.map((b) => Math.abs(a - b))));
  for (const space of [points, { count: 5, matrix }]) {
    expect(calinskiHarabasz(space, [-1, -1, 4, 4, 4])).toBeCloseTo(43.56, 10);
  }
});

test('one cluster, single points and equal points score 0', () => {
  expect(calinskiHarabasz(points, [0, 0, 0, 0, 0])).toBe(0);
  expect(calinskiHarabasz(points, [0, 1, 2, 3, 4])).toBe(0);
  expect(calinskiHarabasz(checkedPoints([[1], [1], [1]]), [0, 0, 1])).toBe(0);
});
