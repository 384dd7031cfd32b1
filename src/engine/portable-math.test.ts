import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asinh, cosineOfTurn, ln } from './portable-math';

const doubles = (min, max) => fc.double({ min, max, noNaN: true });
const holds = (numbers, check) => fc.assert(fc.property(numbers, check), { seed: 1, numRuns: 3000 });
const isNear = (actual, expected) => Math.abs(actual - expected) <= 4 * Number.EPSILON * Math.abs(expected) + 1e-320;
const plain = fc.noBias(fc.nat(1e6)).map((n) => (n + 1) / 2e5);

test('ln and asinh agree with those of Math at every magnitude', () => {
  holds(fc.oneof(doubles(Number.MIN_VALUE, Number.MAX_VALUE), plain), (x) => isNear(ln(x), Math.log(x)));
  holds(fc.oneof(doubles(-Number.MAX_VALUE, Number.MAX_VALUE), plain), (x) => isNear(asinh(x), Math.asinh(x)));
  expect([ln(1), asinh(0)]).toEqual([0, 0]);
});

test('the cosine agrees with that of Math, and is exact at the quarters', () => {
  holds(
    plain.map((x) => x / 2.5 - 1),
    (turn) => Math.abs(cosineOfTurn(turn) - Math.cos(2 * Math.PI * turn)) < 2e-15,
  );
  expect([-0.25, 0, 0.25, 0.5, 0.75, 1].map((turn) => cosineOfTurn(turn) + 0)).toEqual([0, 1, 0, -1, 0, 1]);
});
