import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { dataset, makeRows } from '../../../testing/rows';
import { Engine } from '../../../workers/engine';
import { scanOf } from '../../live/dynamic-search';
import { distanceIn, underMetric } from '../../metric';
import { everyoneOf } from '../../order';
import { treeFromGraph } from '../../peaks/from-graph';
import { referenceRho, referenceTree } from '../../peaks/reference';
import { checkedPoints, subsetOf } from '../../points';
import { seededRandom } from '../../random';
import { computeGraph } from '../tree-graph';
import { GapLists } from './gap-lists';
import { cellsOf, listGroups, NO_HORIZON } from './neighbours';
import { projectedOf } from './projected';
import { LEAST_RECALL, quickestNeighbours } from './quickest';

const engines = [
  new Engine({ workers: 2 }),
  new Engine({ workers: 2, sharedMemory: false }),
  new Engine({ workers: 1, webAssembly: false }),
];
afterAll(() => engines.forEach((engine) => engine.close()));

/** Rows of a few columns, spread over many by a fixed mixture: as in real data, a few axes hold the variance. */
function widened(rows, dims) {
  const { uniform } = seededRandom(dims);
  const mixture = Array.from({ length: dims }, () => rows[0].map(() => Math.round(4 * uniform() - 2)));
  return rows.map((row) => mixture.map((weights) => weights.reduce((sum, weight, c) => sum + weight * row[c], 0)));
}

const tables = fc
  .tuple(dataset(fc.integer({ min: 9, max: 260 }), fc.constantFrom(3, 40)), fc.constantFrom(0, 33, 200, 400, 701))
  .map(([recipe, dims]) => (dims || recipe.dims < 32 ? widened(makeRows(recipe), dims || 70) : makeRows(recipe)));

test('projections give the exact graph on every backend, with ties, duplicates and outliers', async () => {
  let run = 0;
  const property = fc.asyncProperty(tables, fc.integer({ min: 1, max: 8 }), fc.boolean(), async (rows, k, cosine) => {
    const hasDirections = rows.every((row) => row.some(Boolean));
    const points = underMetric(checkedPoints(rows), cosine && hasDirections ? 'cosine' : 'euclidean');
    // Every other run leaves some rows out.
    const members = everyoneOf(rows.length).filter((row) => run % 2 === 0 || row < 9 || row % 5 > 0);
    await engines[[0, 1, 0, 1, 0, 0, 2][run++ % 7]].withIndex(points, async (index) => {
      const subset = { points, rows: members };
      const projected = await projectedOf(await index.spareRunner(), subset, () => {});
      const lists = new GapLists(subset, k);
      // With no room to spare, every tie makes a point search again.
      await listGroups(projected, lists, cellsOf(projected), { room: k, horizon: NO_HORIZON });
      expect(lists.toGraph()).toEqual(scanOf(subsetOf(points, members)).neighbours(k));
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 48, endOnFailure: true });
});

test('an exact graph gives the exact tree', async () => {
  const property = fc.asyncProperty(tables, fc.integer({ min: 1, max: 8 }), async (rows, k) => {
    const settings = { density: 'knn', k };
    const tree = await engines[0].withIndex(checkedPoints(rows), async (index) =>
      treeFromGraph(index, await index.neighbours(k), settings, () => {}),
    );
    expect(tree).toEqual(referenceTree(rows, referenceRho(rows, settings)));
  });
  await fc.assert(property, { seed: 2, numRuns: 40, endOnFailure: true });
});

const quickest = (engine, points, k, options) =>
  engine.withIndex(points, async (index) =>
    quickestNeighbours(await index.spareRunner(), { points, rows: everyoneOf(index.count) }, k, options),
  );

/** Normal noise that spreads less and less along the columns, so that the heads rule out little. */
function cloud(count, dims) {
  const { normal } = seededRandom(3);
  return { dims, data: Float64Array.from({ length: count * dims }, (_, i) => normal() / (1 + (i % dims))) };
}

test('neighbours are approximate only if that is allowed and the exact ones are slow, and the recall is told', async () => {
  const points = cloud(12_000, 100);
  const told = [];
  const onApproximate = (recall) => told.push(recall);
  const exact = await quickest(engines[0], points, 10, { onApproximate });
  expect(await quickest(engines[0], points, 10, { slowSeconds: 0 })).toEqual(exact);
  expect(told).toEqual([]);

  const graph = await quickest(engines[0], points, 10, { onApproximate, slowSeconds: 0 });
  const found = graph.points.filter((point, at) =>
    exact.points.subarray(at - (at % 10), at - (at % 10) + 10).includes(point),
  );
  expect(told[0]).toBeGreaterThanOrEqual(LEAST_RECALL);
  expect(found.length).toBeLessThan(graph.points.length);
  expect(Math.abs(told[0] - found.length / graph.points.length)).toBeLessThan(0.015);
  const distance = distanceIn(points);
  expect(graph.distances).toEqual(Float64Array.from(graph.points, (other, at) => distance(Math.floor(at / 10), other)));
  expect(await quickest(engines[1], points, 10, { onApproximate, slowSeconds: 0 })).toEqual(graph);
});

test('an approximate search finds the neighbours of points that share a cell with another group', async () => {
  // Thirty groups of unequal sizes, which the splits into cells often cut through.
  const points = cloud(30_000, 128);
  const { normal, uniform } = seededRandom(5);
  const middles = Array.from({ length: 30 }, () => Array.from({ length: 128 }, () => 0.15 * normal()));
  for (let row = 0; row < 30_000; row++) {
    const group = Math.floor(30 * uniform() ** 2);
    // Each spreads along columns of its own.
    const own = points.data.slice(row * 128, (row + 1) * 128);
    middles[group].forEach((x, k) => (points.data[row * 128 + k] = x + own[(k + 4 * group) % 128]));
  }
  let recall;
  const graph = await quickest(engines[0], points, 5, { onApproximate: (told) => (recall = told), slowSeconds: 0 });
  const exact = await quickest(engines[0], points, 5);
  const cutOff = everyoneOf(30_000).filter((row) => graph.distances[row * 5] > exact.distances[row * 5 + 4]);
  expect(recall).toBeLessThan(1);
  // By chance, all the neighbours of a rare point lie in cells that are skipped.
  expect(cutOff.length).toBeLessThan(10);
});

test('groups too tight for the codes to tell their points apart are left to the tree', async () => {
  const points = cloud(4000, 32);
  for (let row = 0; row < 2000; row++) points.data[row * 32] += 1e9;
  expect(await quickest(engines[0], points, 10)).toBeUndefined();
});

test('a wide table gets the same neighbours without its tree as from it, also among some of its rows', async () => {
  const points = cloud(12_000, 200);
  points.data.copyWithin(200, 0, 4000);
  const members = everyoneOf(12_000).filter((row) => row % 50 > 0);
  const lazily = await engines[0].withLazyIndex(points, async (index) => {
    expect(index).not.toHaveProperty('tree');
    const among = await index.among(members);
    return { width: index.width, graph: await among.neighbours(5), apart: among.distance(3, 70) };
  });
  const subset = subsetOf(points, members);
  const graph = await engines[0].withIndex(subset, ({ runner, tree }) => computeGraph(runner, tree, 5));
  const width = await engines[0].withIndex(points, async ({ tree }) => tree.width);
  expect(lazily).toEqual({ width, graph, apart: distanceIn(subset)(3, 70) });
});
