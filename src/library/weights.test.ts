import { expect, test } from 'vitest';
import { cluster, densityPeaks, livePeaks } from '../index';

const POINTS = [[0], [1], [2], [10], [11], [12]];
const WEIGHTS = [1, 1, 5, 0.5, 0.25, 0.25];

test('weights move the peaks, and the settings repeat the result', async () => {
  const peaks = await densityPeaks(POINTS, { density: 'cutoff', cutoff: 0.5, weights: WEIGHTS });
  expect([...peaks.rho]).toEqual(WEIGHTS);
  expect([...peaks.assign({ deltaMin: 5 }).centers]).toEqual([2, 3]);
  expect((await densityPeaks(POINTS, peaks.settings)).rho).toEqual(peaks.rho);
});

test.each([
  [[1, 2], 'a number for each of the 6 points, not 2'],
  ['weight', 'a number for each of the 6 points.'],
  [null, 'a number for each of the 6 points.'],
  [WEIGHTS.with(1, 0), 'Point 1 has the weight 0; it must be a finite number above 0. Leave out'],
  [WEIGHTS.with(2, -1), 'Point 2 has the weight -1'],
  [WEIGHTS.with(3, NaN), 'Point 3 has the weight NaN'],
  [WEIGHTS.with(4, '1'), 'Point 4 has the weight "1"'],
  [WEIGHTS.with(5, 1e200), 'The weights add up to 1e+200'],
])('the weights %j are refused', async (weights, message) => {
  await expect(densityPeaks(POINTS, { weights })).rejects.toThrow(message);
});

test('what cannot take weights says so', async () => {
  await expect(livePeaks(POINTS, { weights: WEIGHTS })).rejects.toThrow('livePeaks cannot take weights');
  await expect(cluster(POINTS, { method: 'dbscan', weights: WEIGHTS })).rejects.toThrow('dbscan cannot take weights');
  const { parameters } = await cluster(POINTS, { method: 'ping', weights: 'inverse' });
  expect(parameters.weights).toBe('inverse');
});
