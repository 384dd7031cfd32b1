import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dataset, makeRows } from '../../testing/rows';
import { Engine } from '../../workers/engine';
import { toPreorder } from '../peaks/preorder';
import { rankTree } from '../peaks/ranking';
import { chooseCenters } from '../peaks/selection';
import { checkedPoints } from '../points';
import { seededRandom } from '../random';
import { confusionOf, OTHERS } from './confusion';
import { outliersOf } from './outliers';
import { profilesOf } from './profiles';
import { plateausOf } from '../peaks/plateaus';
import { findPeaks } from '../../analysis/find-peaks';

const engine = new Engine();
const treeOf = async (rows, settings) => rankTree((await findPeaks(engine, checkedPoints(rows), settings)).tree);
const outliersIn = async (rows, settings) => {
  const tree = await treeOf(rows, settings);
  return [...outliersOf(tree, toPreorder(tree))];
};

test('the lone point of the worked example is its only outlier', async () => {
  const rows = [0, 1, 2, 10, 11, 12, 13, 14, 30].map((x) => [x]);
  expect(await outliersIn(rows, { density: 'cutoff', cutoff: 1 })).toEqual([8]);
});

test.each(['cutoff', 'gaussian', 'knn'])(
  'under the %s density, strays are outliers and a sparse cluster is not',
  async (density) => {
    const { uniform } = seededRandom(2);
    const square = (length, left, side) => Array.from({ length }, () => [left + side * uniform(), side * uniform()]);
    const rows = [[-60, -60], [5, 40], ...square(1500, 0, 10), ...square(100, 100, 10)];
    expect(await outliersIn(rows, { density })).toEqual([0, 1]);
  },
);

test('a lattice, equal points and one point have no outliers', async () => {
  const lattice = Array.from({ length: 400 }, (_, i) => [i % 20, Math.floor(i / 20)]);
  for (const rows of [lattice, lattice.map(() => [1, 1]), [[1, 1]]]) expect(await outliersIn(rows, {})).toEqual([]);
});

test('every δmin on a plateau gives its number of clusters, and no plateau is missed', async () => {
  const recipes = dataset(fc.integer({ min: 1, max: 1500 }), fc.integer({ min: 1, max: 2 }));
  await fc.assert(
    fc.asyncProperty(recipes, fc.nat(), fc.integer({ min: 1, max: 30 }), async (recipe, pick, most) => {
      const tree = await treeOf(makeRows(recipe), { density: 'cutoff' });
      const rhoMin = tree.rho[pick % recipe.count];
      const deltas = [
        ...new Set(
          tree.delta
            .filter((_, i) => tree.rho[i] >= rhoMin)
            .sort()
            .reverse(),
        ),
      ];
      const expected = deltas
        .slice(0, most)
        .map((high, i) => ({
          high,
          low: deltas[i + 1] ?? 0,
          clusters: chooseCenters(tree, { rhoMin, rule: { deltaMin: high } }).length,
        }))
        .filter(({ high, clusters }) => high > 0 && clusters <= most);
      expect(plateausOf(tree, rhoMin, most)).toEqual(expected);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a separation is Kuiper’s statistic, with ties, noise and missing values', async () => {
  const point = fc.tuple(fc.integer({ min: -1, max: 3 }), fc.constantFrom(NaN, -2, 0, 1, 1.5, 7));
  await fc.assert(
    fc.asyncProperty(fc.array(point, { minLength: 1, maxLength: 60, size: 'max' }), async (points) => {
      const labels = Int32Array.from(points, ([label]) => label);
      const profiles = await profilesOf(labels, [(i) => points[i][1]], { clusters: 3, wanted: 1 });
      profiles.forEach(([trait], cluster) => {
        const [own, others] = [true, false].map((is) =>
          points.filter(([label, x]) => (label === cluster) === is && !Number.isNaN(x)).map(([, x]) => x),
        );
        const upTo = (values, x) => values.filter((value) => value <= x).length / values.length;
        const leads = [-9, -2, 0, 1, 1.5, 7].map((x) => upTo(own, x) - upTo(others, x));
        expect(trait?.separation ?? 0).toBeCloseTo(Math.max(...leads) - Math.min(...leads) || 0, 9);
        own.sort((a, b) => a - b);
        if (trait) expect(trait.own.median).toBe((own[(own.length - 1) >> 1] + own[own.length >> 1]) / 2);
      });
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('among many points, even a tiny cluster gets the column that sets it apart, and its side', async () => {
  const { normal } = seededRandom(1);
  const labels = new Int32Array(120_000).map((_, i) => (i % 10_000 === 0 ? 3 : i % 3));
  const columns = [() => 0, (label) => 20 * Math.min(label, 2), (label) => (label === 3 ? -50 : 0)].map((middle) => {
    const values = Float64Array.from(labels, (label) => middle(label) + normal());
    return (i) => values[i];
  });
  const profiles = await profilesOf(labels, columns, { clusters: 4, wanted: 2 });
  expect(profiles.map(([{ column, side, own }]) => [column, side, Math.round(own.median / 10) * 10 + 0])).toEqual([
    [1, 'lower', 0],
    [1, 'in between', 20],
    [1, 'higher', 40],
    [2, 'lower', -50],
  ]);
  expect(profiles[1][0].others.bins.reduce((a, b) => a + b)).toBeCloseTo(1);
});

test('a confusion table gathers what it has no room for, and puts noise last', () => {
  expect(confusionOf(Int32Array.of(-1, 0, 0, 1, 2, 3), Int32Array.of(2, 2, 2, 0, 1, 1), 2)).toEqual({
    clusters: [0, 1, OTHERS, -1],
    classes: [1, 2, OTHERS],
    counts: [
      [0, 2, 0],
      [0, 0, 1],
      [2, 0, 0],
      [0, 1, 0],
    ],
  });
});
