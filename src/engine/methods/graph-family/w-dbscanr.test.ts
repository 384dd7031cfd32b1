import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkedPoints } from '../../points';
import { seededRandom } from '../../random';
import { chancesOfNoise, chiSquaredTail } from './column-noise';
import { weightsFor } from './w-dbscanr';

test('spreads of 1 and 4 give weights of 0.8 and 0.2 at β = 2', () => {
  expect([...weightsFor(Float64Array.of(1, 4), 2)]).toEqual([0.8, 0.2]);
});

test('weights sum to 1, and fall as the spread rises', () => {
  const spreads = fc.uniqueArray(fc.integer({ min: 1, max: 1001 }), { minLength: 1 });
  const property = fc.property(spreads, fc.constantFrom(1.1, 2, 10), (given, beta) => {
    const weights = weightsFor(Float64Array.from(given).sort(), beta);
    expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(1, 12);
    expect(weights.every((weight, v) => weight > (weights[v + 1] ?? 0))).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [9.342, 10, 0.5],
  [18.307, 10, 0.05],
  [52.62, 25, 0.001],
])('a χ² of %d with %d degrees of freedom has a chance near %d', (statistic, freedom, chance) => {
  expect(Math.abs(chiSquaredTail(statistic, freedom) / chance - 1)).toBeLessThan(0.1);
});

test.each([300, 20_000])(
  'of %d rows, only uniform, normal or constant independent columns pass as noise',
  async (count) => {
    const { uniform, normal } = seededRandom(1);
    const rows = Array.from({ length: count }, (_, row) => {
      const x = uniform();
      return [x, (2 * x + 0.1 * uniform()) % 1, normal() + 8 * (row % 2), uniform(), normal(), 7];
    });
    const chances = await chancesOfNoise({ space: checkedPoints(rows), count, pause() {} });
    expect(Math.max(...chances.subarray(0, 3))).toBeLessThan(1e-6);
    expect(Math.min(...chances.subarray(3))).toBeGreaterThan(0.01);
  },
);
