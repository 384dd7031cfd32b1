import { afterAll, describe, expect, test } from 'vitest';
import { Engine } from '../../../workers/engine';
import { checkedPoints } from '../../points';
import { seededRandom } from '../../random';
import { adjustedRandIndex } from '../../scores/agreement';
import { runMethod } from '../registry';
import { blobPoints, forCases, idle, matrixOf } from '../../../testing/dbscan-cases';
import { clusterBy } from './exact/search';
import { componentsOf, isSubset, mismatches, named, referenceDbscan, refines } from './reference';
import { hashedSearch } from './srr';
import { collisionChance, hashTable, tablesAt } from './srr-tables';

const engine = new Engine();
afterAll(() => engine.close());
const runner = (name) => (space, values) => engine.withIndex(space, (index) => runMethod(name, index, values));

describe('lsh-dbscan', () => {
  const run = runner('lsh-dbscan');
  const metrics = ['euclidean'];

  test('it equals counting and linking by cells, pair by pair', () =>
    forCases({ metrics }, async ({ points, matrix, eps, minPts, seed }) => {
      const { data, dims } = points;
      const cellsAt = (shift) =>
        matrix.map((_, i) =>
          data
            .slice(i * dims, (i + 1) * dims)
            .map((x) => Math.floor((x + shift) / (2 * eps)))
            .join(),
        );
      const { uniform } = seededRandom(seed);
      const [base, ...shifted] = [0, uniform(), uniform(), uniform()].map((share) => cellsAt(share * (2 * eps)));
      const core = base.map((cell) => +(base.filter((other) => other === cell).length >= minPts));
      const parts = componentsOf(core, (a, b) => shifted.some((cells) => cells[a] === cells[b]));
      const anchorOf = (a) =>
        shifted.map((cells) => cells.findIndex((cell, b) => core[b] && cell === cells[a])).find((b) => b >= 0);
      const outcome = await run(points, { eps, minPts, seed, rounds: 3, origin: 'zero' });
      expect([...outcome.core]).toEqual(core);
      expect(named(outcome.labels, core)).toEqual(
        parts.map((part, a) => (core[a] ? part : (parts[anchorOf(a)] ?? -1))),
      );
    }));

  test('more rounds only merge, and cores and links stay within a cell of each other', () =>
    forCases({ metrics }, async ({ points, matrix, eps, minPts, seed }) => {
      const few = await run(points, { eps, minPts, seed, rounds: 2 });
      const many = await run(points, { eps, minPts, seed, rounds: 9 });
      expect(many.core).toEqual(few.core);
      expect(refines(few.labels, many.labels, few.core)).toBe(true);
      expect(few.labels.every((label, point) => label < 0 || many.labels[point] >= 0)).toBe(true);
      const side = 2 * eps + 1e-15 * Math.max(...points.data.map(Math.abs));
      const chebyshev = matrixOf({ ...points, metric: 'chebyshev' });
      expect(
        refines(
          many.labels,
          componentsOf(many.core, (a, b) => chebyshev[a][b] <= side),
          many.core,
        ),
      ).toBe(true);
      expect(isSubset(many.core, referenceDbscan(matrix, side * Math.sqrt(points.dims), minPts).core)).toBe(true);
    }));

  test('doubling the points and eps, or shifting them by whole cells, changes nothing', async () => {
    const data = blobPoints(300, 2, 3, 5).data.map((x) => Math.round(x * 8) / 8);
    const labelsOf = async (move, eps) =>
      (await run({ data: data.map(move), dims: 2 }, { eps, minPts: 4, origin: 'zero' })).labels;
    const labels = await labelsOf((x) => x, 0.25);
    expect(await labelsOf((x) => 2 * x, 0.5)).toEqual(labels);
    expect(await labelsOf((x) => x - 7.5, 0.25)).toEqual(labels);
  });

  test('on a line, two points share a cell with chance 1 − distance / side', async () => {
    const linked = await engine.withIndex(checkedPoints([[0], [0.6]]), async (index) => {
      let times = 0;
      for (let seed = 0; seed < 1000; seed++) {
        times += 2 - (await runMethod('lsh-dbscan', index, { eps: 1, minPts: 1, rounds: 1, seed })).clusters;
      }
      return times;
    });
    expect(Math.abs(linked - 700)).toBeLessThan(4 * Math.sqrt(1000 * 0.7 * 0.3));
  });

  test("it recovers the paper's three Gaussians in 10 dimensions", async () => {
    const { labels } = await run(blobPoints(9000, 10, 3, 100), { eps: 3 * Math.sqrt(10), minPts: 10 });
    expect(
      adjustedRandIndex(
        labels,
        labels.map((_, point) => point % 3),
      ),
    ).toBe(1);
  });

  test('it refuses a grid too fine to number', async () => {
    await expect(run(checkedPoints([[0], [1e100]]), { eps: 1e-300 })).rejects.toThrow('eps is too small');
  });
});

