import fc from 'fast-check';
import { expect, test } from 'vitest';
import { risingOrder } from './order';

test('risingOrder equals a stable sort, also where values differ in their last bits only', () => {
  const close = fc.tuple(fc.constantFrom(-1, 1), fc.nat(40)).map(([sign, steps]) => sign * (1 + steps * 2 ** -40));
  const value = fc.oneof(close, close, fc.constantFrom(0, -0, Infinity, -Infinity), fc.double({ noNaN: true }));
  const property = fc.property(fc.array(value, { maxLength: 600, size: 'max' }), (values) => {
    const expected = [...values.keys()].sort((a, b) => values[a] - values[b] || a - b);
    expect([...risingOrder(Float64Array.from(values))]).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
