import { expect, test } from 'vitest';
import { cluster } from './cluster';

const EXAMPLE = [[0], [1], [2], [10], [11], [12], [13], [30]];

test('the documented example, from rows or from one array', async () => {
  const options = { method: 'dbscan', eps: 1, minPts: 3 };
  const result = await cluster(EXAMPLE, options);
  expect(result).toMatchObject({
    labels: Int32Array.of(1, 1, 1, 0, 0, 0, 0, -1),
    core: Uint8Array.of(0, 1, 0, 0, 1, 1, 0, 0),
    clusters: 2,
    parameters: { eps: 1, minPts: 3 },
  });
  expect(await cluster({ data: EXAMPLE.flat(), dims: 1 }, options)).toEqual(result);
});

test('the metric decides which points are near', async () => {
  const diagonal = [0, 1, 2].map((x) => [x, x]);
  const under = async (metric) => (await cluster(diagonal, { method: 'dbscan', eps: 1, minPts: 2, metric })).clusters;
  expect([await under('chebyshev'), await under('manhattan')]).toEqual([1, 0]);
});

test('strings are clustered by edit distance', async () => {
  const names = ['Jonson', 'Meier', 'Johnson', 'Meyer', 'Johnsen', 'Okafor'];
  const { labels } = await cluster(names, { method: 'metric-dbscan', eps: 1, minPts: 2 });
  expect([...labels]).toEqual([0, 1, 0, 1, 0, -1]);
});

test('progress is reported, and an abort rejects with its reason', async () => {
  const control = new AbortController();
  const onProgress = ({ fraction }) => control.abort(new Error(`stopped at ${typeof fraction}`));
  const call = cluster(EXAMPLE, { method: 'dbscan', signal: control.signal, onProgress });
  await expect(call).rejects.toThrow('stopped at number');
});

test.each([
  [EXAMPLE, undefined, /Name a method/],
  [EXAMPLE, { method: 'k-means' }, /no method k-means.*dbscan/],
  [EXAMPLE, { method: 'density-peaks' }, /densityPeaks/],
  [EXAMPLE, { method: 'dbscan', epsilon: 1 }, /no parameter epsilon.*eps/],
  [EXAMPLE, { method: 'dbscan', eps: 0 }, /eps must be above 0/],
  [EXAMPLE, { method: 'dbscan', eps: null }, /eps must be a number/],
  [EXAMPLE, { method: 'dbscan', minPts: 1.5 }, /whole number/],
  [EXAMPLE, { method: 'dbscan', metric: 'hamming' }, /metric must be one of/],
  [[], { method: 'dbscan' }, /no points/],
  [{ data: [], dims: 2 }, { method: 'dbscan' }, /no points/],
  [['a', 'b'], { method: 'dbscan' }, /cannot cluster text/],
  [['a', 1], { method: 'metric-dbscan' }, /point 1 is not/],
  [['a', 'b'], { method: 'metric-dbscan', metric: 'cosine' }, /no metric/],
])('%j with %j is refused', async (points, options, message) => {
  await expect(cluster(points, options)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});