describe('srr-dbscan', () => {
  const metrics = ['euclidean', 'euclidean', 'cosine', 'great-circle'];
  const hashed = ({ points, eps, minPts, seed }, hashing) =>
    engine.withIndex(points, async (index) => {
      const search = await hashedSearch(index, { eps, countingRadius: eps, ...hashing }, seededRandom(seed), idle);
      return clusterBy(search, minPts, idle);
    });

  test('with one bucket it is DBSCAN', () =>
    forCases({ metrics }, async (each) => {
      const reference = referenceDbscan(each.matrix, each.eps, each.minPts);
      expect(mismatches(await hashed(each, { level: 0, tables: 1 }), reference)).toEqual([]);
    }));

  test('too few tables only lose cores and split clusters, also with slack', () =>
    forCases({ metrics }, async (each) => {
      for (const countingRadius of [each.eps, 1.5 * each.eps]) {
        const { labels, core } = await hashed(each, { level: 5, tables: 2, countingRadius });
        expect(refines(labels, referenceDbscan(each.matrix, countingRadius, each.minPts).parts, core)).toBe(true);
      }
    }));

  test('with the guaranteed number of tables it is exact in nine cases of ten', async () => {
    let wrong = 0;
    await forCases({ metrics, runs: 40 }, async (each) => {
      const tables = tablesAt(3, each.matrix.length, { failure: 0.1, guaranteed: true });
      const reference = referenceDbscan(each.matrix, each.eps, each.minPts);
      wrong += Math.sign(mismatches(await hashed(each, { level: 3, tables }), reference).length);
    });
    expect(wrong).toBeLessThanOrEqual(4);
  });

  test.each([
    [1, 0.8005],
    [2, 0.6095],
  ])('points %d eps apart collide with chance %d', async (apart, chance) => {
    expect(collisionChance(apart)).toBeCloseTo(chance, 4);
    const [points, random] = [
      checkedPoints([
        [0, 0, 0],
        [0.6 * apart, 0, 0.8 * apart],
      ]),
      seededRandom(1),
    ];
    for (const level of [1, 2]) {
      let collisions = 0;
      for (let i = 0; i < 3000; i++) collisions += (await hashTable(points, 1, level, random, idle))[0];
      expect(Math.abs(collisions / 3000 - chance ** level)).toBeLessThan(0.035);
    }
  });

  test('it hashes many tight clusters, and few points not at all', async () => {
    const run = runner('srr-dbscan');
    const { labels, notes } = await run(blobPoints(4000, 8, 200, 10), { eps: 6, minPts: 5 });
    expect(notes[0]).toMatch(/hash tables/);
    expect(
      adjustedRandIndex(
        labels,
        labels.map((_, point) => point % 200),
      ),
    ).toBeGreaterThan(0.99);
    expect((await run(blobPoints(50, 8, 2, 10))).notes[0]).toMatch(/exact/);
  });
});
