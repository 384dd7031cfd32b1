import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { toPoints } from '../../../table/to-points';
import { labelledSet, PUBLIC_DATA } from '../../../testing/public-data';
import { dataset, makeRows } from '../../../testing/rows';
import { Engine } from '../../../workers/engine';
import { InputError } from '../../input-error';
import { distanceIn } from '../../metric';
import { checkedPoints } from '../../points';
import { seededRandom } from '../../random';
import { adjustedRandIndex } from '../../scores/agreement';
import { runMethod } from '../registry';

const engine = new Engine();
afterAll(() => engine.close());

const run = (name, rows, given = {}, options = {}) =>
  engine.withIndex(checkedPoints(rows), (index) => runMethod(name, index, given, options));

function twoBlobs(count, dims, seed) {
  const random = seededRandom(seed);
  const truth = Array.from({ length: count }, (_, i) => (seed % 2 ? i % 2 : +(i >= count / 2)));
  return { truth, rows: truth.map((blob) => Array.from({ length: dims }, () => 20 * blob + random.normal())) };
}

const FORMS = [
  ['mse', {}],
  ['mse', { variant: 'overlap' }],
  ['mse', { variant: 'auto' }],
  ['crad', {}],
  ['dlcc', { strategy: 'min' }],
  ['dlcc', { strategy: 'max' }],
  ['bd-dbscan', {}],
];

describe.each(FORMS)('%s %o', (name, given) => {
  test.each([2, 10])('separates two far-apart blobs in %i dimensions', async (dims) => {
    for (const [count, seed] of [
      [80, 1],
      [200, 2],
    ]) {
      const { rows, truth } = twoBlobs(count, dims, seed);
      expect(adjustedRandIndex(truth, (await run(name, rows, given)).labels)).toBe(1);
    }
  });

  test('reports progress, and repeats its result when given its defaults by name', async () => {
    const rows = makeRows({ shape: 'blobs', count: 60, dims: 2, copies: 0, seed: 3 });
    const reports = [];
    const first = await run(name, rows, given, { onProgress: (done) => reports.push(done) });
    expect(await run(name, rows, first.values)).toEqual(first);
    expect(reports.length).toBeGreaterThan(0);
    expect(reports.filter((done) => !(done >= 0 && done <= 1))).toEqual([]);
  });
});

test.each([
  ...FORMS,
  ['crad', { links: 'directed', range: 'own', minPts: 4 }],
  ['bd-dbscan', { similarity: 'subspace' }],
])('%s %o labels few, constant and repeated points, or says why it cannot', async (name, given) => {
  async function check(rows, more) {
    const result = await run(name, rows, { ...given, ...more }).catch((error) => error);
    if (result instanceof Error) return void expect(result).toBeInstanceOf(InputError);
    expect(result.labels).toHaveLength(rows.length);
    if (name === 'crad') return;
    expect(Math.min(...result.labels)).toBe(0);
    if (result.clusters !== result.values.clusters)
      expect(result.notes.filter((note) => !note.startsWith('This is one cluster'))).toHaveLength(1);
  }
  const line = [0, 1, 2, 10, 11, 12, 13, 14, 30];
  const counts = name === 'crad' ? [{}] : [{}, { clusters: 2 }, { clusters: 9 }];
  for (const rows of [[[1]], [[1], [2]], line.map((x) => [x]), line.map((x) => [x, 7]), Array(30).fill([1, 2])]) {
    for (const more of counts) await check(rows, more);
  }
  const data = dataset(fc.integer({ min: 1, max: 50 }), fc.constantFrom(1, 2, 5));
  const property = fc.asyncProperty(data, fc.constantFrom(...counts), (recipe, more) => check(makeRows(recipe), more));
  await fc.assert(property, { numRuns: name === 'crad' ? 25 : 80, seed: 1 });
});

test.each(['mse', 'crad', 'dlcc', 'bd-dbscan'])('%s makes one cluster of equal points', async (name) => {
  expect((await run(name, Array(30).fill([1, 2]))).labels).toEqual(new Int32Array(30));
});

test.each(['mse', 'dlcc', 'bd-dbscan'])('%s refuses more clusters than points', async (name) => {
  await expect(run(name, [[1], [2]], { clusters: 3 })).rejects.toThrow('clusters is 3, but there are only 2 points.');
});

test.each(FORMS.filter(([name]) => name === 'mse' || name === 'bd-dbscan'))(
  '%s %o gives the same labels on a matrix of distances',
  async (name, given) => {
    const rows = makeRows({ shape: 'lattice', count: 60, dims: 3, copies: 0, seed: 4 });
    const distance = distanceIn(checkedPoints(rows));
    const matrix = Float64Array.from(rows.flatMap((_, a) => rows.map((_, b) => distance(a, b))));
    const values = { ...given, clusters: 3 };
    const { labels } = await engine.withIndex({ count: 60, matrix }, (index) => runMethod(name, index, values));
    expect(labels).toEqual((await run(name, rows, values)).labels);
  },
);

test.each([
  ['mse', { variant: 'auto', clusters: 8 }, 1500],
  ['crad', {}, 5000],
  ['dlcc', {}, 1000],
  ['bd-dbscan', { similarity: 'subspace' }, 1000],
])('%s stops when it is cancelled', async (name, given, count) => {
  const cancel = new AbortController();
  const onProgress = () => cancel.abort(new Error('cancelled'));
  const points = checkedPoints(twoBlobs(count, 1, 1).rows);
  const job = engine.withIndex(points, (index) => runMethod(name, index, given, { onProgress }), cancel.signal);
  await expect(job).rejects.toThrow('cancelled');
});

describe.skipIf(!PUBLIC_DATA)('the published figures (skipped without RHODELTA_DATA)', () => {
  const overlap = (clusters, minSize, spread) => ({ variant: 'overlap', clusters, minSize, spread });

  // DLCC's sizes are the best of the sweep that `npm run bench -- publishedDepth` runs.
  test.each([
    ['mse', 'iris', 0.886, overlap(3, 35, 20)],
    ['mse', 'seeds', 0.725, overlap(3, 50, 2)],
    ['mse', 'digits', 0.864, overlap(10, 100, 1.5)],
    ['mse', 'iris', 0.835, { variant: 'auto', clusters: 3 }],
    ['dlcc', 'jain', 1, { strategy: 'max', clusters: 2, size: 20 }],
    ['dlcc', 'aggregation', 0.9927, { strategy: 'max', clusters: 7, size: 25 }],
    ['dlcc', 'iris', 0.8857, { strategy: 'min', clusters: 3, size: 40 }],
  ])('%s on %s reaches an ARI of %f', async (name, set, published, given) => {
    const { table, columns, labels } = await labelledSet(set);
    const { points } = toPoints(table, { columns, scale: 'none' });
    const result = await engine.withIndex(points, (index) => runMethod(name, index, given));
    expect(adjustedRandIndex(labels, result.labels)).toBeCloseTo(published, 2);
  });
});
