import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { distanceIn, METRICS, underMetric } from '../engine/metric';
import { computeHalo } from '../engine/peaks/halo';
import { rankTree } from '../engine/peaks/ranking';
import { referenceHalo, referencePathDistances, referenceTreeAlong } from '../engine/peaks/reference';
import { assign } from '../engine/peaks/selection';
import { checkedPoints } from '../engine/points';
import { spanningTreeByScan } from '../engine/spatial/spanning-tree';
import { matrixOf } from '../testing/dbscan-cases';
import { dataset, makeRows } from '../testing/rows';
import { Engine } from '../workers/engine';
import { findPeaks } from './find-peaks';

const engines = [{}, { workers: 3 }, { workers: 2, sharedMemory: false }, { webAssembly: false }].map(
  (options) => new Engine(options),
);
afterAll(() => engines.forEach((engine) => engine.close()));

function pointsOf(data, metric) {
  const rows = makeRows(metric === 'great-circle' ? { ...data, dims: 2 } : data);
  const fitted = { cosine: (row) => [...row, 1], 'great-circle': ([a, b]) => [(a * 7) % 90, (b * 31) % 360] }[metric];
  return underMetric(checkedPoints(fitted ? rows.map(fitted) : rows), metric);
}

const asDistances = (matrix) => ({ count: matrix.length, matrix: Float64Array.from(matrix.flat()) });
const rising = (values) => values.toSorted((a, b) => a - b);

const someDims = fc.constantFrom(1, 2, 2, 3, 4, 7, 20);
const spaces = (most) =>
  fc
    .tuple(
      dataset(fc.oneof(fc.integer({ min: 2, max: 70 }), fc.integer({ min: 130, max: most })), someDims),
      fc.constantFrom('euclidean', ...METRICS),
    )
    .map(([data, metric]) => ({ ...data, metric }));
const densities = fc.constantFrom('cutoff', 'gaussian', 'knn');
const ks = fc.constantFrom(1, 2, 5, 12, 80);

async function everywhere(work) {
  const [first, ...others] = await Promise.all(engines.map(work));
  for (const other of others) expect(other).toEqual(first);
  return first;
}

/** Parents are chosen on squared gaps, so two that differ there may round to the same distance here. */
function expectTree(tree, expected, along, matrix) {
  expect(tree.delta).toEqual(expected.delta);
  const lengths = ({ parent }) => Array.from(parent, (above, i) => [along[i][above], matrix[i][above]]);
  expect(lengths(tree)).toEqual(lengths(expected));
  expect(tree.parent.every((above, i) => above < 0 || (tree.rho[above] - tree.rho[i] || i - above) > 0)).toBe(true);
}

