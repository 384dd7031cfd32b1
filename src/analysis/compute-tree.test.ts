import { once } from 'node:events';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { referenceParentAt, referenceRho, referenceRhoAt, referenceTree } from '../engine/peaks/reference';
import { checkedPoints } from '../engine/points';
import { dataset, makeRows } from '../testing/rows';
import { Engine } from '../workers/engine';
import { findPeaks } from './find-peaks';

const cutoffs = fc.constantFrom(undefined, 0.1, 0.5, 1, Math.SQRT2, 2, 5, 30, 1e4);
const anySettings = fc.oneof(
  fc.record({ density: fc.constantFrom('cutoff', 'gaussian'), cutoff: cutoffs }),
  fc.record({ density: fc.constant('knn'), k: fc.constantFrom(undefined, 1, 2, 7, 70, 191, 192, 250) }),
);
const fitted = (settings, count) => (settings.k >= count ? { density: 'knn', k: count - 1 } : settings);

const engines = [
  { workers: 1 },
  { workers: 2 },
  { workers: 3, sharedMemory: false },
  { workers: 4 },
  { workers: 2, webAssembly: false },
  { workers: 2, webAssembly: false, sharedMemory: false },
  {},
].map((options) => new Engine(options));
afterAll(() => engines.forEach((engine) => engine.close()));

async function computeEverywhere(rows, settings) {
  const points = checkedPoints(rows);
  const [first, ...others] = await Promise.all(engines.map((engine) => findPeaks(engine, points, settings)));
  const bytesOf = ({ rho, delta, parent }) => Buffer.concat([rho, delta, parent].map((a) => Buffer.from(a.buffer)));
  for (const other of others) {
    expect(other.settings).toEqual(first.settings);
    expect(bytesOf(other.tree).equals(bytesOf(first.tree))).toBe(true);
  }
  return first;
}

const gaussianError = (actual, expected) => Math.abs(actual - expected) / Math.max(expected, 1);

describe('on any number of workers, with or without shared memory and WebAssembly', () => {
  test('ρ, δ and parents equal brute force', async () => {
    const counts = fc.oneof(fc.integer({ min: 1, max: 70 }), fc.integer({ min: 65, max: 700 }));
    const dims = fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 40 }));
    const property = fc.asyncProperty(dataset(counts, dims), anySettings, async (data, asked) => {
      const rows = makeRows(data);
      const { tree, settings } = await computeEverywhere(rows, fitted(asked, rows.length));
      const rho = referenceRho(rows, settings);
      if (settings.density !== 'gaussian') expect(tree.rho).toEqual(rho);
      else expect(Math.max(...rho.map((value, i) => gaussianError(tree.rho[i], value)))).toBeLessThan(1e-9);
      expect(tree).toEqual(referenceTree(rows, tree.rho));
    });
    await fc.assert(property, { seed: 1, numRuns: 250 });
  });

  test('sampled points equal brute force on sets large enough for a parallel build and the gaussian lattice', async () => {
    const data = dataset(fc.integer({ min: 2100, max: 9000 }), fc.constantFrom(1, 2, 2, 3, 3, 5, 20));
    const gaussian = fc.record({ density: fc.constant('gaussian'), cutoff: cutoffs });
    const property = fc.asyncProperty(data, fc.oneof(gaussian, anySettings), async (data, asked) => {
      const rows = makeRows(data);
      const { tree, settings } = await computeEverywhere(rows, asked);
      for (let i = 0; i < rows.length; i += 61) {
        const rho = referenceRhoAt(rows, i, settings);
        if (settings.density === 'gaussian') expect(gaussianError(tree.rho[i], rho)).toBeLessThan(1e-6);
        else if (rho < Infinity) expect(tree.rho[i]).toBe(rho);
        expect({ parent: tree.parent[i], delta: tree.delta[i] }).toEqual(referenceParentAt(rows, i, tree.rho));
      }
      // Equal points have equal ρ, so the first of them is the parent of the rest.
      const firstAt = new Map(rows.map((row, i) => [String(row), i]).reverse());
      expect(rows.every((row, i) => [i, tree.parent[i]].includes(firstAt.get(String(row))))).toBe(true);
    });
    await fc.assert(property, { seed: 2, numRuns: 30 });
  });
});

