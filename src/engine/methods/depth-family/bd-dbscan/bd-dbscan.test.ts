import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { Engine } from '../../../../workers/engine';
import { underMetric } from '../../../metric';
import { checkedPoints } from '../../../points';
import { seededRandom } from '../../../random';
import { adjustedRandIndex } from '../../../scores/agreement';
import { UnionFind } from '../../../union-find';
import { runMethod } from '../../registry';
import { elbowOf, runScores, splitAndRefine } from './blocks';
import { graphOfMatrix } from './graph';
import { orderOf } from './order';
import { selfRepresentation } from './represent';

const engine = new Engine();
afterAll(() => engine.close());

const pause = () => {};
const run = (rows, given) => engine.withIndex(checkedPoints(rows), (index) => runMethod('bd-dbscan', index, given));
const check = (...parts) => fc.assert(fc.asyncProperty(...parts), { numRuns: 40, seed: 1 });
const listOf = (length, make) => Array.from({ length }, (_, i) => make(i));
const sum = (values) => values.reduce((a, b) => a + b, 0);
const directionsOf = (rows) => underMetric(checkedPoints(rows), 'cosine');
const graphOf = (rows) => graphOfMatrix(rows.length, Float64Array.from(rows.flat()));

/** As the paper prints it, with |ZᵀZ|₁. */
function objective({ data, dims }, lambda, weights) {
  const count = data.length / dims;
  const total = (length, term) => sum(listOf(length, term));
  const made = (j, k) => total(count, (i) => weights[j * count + i] * data[i * dims + k]);
  const misfit = total(count, (j) => total(dims, (k) => (data[j * dims + k] - made(j, k)) ** 2));
  const product = (a, b) => total(count, (i) => weights[a * count + i] * weights[b * count + i]);
  return misfit + lambda * total(count, (a) => total(count, (b) => Math.abs(product(a, b))));
}

async function solved(rows) {
  const { weights, step } = await selfRepresentation(directionsOf(rows), 1, pause);
  for (let steps = 0; steps < 500 && !(await step()); steps++);
  return weights;
}

test('every step is feasible and descends, and the gradient matches finite differences', () =>
  check(fc.nat(), fc.constantFrom(2, 4, 30), fc.constantFrom(0, 0.1, 2.4), async (seed, dims, lambda) => {
    const random = seededRandom(seed);
    const points = directionsOf(listOf(9, () => listOf(dims, random.normal)));
    const { weights, gradient, step } = await selfRepresentation(points, lambda, pause);
    for (let steps = 0; steps < 12; steps++) {
      const before = objective(points, lambda, weights);
      const at = Math.floor(random.uniform() * weights.length);
      expect((objective(points, lambda, weights.with(at, weights[at] + 1e-7)) - before) / 1e-7).toBeCloseTo(
        gradient[at],
        4,
      );
      await step();
      expect(objective(points, lambda, weights)).toBeLessThanOrEqual(before + 1e-12);
      expect(weights.every((weight, i) => (i % 10 ? weight >= 0 : weight === 0))).toBe(true);
    }
  }));

test('orthogonal subspaces get no weight between them (Theorem 1), however the points are turned', () =>
  check(fc.nat(), async (seed) => {
    const random = seededRandom(seed);
    const rows = listOf(18, (i) => listOf(9, (k) => (k % 3 === i % 3 ? random.normal() : 0)));
    const turned = rows.map(([x, y, ...rest]) => [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y, ...rest]);
    const [weights, again] = [await solved(rows), await solved(turned)];
    expect(Math.max(...weights)).toBeGreaterThan(0.1);
    expect(weights.filter((_, at) => at % 3 !== Math.floor(at / 18) % 3).every((weight) => weight === 0)).toBe(true);
    expect(Math.max(...weights.map((weight, at) => Math.abs(weight - again[at])))).toBeLessThan(0.01);
  }));

function sparseMatrix(seed, count, share) {
  const random = seededRandom(seed);
  const half = listOf(count, (a) => listOf(a, () => (random.uniform() < share ? Math.ceil(4 * random.uniform()) : 0)));
  return listOf(count, (a) => listOf(count, (b) => half[Math.max(a, b)][Math.min(a, b)] ?? 0));
}