describe('under every metric, on any backend', () => {
  test('ρ, δ and parents equal brute force', async () => {
    const property = fc.asyncProperty(spaces(400), densities, async (data, density) => {
      const points = pointsOf(data, data.metric);
      const matrix = matrixOf(points);
      const { tree, settings } = await everywhere(async (engine) => {
        const { tree, settings } = await findPeaks(engine, points, { density });
        return { tree, settings };
      });
      matrix.forEach((row, i) => {
        const others = rising(row).slice(1);
        const total = (terms) => terms.reduce((sum, term) => sum + term, 0);
        if (density === 'cutoff') expect(tree.rho[i]).toBe(row.filter((d) => d <= settings.cutoff).length);
        else if (density === 'gaussian')
          expect(tree.rho[i]).toBeCloseTo(total(others.map((d) => Math.exp(-((d / settings.cutoff) ** 2)))), 7);
        else if (others[settings.k - 1] > 0)
          expect(tree.rho[i] * total(others.slice(0, settings.k))).toBeCloseTo(1, 12);
      });
      expectTree(tree, referenceTreeAlong(matrix, matrix, tree.rho), matrix, matrix);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('path δ and its parents equal brute force, also from a matrix', async () => {
    const property = fc.asyncProperty(spaces(220), densities, ks, async (data, density, wanted) => {
      const points = pointsOf(data, data.metric);
      const matrix = matrixOf(points);
      const settings = { density, delta: 'path', k: Math.min(wanted, data.count - 1) };
      const along = referencePathDistances(matrix, settings.k);
      const tree = await everywhere(async (engine) => (await findPeaks(engine, points, settings)).tree);
      expectTree(tree, referenceTreeAlong(along, matrix, tree.rho), along, matrix);
      const scanned = (await findPeaks(engines[0], asDistances(matrix), settings)).tree;
      expect(scanned).toEqual(referenceTreeAlong(along, matrix, scanned.rho));
    });
    await fc.assert(property, { seed: 2, numRuns: 60 });
  });

  test('the spanning tree of thousands of points weighs what a full scan finds', async () => {
    const large = dataset(fc.integer({ min: 1500, max: 3000 }), someDims);
    const property = fc.asyncProperty(large, ks, async (data, k) => {
      const points = pointsOf(data, 'euclidean');
      const { reach, weight } = await everywhere(async (engine) => {
        const { reach, weight } = await engine.withIndex(points, (index) => index.spanningTree(k));
        return { reach, weight };
      });
      expect(weight).toEqual(spanningTreeByScan(distanceIn(points), reach).weight);
    });
    await fc.assert(property, { seed: 3, numRuns: 12 });
  });

  test('the index answers as a scan does', async () => {
    const property = fc.asyncProperty(spaces(400), ks, async (data, wanted) => {
      const points = pointsOf(data, data.metric);
      const matrix = matrixOf(points);
      const k = Math.min(wanted, data.count - 1);
      const radius = rising(matrix[0])[k] || 1;
      const members = [...matrix.keys()].filter((i) => i % 3 === 1);
      async function ask(index) {
        const nearest = await index.nearestAmong(members);
        return {
          graph: await index.neighbours(k),
          balls: matrix.map((_, i) => rising([...index.within(i, radius)])),
          toMembers: matrix.map((row, i) => row[nearest(i)]),
        };
      }
      const balls = matrix.map((row) => [...row.keys()].filter((j) => row[j] <= radius));
      const expected = {
        graph: { distances: Float64Array.from(matrix.flatMap((row) => rising(row).slice(1, k + 1))) },
        balls,
        toMembers: matrix.map((row) => Math.min(...members.map((j) => row[j]))),
      };
      const answers = await everywhere((engine) => engine.withIndex(points, ask));
      const scanned = await engines[0].withIndex(asDistances(matrix), ask);
      for (const each of [answers, scanned]) {
        expect(each).toMatchObject(expected);
        const lengths = Float64Array.from(each.graph.points, (j, at) => matrix[Math.floor(at / k)][j]);
        expect(lengths).toEqual(expected.graph.distances);
      }
      if (['manhattan', 'chebyshev'].includes(data.metric)) expect(answers.graph).toEqual(scanned.graph);
    });
    await fc.assert(property, { seed: 4, numRuns: 40 });
  });

  test('the halo equals brute force', async () => {
    const choice = fc.tuple(fc.constantFrom(0.02, 0.1, 1), fc.boolean(), fc.constantFrom('direct', 'path'));
    const property = fc.asyncProperty(spaces(400), densities, choice, async (data, density, [share, noisy, delta]) => {
      const points = pointsOf(data, data.metric);
      const matrix = matrixOf(points);
      const { tree, settings } = await findPeaks(engines[0], points, { density, delta });
      const rhoMin = noisy ? tree.rho.toSorted()[data.count >> 2] : 0;
      const clusters = Math.ceil(share * tree.rho.filter((rho) => rho >= rhoMin).length);
      const { labels } = assign(rankTree(tree), { rhoMin, rule: { clusters } });
      const haloOf = (index) => computeHalo(index, settings, tree.rho, labels);
      const expected = referenceHalo(matrix, settings, tree.rho, labels);
      expect(await everywhere((engine) => engine.withIndex(points, haloOf))).toEqual(expected);
      expect(await engines[0].withIndex(asDistances(matrix), haloOf)).toEqual(expected);
    });
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });
});

test('the halo of the worked example is 0, 3.2 and 6.4 in any row order', async () => {
  const values = [0, 0.5, 0.9, 1.2, 1.6, 2.3, 3.2, 4.2, 4.8, 5.1, 5.3, 5.7, 6.4];
  const property = fc.asyncProperty(fc.shuffledSubarray(values, { minLength: 13 }), async (order) => {
    const points = checkedPoints(order.map((x) => [x]));
    const { tree, settings } = await findPeaks(engines[0], points, { density: 'gaussian', cutoff: 1.1 });
    const { labels, centers } = assign(rankTree(tree), { rhoMin: 0, rule: { clusters: 2 } });
    const halo = await engines[0].withIndex(points, (index) => computeHalo(index, settings, tree.rho, labels));
    expect(rising(Array.from(centers, (i) => order[i]))).toEqual([0.9, 5.1]);
    expect(rising(order.filter((_, i) => halo[i]))).toEqual([0, 3.2, 6.4]);
  });
  await fc.assert(property, { seed: 6, numRuns: 20 });
});

describe('the metrics', () => {
  const between = (metric, a, b) => distanceIn(underMetric(checkedPoints([a, b]), metric))(0, 1);

  test('have their textbook values', () => {
    expect(['euclidean', 'manhattan', 'chebyshev'].map((metric) => between(metric, [1, 1], [4, -3]))).toEqual([
      5, 7, 4,
    ]);
    expect(between('cosine', [2, 0], [3, 4])).toBeCloseTo(0.4, 14);
  });

  test('give the haversine distance in km, also across the date line', () => {
    const place = fc.tuple(fc.integer({ min: -90, max: 90 }), fc.integer({ min: -180, max: 180 }));
    const haversine = (degrees) => Math.sin((degrees * Math.PI) / 360) ** 2;
    const property = fc.property(place, place, (a, b) => {
      const share =
        haversine(a[0] - b[0]) + (1 - 2 * haversine(a[0])) * (1 - 2 * haversine(b[0])) * haversine(a[1] - b[1]);
      const expected = 2 * 6371.0088 * Math.asin(Math.sqrt(Math.min(1, Math.max(0, share))));
      expect(between('great-circle', a, b)).toBeCloseTo(expected, 3);
    });
    fc.assert(property, { seed: 7, numRuns: 500 });
    expect(between('great-circle', [0, 179.5], [0, -179.5])).toBeCloseTo(111.19508, 5);
    expect(between('great-circle', [10, 180], [10, -180])).toBe(0);
  });

  test('refuse points that they cannot measure', () => {
    expect(() => between('cosine', [1, 2], [0, 0])).toThrow(/Point 1 is all zeros/);
    expect(() => between('great-circle', [120, 30], [0, 0])).toThrow(/Point 0 has latitude 120/);
    expect(() => between('great-circle', [1, 2, 3], [0, 0, 0])).toThrow(/2 columns/);
  });
});
