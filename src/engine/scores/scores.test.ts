// The expected values are those of scikit-learn 1.2.1 on the same formulas.
import { expect, test } from 'vitest';
import { evenSample } from '../even-sample';
import { distanceIn } from '../metric';
import { seededRandom } from '../random';
import { principalAxes, projectOnto } from '../spatial/pca';
import { adjustedRandIndex } from './agreement';
import { adjustedMutualInformation, normalisedMutualInformation } from './mutual-information';
import { silhouette } from './silhouette';

const labelled = (length, labelOf) => Int32Array.from({ length }, (_, i) => labelOf(i));
const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));

function pointsOf(count, dims) {
  const data = new Float64Array(count * dims).map((_, at) => {
    const [i, k] = [Math.floor(at / dims), at % dims];
    return ((i * i * (k + 3) + 7 * i * k) % 101) / (10 + k) + (i % 3) * (k % 4) * 3;
  });
  return { data, dims };
}

// prettier-ignore
test.each([
  [12, (i) => i / 4, (i) => i / 5, [0.38283828382838286, 0.4565680962488426, 0.43809030588331294, 0.5733410336604683, 0.5549635273779421]],
  [500, (i) => (i * i) % 7, (i) => ((((i * i) % 7) + +(i % 5 === 0)) % 4) - 1, [0.49097455755694464, 0.5731875934703854, 0.5513469859341806, 0.5761952393563708, 0.5543888871550577]],
  [300, (i) => i % 3, (i) => (i / 3) % 10, [-0.011066707654472794, -0.018440862051633828, -0.013554346870572519, 0, 0]],
  [60, (i) => +(i > 56), (i) => +(i > 54), [0.7047327322145045, 0.5739748062279999, 0.4832759423488744, 0.5869190393011896, 0.4965588216799169]],
  [20, () => 0, (i) => i % 2, [0, 0, 0, 0, 0]],
  [100_000, (i) => Math.sqrt(i) / 20, (i) => i / 9000, [0.562703383876872, 0.7707927334311503, 0.7469419636132074, 0.7708681812525834, 0.7470226856527998]],
  [5, () => 0, () => 7, [1, 1, 1, 1, 1]],
  [9, (i) => i % 3, (i) => (i + 1) % 3, [1, 1, 1, 1, 1]],
])('ARI, AMI and NMI of %i points equal scikit-learn’s', (count, first, second, expected) => {
  const [a, b] = [labelled(count, first), labelled(count, second)];
  const informations = [adjustedMutualInformation, normalisedMutualInformation].flatMap((score) => [score(a, b), score(b, a, 'max')]);
  expect([adjustedRandIndex(a, b), ...informations]).toEqual(near(expected));
});

const silhouettes = (count, options) =>
  ['euclidean', 'manhattan'].map((metric) =>
    silhouette(
      labelled(count, (i) => (i === 7 ? 3 : i % 3)),
      distanceIn({ ...pointsOf(count, 3), metric }),
      options,
    ),
  );

test('the silhouette of few points equals scikit-learn’s, a lone point included', () => {
  expect(silhouettes(90)).toEqual(near([0.005892167426039497, -0.0018189908885065283]));
});

test('a sampled silhouette is near the exact one, and the same for the same seed', () => {
  const sampled = silhouettes(9000);
  expect(Math.abs(sampled[0] - 0.029033137702256965)).toBeLessThan(0.02);
  expect(Math.abs(sampled[1] - 0.016031391317489017)).toBeLessThan(0.02);
  expect(silhouettes(9000)).toEqual(sampled);
  expect(silhouettes(9000, { seed: 2 })).not.toEqual(sampled);
});

test('the silhouette leaves noise out, is 0 for equal points and needs two clusters', () => {
  const distance = distanceIn({ data: Float64Array.of(0, 0, 9, 9, 4), dims: 1 });
  expect(silhouette([0, 0, 1, 1, -1], distance)).toBe(1);
  expect(silhouette([0, 0, 1, 1], () => 0)).toBe(0);
  expect(silhouette([0, 0, 0, 0, -1], distance)).toBeUndefined();
});

test.each([
  [200, 5, [0.7811106371140133, 0.07254998075825476], [10.970838122836042, 0.748991562251601]],
  [150, 300, [0.9868825349712262, 0.0014045395902677494], [96.89614911857693, 0.11472644014248873]],
])('the principal axes of %i × %i values equal scikit-learn’s', (count, dims, expectedShares, expectedPlace) => {
  const points = pointsOf(count, dims);
  const { mean, axes, shares } = principalAxes(points, 2);
  expect(shares).toEqual(near(expectedShares));
  expect(axes.map((axis) => projectOnto(points, mean, axis)[11])).toEqual(near(expectedPlace, 6));
  expect(points).toEqual(pointsOf(count, dims));
});

test.each([
  ['equal points', [0.1, 2, 3, 0.1, 2, 3, 0.1, 2, 3], [0, 0]],
  ['huge points on a line', [0, 0, 0, 1e200, 2e200, 0, 2e200, 4e200, 0], [1, 0]],
  ['a square', [0, 0, 5, 0, 1, 5, 1, 0, 5, 1, 1, 5], [0.5, 0.5]],
])('%s still get axes at right angles', (_, values, expected) => {
  const { axes, shares } = principalAxes({ data: Float64Array.from(values), dims: 3 }, 2);
  const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);
  expect([dot(axes[0], axes[0]), dot(axes[0], axes[1]), ...shares]).toEqual(near([1, 0, ...expected]));
});

test('the axes of a sample are those of all points', () => {
  const { normal } = seededRandom(3);
  const data = new Float64Array(6e6).map((_, at) => normal() * ({ 7: 9, 40: 5 }[at % 100] ?? 1));
  const { axes } = principalAxes({ data, dims: 100 }, 2);
  expect([axes[0][7], axes[1][40]]).toEqual(near([1, 1], 2));
});

test('a sample rises, has no repeats and is all there is of few', () => {
  expect([...evenSample(3, 10)]).toEqual([0, 1, 2]);
  const sample = evenSample(1000, 700);
  expect([sample.length, sample.every((each, i) => each > (sample[i - 1] ?? -1) && each < 1000)]).toEqual([700, true]);
});
