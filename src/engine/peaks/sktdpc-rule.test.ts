import { expect, test } from 'vitest';
import { rankTree } from './ranking';
import { sktdpcCount } from './sktdpc-rule';

/** Point 0 is the densest; the next have these γ, and the rest none. */
function treeWith(count: number, gammas: number[], rhoOf = (_point: number) => 1) {
  const rho = Float64Array.from({ length: count }, (_, point) => rhoOf(point));
  const delta = rho.map((own, point) => (point === 0 ? Infinity : (gammas[point - 1] ?? 0) / own));
  return rankTree({ rho, delta, parent: Int32Array.from(rho, (_, point) => (point === 0 ? -1 : 0)) });
}

test('counts the points before the sharpest bend of γ', () => {
  expect(sktdpcCount(treeWith(49, [10, 9, 8, 1, 0.9, 0.8]))).toBe(4);
});

test('looks no further than rank √n − 2', () => {
  const gammas = [10, 9, 9, 9, 9, 1, 1];
  expect(sktdpcCount(treeWith(64, gammas))).toBe(6);
  expect(sktdpcCount(treeWith(63, gammas))).toBe(2);
});

test('passes over noise', () => {
  const tree = treeWith(49, [10, 9, 8, 1, 0.9, 0.8], (point) => (point === 2 ? 0.5 : 1));
  expect([0, 1, 2].map((rhoMin) => sktdpcCount(tree, rhoMin))).toEqual([4, 3, 1]);
});

test('gives 1 for under 16 points, and where γ is level', () => {
  expect(sktdpcCount(treeWith(15, [10, 1]))).toBe(1);
  expect(sktdpcCount(treeWith(16, [10, 1]))).toBe(2);
  expect(sktdpcCount(treeWith(100, []))).toBe(1);
});
