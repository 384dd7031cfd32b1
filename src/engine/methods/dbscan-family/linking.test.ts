import { afterAll, describe, expect, test } from 'vitest';
import { Engine } from '../../../workers/engine';
import { checkedPoints, subsetOf } from '../../points';
import { runMethod } from '../registry';
import { blobPoints, forCases, matrixOf } from '../../../testing/dbscan-cases';
import { componentsOf, isSubset, mismatches, named, referenceDbscan, refines } from './reference';

const engine = new Engine();
afterAll(() => engine.close());
const runner = (name) => (space, values) => engine.withIndex(space, (index) => runMethod(name, index, values));
const line = (...xs) => checkedPoints(xs.map((x) => [x]));
const noiseOf = (labels) => Array.from(labels, (label) => label < 0);

describe('robust-dbscan', () => {
  const run = runner('robust-dbscan');

  test('only wide cores bridge a gap, and the bridge stays noise', async () => {
    const labelsBy = async (linkThrough) =>
      named((await run(line(0, 0.5, 1, 3, 5, 5.5, 6), { eps: 1, minPts: 3, linkFactor: 2, linkThrough })).labels);
    expect(await labelsBy('cores-only')).toEqual([0, 0, 0, -1, 4, 4, 4]);
    expect(await labelsBy('wide-cores')).toEqual([0, 0, 0, -1, 0, 0, 0]);
  });

  test('with one radius it is DBSCAN, with or without borders', () =>
    forCases({}, async ({ points, matrix, eps, minPts, seed }) => {
      const values = { eps, minPts, linkFactor: 1, linkThrough: seed % 2 ? 'wide-cores' : 'cores-only' };
      const reference = referenceDbscan(matrix, eps, minPts);
      expect(mismatches(await run(points, values), reference)).toEqual([]);
      expect(named((await run(points, { ...values, assign: 'cores' })).labels)).toEqual(reference.parts);
    }));

  test("it keeps DBSCAN's cores and noise, and splits the cores as the wider radius does", () =>
    forCases({}, async ({ points, matrix, eps, minPts }) => {
      const { core, allowed } = referenceDbscan(matrix, eps, minPts);
      const expected = {
        'wide-cores': referenceDbscan(matrix, 1.5 * eps, minPts).parts,
        'cores-only': componentsOf(core, (a, b) => matrix[a][b] <= 1.5 * eps),
      };
      for (const [linkThrough, parts] of Object.entries(expected)) {
        const outcome = await run(points, { eps, minPts, linkFactor: 1.5, linkThrough });
        expect([...outcome.core]).toEqual(core);
        expect(noiseOf(outcome.labels)).toEqual(noiseOf(allowed.map(([label]) => label)));
        expect(refines(outcome.labels, parts, core) && refines(parts, outcome.labels, core)).toBe(true);
      }
    }));

  test('added points never demote a core or part two cores', () =>
    forCases({}, async ({ points, matrix, eps, minPts }) => {
      const some = await run(subsetOf(points, [...Array(Math.ceil(matrix.length * 0.8)).keys()]), { eps, minPts });
      const all = await run(points, { eps, minPts });
      expect(isSubset(some.core, all.core) && refines(some.labels, all.labels, some.core)).toBe(true);
    }));

  test('it heals a cleared strip, takes in a clump at the rim and ignores a few far points', async () => {
    const lattice = Array.from({ length: 200 }, (_, i) => [(i % 20) + (i % 20 < 10 ? 0 : 0.7), Math.floor(i / 20)]);
    const clump = Array.from({ length: 4 }, () => [-1.7, 5]);
    const points = checkedPoints([...lattice, ...clump, [90, 90], [90, 90], [90, 90]]);
    const values = { eps: 1.5, minPts: 4 };
    expect((await runner('dbscan')(points, values)).clusters).toBe(3);
    expect([...(await run(points, values)).labels]).toEqual([...Array(204).fill(0), -1, -1, -1]);
  });
});

describe('knn-dbscan', () => {
  const run = runner('knn-dbscan');

  test('cores within eps that do not list each other stay apart', async () => {
    expect([...(await run(line(0, 1, 2, 5, 6, 7), { eps: 3, minPts: 3 })).labels]).toEqual([0, 0, 0, 1, 1, 1]);
  });

  test("it has DBSCAN's cores and noise, linked by the neighbour graph", () =>
    forCases({ metrics: ['euclidean', 'manhattan', 'cosine'] }, async ({ matrix, eps, minPts: others }) => {
      const minPts = others + 1;
      const space = { count: matrix.length, matrix: Float64Array.from(matrix.flat()) };
      const { labels, core, clusters } = await run(space, { eps, minPts });
      const reference = referenceDbscan(matrix, eps, minPts);
      const lists = matrix.map((row, a) =>
        [...row.keys()]
          .filter((b) => b !== a)
          .sort((b, c) => row[b] - row[c])
          .slice(0, others),
      );
      const parts = componentsOf(core, (a, b) => lists[a].includes(b) || lists[b].includes(a));
      expect([...core]).toEqual(reference.core);
      expect(noiseOf(labels)).toEqual(noiseOf(reference.allowed.map(([label]) => label)));
      expect(refines(labels, parts, core) && refines(parts, labels, core)).toBe(true);
      if (clusters === new Set(reference.parts.filter((part) => part >= 0)).size) {
        expect(mismatches({ labels }, reference)).toEqual([]);
      }
    }));

  test("its clusters lie in DBSCAN's from either graph, and a larger eps only adds cores and merges", () =>
    forCases({}, async ({ points, matrix, eps, minPts, seed }) => {
      const values = { eps, minPts: minPts + 1, graph: seed % 2 ? 'exact' : 'approximate' };
      const { labels, core } = await run(points, values);
      expect(refines(labels, referenceDbscan(matrix, eps, values.minPts).parts, core)).toBe(true);
      const wider = await run(points, { ...values, eps: eps * 1.5 });
      expect(isSubset(core, wider.core) && refines(labels, wider.labels, core)).toBe(true);
    }));

  test('with all points in every list it is DBSCAN', async () => {
    const points = blobPoints(40, 2, 1, 0);
    for (const eps of [2, 3, 4, 9]) {
      expect(mismatches(await run(points, { eps, minPts: 40 }), referenceDbscan(matrixOf(points), eps, 40))).toEqual(
        [],
      );
    }
  });
});
