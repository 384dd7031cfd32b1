import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { distanceIn, underMetric } from '../engine/metric';
import { computeHalo } from '../engine/peaks/halo';
import { labelNewPoints } from '../engine/peaks/new-points';
import { referenceTree, referenceTreeAlong } from '../engine/peaks/reference';
import { assign } from '../engine/peaks/selection';
import { checkedPoints, countOf } from '../engine/points';
import { seededRandom } from '../engine/random';
import { withWeights } from '../engine/weights';
import { dataset, makeRows } from '../testing/rows';
import { Engine } from '../workers/engine';
import { findPeaks } from './find-peaks';

const engine = new Engine();
const others = [{ workers: 2, sharedMemory: false }, { webAssembly: false }].map((options) => new Engine(options));
afterAll(() => [engine, ...others].forEach((each) => each.close()));

const sum = (values) => values.reduce((a, b) => a + b, 0);
const weighted = (rows, weights, metric) => withWeights(underMetric(checkedPoints(rows), metric), weights);
const labelsOf = (found, selection) => assign(found.ranked(), found.select(selection)).labels;
const haloOf = (space, { settings, tree }, labels) =>
  engine.withIndex(space, (index) => computeHalo(index, settings, tree.rho, labels));
const error = (actual, expected, floor = 0) =>
  Math.max(...expected.map((x, i) => (x === actual[i] ? 0 : Math.abs(actual[i] - x) / Math.max(x, floor))));

function distancesIn(space) {
  const [distance, all] = [distanceIn(space), [...Array(countOf(space)).keys()]];
  return all.map((i) => all.map((j) => distance(i, j)));
}
const asMatrix = (space) => ({
  count: countOf(space),
  matrix: Float64Array.from(distancesIn(space).flat()),
  weights: space.weights,
});

const WEIGHTS = {
  whole: ({ uniform }) => Math.ceil(3 * uniform()),
  tenths: ({ uniform }) => Math.ceil(40 * uniform()) / 10,
  shares: ({ uniform }) => uniform() / 1000,
  spiky: ({ normal }) => Math.exp(3 * normal()),
};
function weightsFor(rows, kind, seed) {
  const random = seededRandom(seed);
  // Weights that are all 1 would be dropped.
  return rows.map((_, row) => (row === 0 && kind === 'whole' ? 2 : WEIGHTS[kind](random)));
}

const small = dataset(fc.integer({ min: 2, max: 160 }), fc.constantFrom(1, 2, 3, 5));
const anyWeights = fc.constantFrom(...Object.keys(WEIGHTS));

