import { afterAll, describe, expect, test } from 'vitest';
import { Engine } from '../../../workers/engine';
import { underMetric } from '../../metric';
import { runMethod } from '../registry';
import { blobPoints } from '../../../testing/dbscan-cases';
import { DBSCAN_FAMILY } from './entries';

const engine = new Engine({ workers: 1 });
const small = new Engine();
afterAll(() => [engine, small].forEach((each) => each.close()));

/** Each method with its defaults, and with each other word of each choice. */
const VARIANTS = DBSCAN_FAMILY.flatMap(({ name, parameters }) => [
  [name, {}],
  ...Object.entries(parameters).flatMap(([key, { kind, default: usual }]) =>
    typeof kind === 'string' ? [] : kind.filter((word) => word !== usual).map((word) => [name, { [key]: word }]),
  ),
]);

describe.each(VARIANTS)('%s %j', (name, given) => {
  const run = (points, values = {}, options = {}) =>
    small.withIndex(points, (index) => runMethod(name, index, { ...given, ...values }, options));

  test.each([
    [200, 2],
    [200, 10],
    [1200, 2],
    [['dbscan++', 'sng-dbscan', 'lsh-dbscan'].includes(name) ? 4000 : 600, 10],
  ])('separates two far blobs of %d points in %d dimensions', async (count, dims) => {
    // Off the origin, where a grid that starts at zero would cut a blob into 2^dims parts at any size.
    const { labels } = await run({ data: blobPoints(count, dims, 2, 30).data.map((x) => x + 10), dims });
    const blobsOf = (cluster) =>
      [...labels.keys()].filter((point) => labels[point] === cluster).map((point) => point % 2);
    const [first, second] = [blobsOf(0), blobsOf(1)];
    expect([first, second].map((blobs) => [...new Set(blobs)].join()).sort()).toEqual(['0', '1']);
    expect(second.length / (count / 2)).toBeGreaterThan(given.assign === 'cores' ? 0.65 : 0.8);
  });

  test('survives few points, equal points and heavy duplicates', async () => {
    for (const dims of [1, 2, 6]) {
      for (const count of [1, 2, 9]) expect((await run(blobPoints(count, dims, 2, 30))).labels).toHaveLength(count);
      const equal = await run({ data: new Float64Array(300 * dims).fill(3), dims });
      expect([equal.clusters, equal.labels.includes(-1)]).toEqual([1, false]);
    }
    const stacks = await run({ data: Float64Array.from({ length: 900 }, (_, i) => [0, 10, 30][i % 3]), dims: 1 });
    expect(stacks.labels.filter((label, i) => label !== i % 3)).toHaveLength(0);
  });

  test('repeats itself from the values that it reports, on a worker too, and its progress rises to at most 1', async () => {
    const points = underMetric(blobPoints(400, 3, 3, 3), 'cosine');
    const progress = [0];
    const { labels, values } = await run(points, {}, { onProgress: (done) => progress.push(done) });
    expect((await engine.withIndex(points, (index) => runMethod(name, index, values))).labels).toEqual(labels);
    expect(progress.length).toBeGreaterThan(1);
    expect(progress.every((done, i) => done <= 1 && done >= (progress[i - 1] ?? 0) - 1e-9)).toBe(true);
  });
});

test.each(DBSCAN_FAMILY.map(({ name }) => name))('%s stops when it is cancelled', async (name) => {
  const controller = new AbortController();
  const onProgress = () => {
    if (controller.signal.aborted) return;
    controller.abort();
    // Long enough for the next pause to look at the signal.
    for (const until = performance.now() + 60; performance.now() < until;);
  };
  const work = (index) => runMethod(name, index, { eps: 1 }, { onProgress });
  await expect(small.withIndex(blobPoints(2000, 4, 2, 30), work, controller.signal)).rejects.toThrow(/abort/i);
});
