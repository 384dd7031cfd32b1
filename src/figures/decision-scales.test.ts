import { expect, test } from 'vitest';
import { extentOf } from './axis';
import { scalesFor } from './decision-scales';

function scalesOf(rho, delta, centers) {
  const tree = { rho: Float64Array.from(rho), delta: Float64Array.from(delta) };
  return scalesFor(tree, { rho: extentOf(tree.rho), delta: extentOf(tree.delta) }, Int32Array.from(centers));
}

test('an axis is logarithmic only where a linear one would leave centers at its foot', () => {
  expect(scalesOf([9, 8, 7, 0.1], [Infinity, 50, 20, 1], [0, 1, 2])).toEqual({ rho: false, delta: false });
  expect(scalesOf([9, 8, 7, 0.1], [Infinity, 500, 20, 1], [0, 1, 2])).toEqual({ rho: false, delta: true });
  expect(scalesOf([900, 8, 7, 0.1], [Infinity, 50, 20, 1], [0, 1, 2])).toEqual({ rho: true, delta: false });
});