describe('the default d_cut', () => {
  test.each([2, 5, 40])('in %i dimensions is the distance that a fiftieth of the pairs are within', async (dims) => {
    const rows = makeRows({ shape: 'blobs', count: 500, dims, copies: 0, seed: 5 });
    const distances = rows.flatMap((a, i) => rows.slice(0, i).map((b) => Math.hypot(...a.map((x, k) => x - b[k]))));
    const { settings } = await computeEverywhere(rows, { density: 'cutoff' });
    expect(settings.cutoff / distances.sort((a, b) => a - b)[2499]).toBeCloseTo(1, 2);
  });
  const meanNeighbours = ({ tree }) => tree.rho.reduce((sum, rho) => sum + rho - 1, 0) / tree.rho.length;

  test.each([
    [500, 10],
    [8000, 160],
    [60_000, 200],
  ])('gives %i points about %i neighbours, and says so', async (count, wanted) => {
    const points = checkedPoints(makeRows({ shape: 'blobs', count, dims: 2, copies: 0, seed: 3 }));
    const peaks = await findPeaks(engines[1], points, { density: 'cutoff' });
    expect(Math.abs(meanNeighbours(peaks) / wanted - 1)).toBeLessThan(0.03);
    expect(Math.abs(peaks.neighbours / meanNeighbours(peaks) - 1)).toBeLessThan(0.03);
  });
});

describe('a job', () => {
  const points = checkedPoints(makeRows({ shape: 'blobs', count: 30_000, dims: 2, copies: 0, seed: 4 }));
  const settings = { density: 'cutoff', cutoff: 1 };
  const expected = () => findPeaks(engines[0], points, settings);

  test('reports rising progress through every stage, and skips the index the second time', async () => {
    const reports = [];
    const options = { onProgress: (progress) => reports.push(progress) };
    await findPeaks(engines[3], points, settings, options);
    const fractions = reports.filter(({ stage }) => stage === 'density').map(({ fraction }) => fraction);
    expect([...new Set(reports.map(({ stage }) => stage))]).toEqual(['index', 'density', 'dependent']);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect([fractions.length > 3, fractions.at(-1)]).toEqual([true, 1]);

    reports.length = 0;
    await findPeaks(engines[3], points, { density: 'knn' }, options);
    expect([...new Set(reports.map(({ stage }) => stage))]).toEqual(['density', 'dependent']);
  });

  test.each(['index', 'density', 'dependent'])(
    'can be cancelled in the %s stage, and the next is right',
    async (at) => {
      const own = { ...points };
      const controller = new AbortController();
      const onProgress = ({ stage, fraction }) => stage === at && fraction > 0 && controller.abort();
      const job = findPeaks(engines[1], own, { density: 'gaussian' }, { signal: controller.signal, onProgress });
      await expect(job).rejects.toMatchObject({ name: 'AbortError' });
      expect((await findPeaks(engines[1], own, settings)).tree).toEqual((await expected()).tree);
    },
  );

  test('starts no workers once its engine is closed', async () => {
    const engine = new Engine({ workers: 1 });
    const job = engine.withIndex({ data: Float64Array.of(1, 2), dims: 1 }, (index) => {
      engine.close();
      return index.indexOf(index.space);
    });
    await expect(job).rejects.toMatchObject({ name: 'AbortError' });
    expect(engine.pool.closed).toBe(true);
  });

  test('fails when a worker dies, and succeeds when tried again', async () => {
    const started = once(process, 'worker');
    const engine = new Engine({ workers: 2 });
    await engine.warmUp();
    const [worker] = await started;
    const onProgress = ({ stage }) => stage === 'density' && worker.terminate();
    await expect(findPeaks(engine, points, settings, { onProgress })).rejects.toThrow(/worker stopped/);
    expect((await findPeaks(engine, points, settings)).tree).toEqual((await expected()).tree);
    engine.close();
  });
});
