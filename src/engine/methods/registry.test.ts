import { describe, expect, test } from 'vitest';
import { Engine } from '../../workers/engine';
import { sampleOf } from '../even-sample';
import { InputError } from '../input-error';
import { checkedPoints } from '../points';
import { seededRandom } from '../random';
import { checkedValues, checkFit, methodNamed, METHODS, runMethod } from './registry';
import { sampleWithin, TooManyPoints } from './too-many';

const run = (name, rows, given) =>
  new Engine().withIndex(checkedPoints(rows), (index) => runMethod(name, index, given));

const HALF = 200;
const { normal } = seededRandom(3);
/** Row i is in blob i mod 2. */
const BLOBS = Array.from({ length: 2 * HALF }, (_, i) => [normal() + (i % 2) * 40, normal() + (i % 2) * 30]);

describe.each(METHODS.map(({ name }) => name))('%s', (name) => {
  let first;
  const byDefault = () => (first ??= run(name, BLOBS));

  test('separates two far-apart blobs with its defaults', async () => {
    const { labels } = await byDefault();
    const [even, odd] = [0, 1].map((blob) => labels.filter((label, i) => i % 2 === blob && label >= 0));
    expect([...new Set(even)].filter((label) => odd.includes(label))).toEqual([]);
    // The two largest clusters are most of one blob each.
    for (const blob of [even, odd]) {
      const sizes = [0, 1].map((cluster) => blob.filter((label) => label === cluster).length);
      expect(Math.max(...sizes)).toBeGreaterThan(0.75 * HALF);
    }
  });

  test('repeats itself when given its resolved values, also as text', async () => {
    const result = await byDefault();
    const asText = Object.fromEntries(Object.entries(result.values).map(([key, value]) => [key, String(value)]));
    const again = await run(name, BLOBS, asText);
    expect([again.labels, again.core, again.values]).toEqual([result.labels, result.core, result.values]);
  });

  test('reports progress, and stops when it is cancelled then', async () => {
    const { values } = await byDefault();
    const control = new AbortController();
    const onProgress = () => control.abort(new Error('enough'));
    // The engine's own pause looks at the signal only now and then, and this run is too short for that.
    const pause = () => control.signal.throwIfAborted();
    const work = (index) => runMethod(name, { ...index, pause }, values, { onProgress });
    await expect(new Engine().withIndex(checkedPoints(BLOBS), work, control.signal)).rejects.toThrow('enough');
  });

  test.each([
    ['1 row', [[1, 2]]],
    ['2 rows', BLOBS.slice(0, 2)],
    ['9 rows', [0, 1, 2, 10, 11, 12, 13, 14, 30].map((x) => [x])],
    ['identical rows', Array.from({ length: 30 }, () => [3, 3, 3])],
  ])('gives labels that can be repeated, or an InputError, for %s', async (_, rows) => {
    const result = await run(name, rows).catch((error) => expect(error).toBeInstanceOf(InputError) && undefined);
    if (!result) return;
    expect(result.labels).toHaveLength(rows.length);
    expect(result.labels.every((label) => label >= -1 && label < result.clusters)).toBe(true);
    expect((await run(name, rows, result.values)).labels).toEqual(result.labels);
  });

  test('has parameters whose names leave room for the options of the library, and valid fixed defaults', () => {
    const method = methodNamed(name);
    for (const [key, parameter] of Object.entries(method.parameters)) {
      expect(key).toMatch(/^(?!(method|metric|workers|signal|onProgress)$)[a-z]\w*$/i);
      if (typeof parameter.default !== 'function') checkedValues(method, { [key]: parameter.default });
    }
  });
});

test('a size that a method cannot finish is refused with its limit', () => {
  const method = { name: 'slow', needs: 'distances', limit: () => 2.5 };
  const points = checkedPoints([[1], [2], [3]]);
  expect(() => checkFit(method, points, {})).toThrow(new TooManyPoints('slow', 3, 2));
  expect(() => checkFit(method, points, {}, 2)).not.toThrow();
  expect([1, 3000, 25_000, 199_999].map(sampleWithin)).toEqual([1, 1000, 10_000, 90_000]);
});

function limitOf(name, items, given = {}, count = 1e9) {
  try {
    checkFit(methodNamed(name), items, given, count);
  } catch (error) {
    expect(error).toBeInstanceOf(TooManyPoints);
    return error.limit;
  }
}

test.each(['dbscan', 'knn-dbscan', 'ping', 'mse'])('%s takes fewer wide points under a slower metric', (name) => {
  const under = (metric, dims) => limitOf(name, { data: new Float64Array(dims), dims, metric });
  expect(under('manhattan', 100)).toBeLessThan(0.6 * under('euclidean', 100));
  expect([under('cosine', 100), under('manhattan', 2)]).toEqual([under('euclidean', 100), under('euclidean', 2)]);
});

test('long texts are refused with a limit whose sample can run, however many they are', () => {
  const items = { texts: ['long '.repeat(400)] };
  const limit = limitOf('metric-dbscan', items, {}, 2000);
  expect([limit, limitOf('metric-dbscan', items)]).toEqual([218, 218]);
  expect(limitOf('metric-dbscan', items, {}, sampleWithin(limit))).toBeUndefined();
});

test('sng-dbscan refuses lists of neighbours that would not fit in memory', () => {
  const [points, given] = [checkedPoints([[1, 2]]), { sampler: 'per-point', minDegree: 1e5 }];
  expect(limitOf('sng-dbscan', points, given, 1e5)).toBe(10_000);
});

test('a run whose derived defaults lower the limit below its size is refused, as its repetition would be', async () => {
  const parameters = { effort: { kind: 'integer', default: () => 50 } };
  METHODS.push({ name: 'greedy', needs: 'distances', parameters, limit: (_, { effort = 1 }) => 1000 / effort });
  await expect(run('greedy', BLOBS).finally(() => METHODS.pop())).rejects.toMatchObject({ count: 400, limit: 20 });
});

test('the sample stays the one that saved projects were made with', () => {
  expect([...sampleOf(1000, 5)]).toMatchInlineSnapshot(`
    [
      151,
      370,
      472,
      768,
      840,
    ]
  `);
});