describe('a whole weight equals that many copies', () => {
  /** The further copies come last, so the first rows are the same on both sides. */
  const copied = (rows, weights) => rows.concat(rows.flatMap((row, i) => Array(weights[i] - 1).fill(row)));

  test('in the default d_cut, ρ, δ, labels and halo, for coordinates and for distances', async () => {
    const settings = fc.record({ density: fc.constant('cutoff'), cutoff: fc.constantFrom(undefined, 0.5, 1, 2, 30) });
    const property = fc.asyncProperty(small, settings, fc.boolean(), async (data, asked, byMatrix) => {
      const rows = makeRows(byMatrix ? { ...data, count: Math.min(data.count, 95) } : data);
      const weights = weightsFor(rows, 'whole', data.seed);
      const spaces = [weighted(rows, weights), checkedPoints(copied(rows, weights))];
      const [own, all] = byMatrix ? spaces.map(asMatrix) : spaces;
      const [found, expected] = [await findPeaks(engine, own, asked), await findPeaks(engine, all, asked)];
      const first = (values) => values.slice(0, rows.length);
      expect(found.settings).toEqual(expected.settings);
      expect(found.neighbours).toBeCloseTo(expected.neighbours, 9);
      for (const key of ['rho', 'delta', 'parent']) expect(found.tree[key]).toEqual(first(expected.tree[key]));
      const selection = { rhoMin: 3, rule: { deltaMin: 1.5 * found.settings.cutoff } };
      const [labels, allLabels] = [found, expected].map((each) => labelsOf(each, selection));
      expect(labels).toEqual(first(allLabels));
      expect(await haloOf(own, found, labels)).toEqual(first(await haloOf(all, expected, allLabels)));
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('in the gaussian ρ, and in the labels of new points', async () => {
    const property = fc.asyncProperty(small, fc.constantFrom('cutoff', 'gaussian'), async (data, density) => {
      const rows = makeRows(data);
      const weights = weightsFor(rows, 'whole', data.seed);
      const fresh = checkedPoints(makeRows({ ...data, count: 30, seed: data.seed + 1 }));
      async function run(space) {
        const { settings, tree } = await findPeaks(engine, space, { density, cutoff: 1 });
        const labels = Int32Array.from(tree.rho, (rho) => (rho < 3.7 ? -1 : 0));
        if (!labels.includes(0)) return { rho: tree.rho };
        const clustering = { settings, rhoMin: 3.7, rho: tree.rho, labels };
        return { ...tree, labels: await engine.withIndex(space, (index) => labelNewPoints(index, clustering, fresh)) };
      }
      const [found, expected] = [await run(weighted(rows, weights)), await run(checkedPoints(copied(rows, weights)))];
      expect(error(expected.rho, found.rho, 1)).toBeLessThan(1e-9);
      expect(found.labels).toEqual(expected.labels);
    });
    await fc.assert(property, { seed: 2, numRuns: 40 });
  });

  test.each(['valley', 'links'])('in δ by %s', async (delta) => {
    // Weighted points on a lattice are taken for a histogram's bins, which its copies are not.
    const scattered = dataset(fc.integer({ min: 20, max: 200 }), fc.constant(2)).filter(
      ({ shape }) => !['lattice', 'sortedLine', 'tenths', 'islands', 'mostlyZero'].includes(shape),
    );
    const property = fc.asyncProperty(scattered, async (data) => {
      const rows = makeRows(data);
      const weights = weightsFor(rows, 'whole', data.seed);
      const asked = { density: 'cutoff', cutoff: 1, delta, k: 8 };
      const found = await findPeaks(engine, weighted(rows, weights), asked);
      const expected = await findPeaks(engine, checkedPoints(copied(rows, weights)), asked);
      expect([found.tree.delta, found.cut]).toEqual([expected.tree.delta.slice(0, rows.length), expected.cut]);
    });
    await fc.assert(property, { seed: 3, numRuns: 12 });
  });
});

describe('any weights equal the definitions', () => {
  function radiusRho(distances, weights, { density, cutoff }) {
    const weigh = (kernel) => sum(distances.map((distance, j) => weights[j] * kernel(distance)));
    if (density === 'cutoff') return weigh((distance) => +(distance <= cutoff));
    const unit = Math.min(1, sum(weights) / weights.length);
    return weigh((d) => d && Math.exp(-((d / cutoff) ** 2))) + Math.max(0, weigh((d) => +(d === 0)) - unit);
  }

  /** `distances` lead from any place to the points, whose own are `all`. */
  function nearestWeight(distances, all, weights, k) {
    const mean = sum(weights) / weights.length;
    const shareAt = (i) => sum(weights.filter((_, j) => all[i][j] === 0)) / mean;
    const own = distances.includes(0) ? shareAt(distances.indexOf(0)) : 0;
    const places = [...all.keys()].filter((i) => all[i].indexOf(0) === i && distances[i] > 0);
    let [left, total, reach] = [k - Math.max(0, own - 1), 0, 0];
    for (const i of places.sort((a, b) => distances[a] - distances[b]).slice(0, 2 * k)) {
      if (left < 1e-9) break;
      total += Math.min(left, shareAt(i)) * (reach = distances[i]);
      left -= shareAt(i);
    }
    if (left > 1e-9) total += left * (reach *= Math.sqrt(k / (k - left)));
    return { rho: 1 / total, reach, own };
  }

  test('under cutoff and gaussian, to the same bits on every backend, also on the lattice', async () => {
    const data = fc.oneof(small, small, dataset(fc.integer({ min: 2100, max: 2400 }), fc.constantFrom(1, 2)));
    const settings = fc.record({
      density: fc.constantFrom('cutoff', 'gaussian'),
      cutoff: fc.constantFrom(undefined, 0.5, Math.SQRT2, 5),
    });
    const property = fc.asyncProperty(data, anyWeights, settings, async (data, kind, asked) => {
      const rows = makeRows(data);
      const weights = weightsFor(rows, kind, data.seed);
      const space = weighted(rows, weights);
      const { tree, settings } = await findPeaks(engine, space, asked);
      const distance = distanceIn(space);
      const rho = rows.slice(0, 160).map((_, i) =>
        radiusRho(
          [...rows.keys()].map((j) => distance(i, j)),
          weights,
          settings,
        ),
      );
      const mean = sum(weights) / rows.length;
      expect(error(tree.rho, rho, mean)).toBeLessThan(rows.length > 2048 ? 1e-6 : 1e-9);
      expect((await findPeaks(others[rows.length > 2048 ? 0 : 1], space, asked)).tree).toEqual(tree);
      if (rows.length > 2048) return;
      expect(tree).toEqual(referenceTree(rows, tree.rho));
      expect(error((await findPeaks(engine, asMatrix(space), settings)).tree.rho, rho, mean)).toBeLessThan(1e-9);
    });
    await fc.assert(property, { seed: 4, numRuns: 30 });
  });

  test('under knn, with path δ, the halo and new points', async () => {
    const data = dataset(fc.integer({ min: 9, max: 110 }), fc.constantFrom(1, 2, 5));
    const ks = fc.constantFrom(1, 3, 8);
    const property = fc.asyncProperty(data, anyWeights, ks, fc.boolean(), async (data, kind, k, byMatrix) => {
      const rows = makeRows(data);
      const weights = weightsFor(rows, kind, data.seed);
      const points = weighted(rows, weights, 'manhattan');
      const [space, all] = [byMatrix ? asMatrix(points) : points, distancesIn(points)];
      const found = await findPeaks(engine, space, { density: 'knn', delta: 'path', k });
      const { rho, delta } = found.tree;
      const near = all.map((distances) => nearestWeight(distances, all, weights, k));
      const cap = 2 * Math.max(0, ...near.map((each) => each.rho).filter(Number.isFinite)) || 1;
      const defined = near.map((each) => (each.rho < Infinity ? each.rho : cap * Math.max(1, each.own / (k + 1))));
      expect(error(rho, defined)).toBeLessThan(1e-6);

      const along = all.map((row, i) => row.map((d, j) => Math.max(d, near[i].reach, near[j].reach)));
      for (const [via, fromVia] of along.entries()) {
        for (const row of along) for (const j of row.keys()) row[j] = Math.min(row[j], Math.max(row[via], fromVia[j]));
      }
      expect(error(delta, [...referenceTreeAlong(along, all, rho).delta])).toBeLessThan(1e-6);

      const labels = labelsOf(found, { rule: { clusters: 3 } });
      const border = [0, 0, 0];
      for (const [i, row] of all.entries()) {
        const foreign = [...row.keys()].filter((j) => row[j] <= near[i].reach && labels[i] !== labels[j]);
        border[labels[i]] = Math.max(border[labels[i]], ...foreign.map((j) => (rho[i] + rho[j]) / 2));
      }
      expect([...(await haloOf(space, found, labels))]).toEqual([...rho].map((own, i) => +(own < border[labels[i]])));

      const fresh = makeRows({ ...data, count: 10, seed: data.seed + 1 }).map((row) => row.map((x) => x + 1 / 64));
      const toFresh = distancesIn(weighted([...fresh, ...rows], undefined, 'manhattan')).slice(0, 10);
      const rhoMin = 0.987 * rho.toSorted()[rows.length >> 1];
      const clustering = { settings: found.settings, rhoMin, rho, labels };
      const given = weighted(fresh, undefined, 'manhattan');
      const labelled = await engine.withIndex(points, (index) => labelNewPoints(index, clustering, given));
      expect([...labelled].map((label) => label < 0)).toEqual(
        toFresh
          .map((row) => row.slice(10))
          .map((row) => !row.includes(0) && nearestWeight(row, all, weights, k).rho < rhoMin),
      );
    });
    await fc.assert(property, { seed: 5, numRuns: 50 });
  });
});

test('decimal weights add up to decimal sums, which tie', async () => {
  const space = weighted([[0], [1], [10], [20], [21]], [0.1, 0.2, 0.3, 0.2, 0.1]);
  const { tree } = await findPeaks(engine, space, { density: 'cutoff', cutoff: 1 });
  expect([[...tree.rho], tree.parent[0]]).toEqual([Array(5).fill(0.3), -1]);
});

test.each(['cosine', 'great-circle'])('equal weights change no path δ under the %s metric', async (metric) => {
  const rows = makeRows({ shape: 'blobs', count: 90, dims: 2, copies: 0.1, seed: 1 });
  const asked = { density: 'knn', delta: 'path', k: 12 };
  const { tree } = await findPeaks(engine, weighted(rows, Array(90).fill(0.1), metric), asked);
  const plain = await findPeaks(engine, weighted(rows, undefined, metric), asked);
  expect(error(tree.delta, [...plain.tree.delta])).toBeLessThan(1e-9);
});
