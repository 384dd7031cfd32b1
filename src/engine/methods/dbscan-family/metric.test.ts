import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { Engine } from '../../../workers/engine';
import { runMethod } from '../registry';
import { forCases, idle } from '../../../testing/dbscan-cases';
import { editDistances } from '../edit-distance';
import { firstPass } from './metric-streaming';
import { farthestFirst } from './net';
import { mismatches, named, referenceDbscan, refines } from './reference';

const engine = new Engine();
afterAll(() => engine.close());
const run = (space, values, texts) =>
  engine.withIndex(space, (index) => runMethod('metric-dbscan', index, values, { texts }));
const runOnTexts = (texts, values) => run({ count: 1, matrix: new Float64Array(1) }, values, texts);
const trueMetrics = ['euclidean', 'manhattan', 'chebyshev', 'great-circle'];

function levenshtein(a, b) {
  let above = [...Array([...b].length + 1).keys()];
  [...a].forEach((x, i) => {
    const row = [i + 1];
    [...b].forEach((y, j) => row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (x !== y))));
    above = row;
  });
  return above.at(-1);
}
const words = (maxLength) => fc.string({ unit: fc.constantFrom('a', 'b', 'é', '🙂'), maxLength, size: 'max' });

describe('texts', () => {
  test('the edit distance is that of the plain table, also beyond 32 characters', () =>
    fc.assert(
      fc.property(words(100), words(100), words(4), (a, b, c) => {
        const texts = [a, b, c + a.replace(/ab/g, c)];
        const distance = editDistances(texts);
        for (const [i, j] of [
          [0, 1],
          [1, 0],
          [0, 2],
          [2, 2],
        ])
          expect(distance(i, j)).toBe(levenshtein(texts[i], texts[j]));
      }),
      { seed: 1, numRuns: 300 },
    ));

  test('an accent counts the same whether or not it is a character of its own', () => {
    expect(editDistances(['caf\u00e9', 'cafe\u0301'])(0, 1)).toBe(0);
  });

  test('they are clustered as by brute force', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(words(9), { minLength: 1, maxLength: 80, size: 'max' }),
        fc.constantFrom(0.5, 1, 2, 3, 4),
        fc.integer({ min: 1, max: 8 }),
        async (texts, eps, minPts) => {
          const reference = referenceDbscan(
            texts.map((a) => texts.map((b) => levenshtein(a, b))),
            eps,
            minPts,
          );
          for (const variant of ['exact', 'approximate', 'streaming']) {
            expect(mismatches(await runOnTexts(texts, { eps, minPts, variant, slack: 0 }), reference)).toEqual([]);
          }
        },
      ),
      { seed: 1, numRuns: 40 },
    ));

  test('the defaults group misspellings', async () => {
    const texts = ['Amsterdam', 'Amsterdm', 'Amstrdam', 'amsterdam', 'Copenhagen', 'Kopenhagen', 'Copenhagn', 'Rio'];
    expect(named((await runOnTexts(texts)).labels)).toEqual([0, 0, 0, 0, 4, 4, 4, -1]);
  });

  test('too many long ones are refused', async () => {
    await expect(runOnTexts(Array(2000).fill('long '.repeat(400)))).rejects.toThrow(
      /2,000 characters, and at most \d+/,
    );
  });
});

describe('metric-dbscan', () => {
  test('a net covers the points, and its centres are apart', () =>
    forCases({ metrics: trueMetrics }, async ({ matrix, eps }) => {
      const { centres, cells } = await farthestFirst(matrix.length, (a, b) => matrix[a][b], { radius: eps }, idle);
      expect(cells.flat().sort((a, b) => a - b)).toEqual([...matrix.keys()]);
      expect(cells.every((cell, c) => cell.every((point) => matrix[point][centres[c]] <= eps))).toBe(true);
      expect(centres.every((a) => centres.every((b) => a === b || matrix[a][b] > eps))).toBe(true);
    }));

  test('the exact variant, and the others without slack, equal brute force', () =>
    forCases({ runs: 60 }, async ({ points, matrix, eps, minPts }) => {
      const reference = referenceDbscan(matrix, eps, minPts);
      for (const variant of ['exact', 'approximate', 'streaming']) {
        expect(mismatches(await run(points, { eps, minPts, variant, slack: 0 }), reference)).toEqual([]);
      }
    }));

  test('with slack, clusters and noise lie between those of DBSCAN at two radii', () =>
    forCases({ runs: 60, metrics: trueMetrics }, async ({ points, matrix, eps, minPts, seed }) => {
      const slack = [0.25, 0.5, 1, 2][seed % 4];
      const [narrow, middle, wide] = [1, 1 + slack / 2, 1 + slack].map((f) => referenceDbscan(matrix, f * eps, minPts));
      for (const variant of ['approximate', 'streaming']) {
        const { labels } = await run(points, { eps, minPts, variant, slack });
        expect(refines(narrow.parts, labels, narrow.core) && refines(labels, wide.parts, narrow.core)).toBe(true);
        const isNested = (label, point) => (label < 0 ? narrow.allowed[point][0] < 0 : middle.allowed[point][0] >= 0);
        expect(labels.every(isNested)).toBe(true);
      }
    }));

  test('streaming holds fewer than minPts points for each centre', () =>
    forCases({ metrics: trueMetrics }, async ({ matrix, eps, minPts }) => {
      const distance = (a, b) => matrix[a][b];
      const { held } = await firstPass({ count: matrix.length, distance, eps, minPts, slack: 2, shrink: 1 }, idle);
      expect(Math.max(0, ...[...held.values()].map((points) => points.length))).toBeLessThan(minPts);
    }));

  test('distances that break the triangle inequality are still exact, or else get a warning', async () => {
    const xs = [0, 1, 2, 3, 7, 8, 9, 20];
    const matrix = xs.map((a) => xs.map((b) => (a - b) ** 2));
    const space = { count: xs.length, matrix: Float64Array.from(matrix.flat()) };
    expect(mismatches(await run(space, { eps: 4, minPts: 3 }), referenceDbscan(matrix, 4, 3))).toEqual([]);
    expect((await run(space, { variant: 'approximate' })).notes[0]).toMatch(/triangle/);
  });
});
