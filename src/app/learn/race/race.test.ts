import { expect, test } from 'vitest';
import { SEARCH_IDS } from '../../../engine/parent-searches/catalogue';
import { checkedPoints } from '../../../engine/points';
import { makeRows } from '../../../testing/rows';
import { Engine } from '../../../workers/engine';
import { lapSizes, race } from './race';

async function lapsOf(limit) {
  const points = checkedPoints(makeRows({ shape: 'tenths', count: 400, dims: 2, copies: 0.1, seed: 1 }));
  const laps = [];
  for await (const lap of race(new Engine({}), points, limit)) laps.push(lap);
  return laps;
}

test('every racer runs every round and agrees with the kernels', async () => {
  const laps = await lapsOf(Infinity);
  expect(laps.filter(({ agrees }) => agrees)).toHaveLength(3 * (SEARCH_IDS.length + 1));
  expect(laps.filter(({ racer }) => racer === 'brute').map(({ distances }) => distances)).toEqual([4950, 19900, 79800]);
});

test('a search over the limit sits out the later rounds', async () => {
  expect((await lapsOf(-1)).filter(({ count }) => count > 100).map(({ racer }) => racer)).toEqual([
    'kernels',
    'kernels',
  ]);
});

test('rounds double up to all the points, however few', () => {
  expect([1, 40, 1000].map(lapSizes)).toEqual([[1], [10, 20, 40], [125, 250, 500, 1000]]);
});
