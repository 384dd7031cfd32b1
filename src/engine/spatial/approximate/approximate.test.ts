import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { underMetric } from '../../metric';
import { treeFromGraph } from '../../peaks/from-graph';
import { checkedPoints } from '../../points';
import { seededRandom } from '../../random';
import { ceosCandidates } from './ceos';
import { encodePoints } from './codes';
import { approximateNeighbours } from './neighbours';
import { dataset, makeRows } from '../../../testing/rows';
import { Engine } from '../../../workers/engine';
import { findPeaks } from '../../../analysis/find-peaks';
import { between } from '../../pace';

async function approximateTree(index, k, onProgress) {
  const graph = await approximateNeighbours(index, k, seededRandom(1), between(onProgress, 0, 0.8));
  return treeFromGraph(index, graph, { density: 'knn', k, approximate: true }, between(onProgress, 0.8, 1));
}

const engines = [{ workers: 3 }, { workers: 1, sharedMemory: false }, { webAssembly: false }].map(
  (options) => new Engine(options),
);
const [engine] = engines;
afterAll(() => engines.forEach((each) => each.close()));

const metrics = fc.constantFrom('euclidean', 'cosine', 'cosine', 'manhattan', 'chebyshev');
const spaces = (most) =>
  dataset(fc.oneof(fc.integer({ min: 1, max: 70 }), fc.integer({ min: 200, max: most })), fc.constantFrom(2, 4, 7, 33));
const ks = fc.constantFrom(1, 3, 12, 80);

function pointsOf(data, metric) {
  const rows = makeRows(data);
  return underMetric(checkedPoints(metric === 'cosine' ? rows.map((row) => [...row, 1]) : rows), metric);
}

/** Checks something of many awkward sets of points, and a k below their number. */
function forAnyPoints(most, numRuns, check) {
  const property = fc.asyncProperty(spaces(most), metrics, ks, (data, metric, k) =>
    engine.withIndex(pointsOf(data, metric), (index) => check(index, Math.min(k, index.count - 1))),
  );
  return fc.assert(property, { seed: 1, numRuns });
}

const SPARING = { directions: 16, probes: 2, bucketSize: 3, rounds: 0 };

describe('the approximate graph', () => {
  test('is exact if every bucket keeps every point', () =>
    forAnyPoints(500, 60, async (index, k) => {
      const everyone = { directions: 3, probes: 3, bucketSize: index.count, rounds: 0 };
      const graph = await approximateNeighbours(index, k, seededRandom(1), undefined, everyone);
      const exact = await index.neighbours(k);
      expect(graph.points.join()).toBe(exact.points.join());
      expect(graph.distances.join()).toBe(exact.distances.join());
    }));

  test('lists k different others in order, at their true distances, never below the exact ones', () =>
    forAnyPoints(900, 40, async (index, k) => {
      const { points, distances } = await approximateNeighbours(index, k, seededRandom(1), undefined, SPARING);
      const exact = await index.neighbours(k);
      const ownerOf = (at) => Math.floor(at / k);
      const pairs = new Set(Array.from(points, (other, at) => ownerOf(at) * index.count + other));
      expect(pairs.size).toBe(index.count * k);
      expect(points.findIndex((other, at) => other === ownerOf(at))).toBe(-1);
      expect(distances.findIndex((d, at) => d !== index.distance(ownerOf(at), points[at]))).toBe(-1);
      expect(distances.findIndex((d, at) => d < exact.distances[at] || (at % k > 0 && d < distances[at - 1]))).toBe(-1);
    }));

  test('has a symmetric relation for its CEOs candidates', () =>
    engine.withIndex(pointsOf({ shape: 'lattice', count: 500, dims: 9, copies: 0.1, seed: 1 }), async (index) => {
      const codes = await encodePoints(index, () => {});
      const { groupsOf, membersOf } = await ceosCandidates(index, codes, SPARING, seededRandom(1), () => {});
      const itemsOf = ({ starts, items }, group) => [...items.subarray(starts[group], starts[group + 1])];
      const met = Array.from({ length: index.count }, (_, i) =>
        itemsOf(groupsOf, i).flatMap((g) => itemsOf(membersOf, g)),
      );
      expect(met.every((others) => others.length > 0 && others.length < index.count / 2)).toBe(true);
      expect(met.every((others, i) => others.every((j) => met[j].includes(i)))).toBe(true);
    }));

  test('finds many neighbours by CEOs alone, and nearly all after descent', () =>
    engine.withIndex(pointsOf({ shape: 'uniform', count: 4000, dims: 24, copies: 0, seed: 1 }), async (index) => {
      const exact = await index.neighbours(10);
      async function recall(settings) {
        const { distances } = await approximateNeighbours(index, 10, seededRandom(1), undefined, settings);
        return distances.filter((d, at) => d <= exact.distances[at - (at % 10) + 9]).length / distances.length;
      }
      // Taken at random, as many candidates would find about a quarter at most.
      expect(await recall({ rounds: 0 })).toBeGreaterThan(0.7);
      expect(await recall({})).toBeGreaterThan(0.98);
      expect(await recall({ ...SPARING, rounds: 12 })).toBeGreaterThan(0.95);
    }));
});

describe('the approximate tree', () => {
  test('has one root, and every other parent is denser and δ away', () =>
    forAnyPoints(900, 60, async (index, k) => {
      const { rho, delta, parent } = await approximateTree(index, k, () => {});
      expect(rho.every((value) => value > 0 && value < Infinity)).toBe(true);
      expect(delta.filter((_, i) => parent[i] < 0)).toEqual(Float64Array.of(Infinity));
      const isSound = (above, i) => (rho[above] - rho[i] || i - above) > 0 && delta[i] === index.distance(i, above);
      expect(parent.findIndex((above, i) => above >= 0 && !isSound(above, i))).toBe(-1);
    }));

  test('has the exact ρ and δ where the points are few enough for the graph to be exact', async () => {
    const few = dataset(fc.integer({ min: 2, max: 65 }), fc.constantFrom(2, 4, 33));
    const property = fc.asyncProperty(few, metrics, ks, async (data, metric, most) => {
      const [points, k] = [pointsOf(data, metric), Math.min(most, data.count - 1)];
      const { rho, delta } = await engine.withIndex(points, (index) => approximateTree(index, k, () => {}));
      expect((await findPeaks(engine, points, { k })).tree).toMatchObject({ rho, delta });
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('is the same on every backend, and reports rising progress', async () => {
    const points = pointsOf({ shape: 'uniform', count: 5000, dims: 30, copies: 0.1, seed: 2 }, 'cosine');
    const progress = [];
    const [first, ...others] = await Promise.all(
      engines.map((each) =>
        each.withIndex(points, (index) => approximateTree(index, 20, (done) => each === engine && progress.push(done))),
      ),
    );
    for (const other of others) expect(other).toEqual(first);
    expect(progress.findIndex((done, i) => done < progress[i - 1] - 1e-9)).toBe(-1);
    expect(progress.at(-1)).toBeCloseTo(1);
  });

  test('can be cancelled, and leaves the index fit for use', async () => {
    const points = pointsOf({ shape: 'blobs', count: 2000, dims: 8, copies: 0, seed: 3 });
    const { tree } = await findPeaks(engine, points, { k: 5 });
    const stop = new AbortController();
    const work = (index) => approximateTree(index, 5, (done) => done > 0.3 && stop.abort());
    await expect(engine.withIndex(points, work, stop.signal)).rejects.toThrow(/abort/i);
    expect((await findPeaks(engine, points, { k: 5 })).tree).toEqual(tree);
  });
});