test('the order always takes a best offer, so each connected part is one run', () =>
  check(fc.nat(), fc.constantFrom(0.03, 0.08, 0.4), fc.integer({ min: 1, max: 5 }), async (seed, share, k) => {
    const matrix = sparseMatrix(seed, 30, share);
    const order = [...(await orderOf(graphOf(matrix), k, pause))];
    expect(order.toSorted((a, b) => a - b)).toEqual([...matrix.keys()]);
    const density = matrix.map((row) => row.filter(Boolean).sort().slice(-k)[0] ?? 0);
    for (const place of order.keys()) {
      const offer = (to) =>
        Math.max(0, ...order.slice(0, place).map((from) => Math.min(density[from], matrix[from][to])));
      const offers = order.slice(place).map(offer);
      const claims = offers.some(Boolean) ? offers : order.slice(place).map((point) => density[point]);
      expect(claims[0]).toBe(Math.max(...claims));
    }
    const parts = new UnionFind(30);
    matrix.forEach((row, a) => row.forEach((weight, b) => weight && parts.union(a, b)));
    const roots = order.map((point) => parts.find(point));
    expect(roots.filter((root, place) => root !== roots[place - 1])).toHaveLength(new Set(roots).size);
  }));

test('constant blocks are found (Theorem 2), with their count at the elbow', () =>
  check(
    fc.array(fc.tuple(fc.integer({ min: 2, max: 7 }), fc.integer({ min: 1, max: 9 })), { minLength: 2, maxLength: 5 }),
    async (blocks) => {
      const blockOf = blocks.flatMap(([size], block) => Array(size).fill(block));
      const graph = graphOf(blockOf.map((a) => blockOf.map((b) => (a === b ? blocks[a][1] : 0))));
      const found = await splitAndRefine(graph, blocks.length + 2, pause);
      expect(found[blocks.length - 1].borders).toEqual([
        ...blocks.map((_, block) => blockOf.indexOf(block)),
        blockOf.length,
      ]);
      expect(found.map(({ score }) => score)).toEqual(
        found.map((_, k) => expect.closeTo(Math.min(k + 1, blocks.length), 9)),
      );
      expect(elbowOf(found)).toBe(blocks.length);
      // Proposition 2: no place within a block is a better border than another.
      const [left, right] = [runScores(graph, 0, blocks[0][0] - 1), runScores(graph, blocks[0][0] - 1, 0)];
      for (let at = 1; at < left.length; at++) expect(left[at - 1] + right.at(-at - 1)).toBeCloseTo(1, 9);
    },
  ));

test('the score is K less the normalised cut, no single border can better it, and for two runs nothing can', () =>
  check(fc.nat(), async (seed) => {
    const matrix = sparseMatrix(seed, 10, 0.5);
    function scoreOf(borders) {
      const cuts = borders.slice(1).map((end, b) => {
        const rows = matrix.slice(borders[b], end);
        const leaving = sum(rows.flatMap((row) => row.filter((_, other) => other < borders[b] || other >= end)));
        return sum(rows.flat()) > 0 ? leaving / sum(rows.flat()) : 1;
      });
      return cuts.length - sum(cuts);
    }
    for (const { borders, score } of await splitAndRefine(graphOf(matrix), 10, pause)) {
      expect(score).toBeCloseTo(scoreOf(borders), 9);
      for (let b = 1; b < borders.length - 1; b++) {
        for (let at = borders[b - 1] + 1; at < borders[b + 1]; at++)
          expect(scoreOf(borders.with(b, at))).toBeLessThan(score + 1e-9);
      }
    }
  }));

test('noisy mixtures from four subspaces are counted and recovered, and drawn as blocks', async () => {
  const random = seededRandom(1);
  const bases = listOf(4, () => listOf(5, () => listOf(60, random.uniform)));
  const truth = listOf(120, (i) => i % 4);
  const rows = truth.map((c) => {
    const shares = listOf(5, random.uniform);
    return listOf(60, (k) => sum(bases[c].map((base, b) => shares[b] * base[k])) + 0.05 * random.normal());
  });
  const { labels, values, matrix } = await run(rows);
  expect(values).toMatchObject({ similarity: 'subspace', clusters: 4 });
  expect(adjustedRandIndex(truth, labels)).toBe(1);
  const inside = matrix.values.filter((_, at) => Math.floor((at % 120) / 30) === Math.floor(at / 120 / 30));
  expect(sum(inside) / sum(matrix.values)).toBeGreaterThan(0.95);
});

test('the picture of many points has 400 cells a side, from 0 to 1', async () => {
  const random = seededRandom(1);
  const { size, values } = (await run(listOf(1000, () => listOf(2, random.normal)))).matrix;
  expect([size, values.length, values.toSorted()[0], values.toSorted().at(-1)]).toEqual([400, 160_000, 0, 1]);
});

test('the subspace similarity names a point without direction, and refuses distances', async () => {
  const given = { similarity: 'subspace', clusters: 2 };
  await expect(
    run(
      [
        [1, 2],
        [0, 0],
        [2, 1],
      ],
      given,
    ),
  ).rejects.toThrow('Point 1 is all zeros');
  const distances = { count: 2, matrix: Float64Array.of(0, 1, 1, 0) };
  await expect(engine.withIndex(distances, (index) => runMethod('bd-dbscan', index, given))).rejects.toThrow(
    'needs coordinates',
  );
});
