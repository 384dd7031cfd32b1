import { afterAll, describe, expect, test } from 'vitest';
import { Engine } from '../../../workers/engine';
import { checkedPoints } from '../../points';
import { seededRandom } from '../../random';
import { adjustedRandIndex } from '../../scores/agreement';
import { runMethod } from '../registry';
import { forCases, idle } from '../../../testing/dbscan-cases';
import { samplePoints } from './plus-plus';
import { isSubset, mismatches, referenceDbscan, refines } from './reference';
import { SAMPLERS } from './sng';

const engine = new Engine();
afterAll(() => engine.close());
const runner = (name) => (space, values) => engine.withIndex(space, (index) => runMethod(name, index, values));

describe('dbscan++', () => {
  const run = runner('dbscan++');
  const samplerOf = (seed) => (seed % 2 ? 'uniform' : 'k-center');
  const sample = (points, sampler, size, seed = 1) =>
    engine.withIndex(points, (index) => samplePoints({ index, random: seededRandom(seed) }, sampler, size, idle));

  test('with every point sampled it is DBSCAN', () =>
    forCases({}, async ({ points, matrix, eps, minPts, seed }) => {
      const space = seed % 3 ? points : { count: matrix.length, matrix: Float64Array.from(matrix.flat()) };
      const outcome = await run(space, { eps, minPts, samples: matrix.length, sampler: samplerOf(seed) });
      expect(mismatches(outcome, referenceDbscan(matrix, eps, minPts))).toEqual([]);
    }));

  test("its cores are DBSCAN's in the sample, a wider link only merges, and `all` leaves no noise", () =>
    forCases({}, async ({ points, matrix, eps, minPts, seed }) => {
      const values = { eps, minPts, seed, samples: Math.ceil(matrix.length / 3), sampler: samplerOf(seed) };
      const sampled = new Set(await sample(points, values.sampler, values.samples, seed));
      const reference = referenceDbscan(matrix, eps, minPts);
      const { labels, core } = await run(points, values);
      expect(sampled.size).toBe(values.samples);
      expect([...core]).toEqual(reference.core.map((isCore, point) => isCore & sampled.has(point)));
      expect(refines(labels, reference.parts, core)).toBe(true);
      const wider = await run(points, { ...values, linkFactor: 1.7, assign: 'all' });
      expect(refines(labels, wider.labels, core)).toBe(true);
      expect(wider.labels.includes(-1)).toBe(!core.includes(1));
    }));

  test('k-center always adds the first of the farthest points', () =>
    forCases({ metrics: ['euclidean', 'manhattan', 'chebyshev'] }, async ({ points, matrix, seed }) => {
      const size = 1 + (seed % matrix.length);
      const gaps = [...matrix[0]];
      const chosen = [];
      for (let next = 0; chosen.length < size; next = gaps.indexOf(Math.max(...gaps))) {
        chosen.push(next);
        matrix[next].forEach((d, point) => (gaps[point] = point === next ? -1 : Math.min(gaps[point], d)));
      }
      expect([...(await sample(points, 'k-center', size))]).toEqual(chosen.sort((a, b) => a - b));
    }));

  test('three k-centers cover within twice the best radius', () =>
    forCases({ most: 12, metrics: ['euclidean'] }, async ({ points, matrix }) => {
      const radiusOf = (centres) => Math.max(...matrix.map((row) => Math.min(...centres.map((c) => row[c]))));
      const all = [...matrix.keys()];
      const best = Math.min(...all.flatMap((a) => all.flatMap((b) => all.slice(b).map((c) => radiusOf([a, b, c])))));
      expect(radiusOf([...(await sample(points, 'k-center', 3))])).toBeLessThanOrEqual(2 * best * (1 + 1e-12));
    }));
});

describe('sng-dbscan', () => {
  const run = runner('sng-dbscan');
  const samplerOf = (seed) => (seed % 2 ? 'pairs' : 'per-point');

  test('at rate 1 it is DBSCAN', () =>
    forCases({}, async ({ points, matrix, eps, minPts, seed }) => {
      const outcome = await run(points, { eps, minPts, seed, rate: 1, sampler: samplerOf(seed) });
      expect(mismatches(outcome, referenceDbscan(matrix, eps, minPts))).toEqual([]);
    }));

  test("its clusters lie in DBSCAN's, and a larger eps only adds cores and merges", () =>
    forCases({}, async ({ points, matrix, eps, minPts, seed }) => {
      const given = { eps, minPts, seed, rate: 0.3, sampler: samplerOf(seed) };
      const { labels, core, values } = await run(points, given);
      expect(refines(labels, referenceDbscan(matrix, eps, values.minDegree + 1).parts, core)).toBe(true);
      const wider = await run(points, { ...given, eps: eps * 1.5 });
      expect(isSubset(core, wider.core) && refines(labels, wider.labels, core)).toBe(true);
    }));

  test.each([0.001, 0.05, 0.7])('at rate %d the pairs are as many as the binomial distribution says', (rate) => {
    const [count, all] = [1000, (1000 * 999) / 2];
    const pairs = new Set();
    const visit = SAMPLERS.pairs(
      count,
      rate,
      seededRandom(1),
      (a, b) => a < b && b < count && pairs.add(a * count + b),
    );
    for (let point = 0; point < count; point++) visit(point);
    expect(Math.abs(pairs.size - all * rate)).toBeLessThan(5 * Math.sqrt(all * rate * (1 - rate)));
  });

  test('it recovers three uniform balls better as they fill', async () => {
    const { uniform, normal } = seededRandom(1);
    function inBall(ball) {
      const direction = [normal(), normal(), normal()];
      const length = Math.cbrt(uniform()) / Math.hypot(...direction);
      return direction.map((x) => x * length + 3 * ball);
    }
    const scores = [];
    for (const count of [60, 6000]) {
      const balls = Array.from({ length: count }, (_, point) => point % 3);
      scores.push(
        adjustedRandIndex(balls, (await run(checkedPoints(balls.map(inBall)), { eps: 0.65, minPts: 10 })).labels),
      );
    }
    expect(scores[0]).toBeLessThan(0.9);
    expect(scores[1]).toBeGreaterThan(0.99);
  });
});
