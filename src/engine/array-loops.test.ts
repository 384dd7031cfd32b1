import fc from 'fast-check';
import { expect, test } from 'vitest';
import { valueOfRank } from './array-loops';

test('the value of a rank is the one that sorting puts there, with ties, infinities and NaN', () => {
  const value = fc.oneof(fc.integer({ min: 1, max: 5 }), fc.double({ min: 1e-9, noNaN: true }));
  const property = fc.property(
    fc.array(value, { minLength: 1, size: 'medium' }),
    fc.nat(),
    fc.boolean(),
    (list, at, hasNaN) => {
      const values = Float64Array.from(hasNaN ? [NaN, ...list] : list);
      const rank = at % values.length;
      expect(valueOfRank(values.slice(), rank)).toBe(values.sort()[rank]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
