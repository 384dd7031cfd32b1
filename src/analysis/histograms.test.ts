import { afterAll, expect, test } from 'vitest';
import { chooseCenters } from '../engine/peaks/selection';
import { checkedPoints } from '../engine/points';
import { seededRandom } from '../engine/random';
import { withWeights } from '../engine/weights';
import { Engine } from '../workers/engine';
import { findPeaks } from './find-peaks';
import { AUTOMATIC } from './settings/defaults';

const engine = new Engine();
afterAll(() => engine.close());

const hill = (bin, top, width) => Math.exp(-bin.reduce((sum, x, k) => sum + (x - top[k]) ** 2, 0) / (2 * width ** 2));

function poisson(mean, { uniform, normal }) {
  if (mean > 30) return Math.round(mean + Math.sqrt(mean) * normal());
  let count = 0;
  for (let time = -Math.log(uniform()); time < mean; time -= Math.log(uniform())) count++;
  return count;
}
const NOISES = {
  counts: poisson,
  shares: (mean, random) => poisson(mean, random) / 1e6,
  skewed: (mean, { normal }) => mean * Math.exp(0.4 * normal()),
};

/** The bins that the automatic choice takes as centers, in a histogram without its empty bins. */
async function centersOf(sides, meanAt, noise, seed, settings = AUTOMATIC) {
  const random = seededRandom(seed);
  const all = sides.reduce(
    (bins, side) => bins.flatMap((bin) => Array.from({ length: side }, (_, x) => [...bin, x])),
    [[]],
  );
  const weights = all.map((bin) => NOISES[noise](meanAt(bin), random));
  const bins = all.filter((_, i) => weights[i] > 0);
  const found = await findPeaks(engine, withWeights(checkedPoints(bins), weights.filter(Boolean)), settings);
  return Array.from(chooseCenters(found.ranked(), found.select()), (center) => bins[center]);
}

test.each([
  ['30 bins in a row', [30], [[8], [21]], 3],
  [
    'a small grid',
    [9, 9],
    [
      [2, 2],
      [6, 6],
    ],
    1.4,
  ],
  [
    'a grid with a shallow valley',
    [30, 22],
    [
      [9, 11],
      [20, 11],
    ],
    3.5,
  ],
  [
    'a table of counts by five columns',
    [6, 6, 6, 5, 3],
    [
      [1, 1, 1, 1, 1],
      [4, 4, 4, 3, 1],
    ],
    1,
  ],
])('finds both hills of %s, in counts and in shares', async (_, sides, tops, width) => {
  const meanAt = (bin) => 2 + 1000 * hill(bin, tops[0], width) + 800 * hill(bin, tops[1], width);
  for (const noise of ['counts', 'shares']) {
    const centers = await centersOf(sides, meanAt, noise, 1);
    expect(centers.map((center) => tops.findIndex((top) => hill(center, top, 1) > 0.3))).toEqual([0, 1]);
  }
});

test.each([
  ['a level grid', [20, 20], () => 300, 3],
  ['a sparse grid', [24, 24], () => 1, 3],
  ['a grid with one hill', [22, 22], (bin) => 500 * hill(bin, [10, 11], 4), 3],
  ['a level row', [40], () => 500, 20],
  ['a sparse row', [200], () => 1, 20],
  ['a row with one hill', [30], (bin) => 200 * hill(bin, [14], 5), 20],
])('splits %s in at most 1 draw of 20, whatever its noise', async (_, sides, meanAt, draws) => {
  const split = [];
  for (const noise of Object.keys(NOISES)) {
    for (let seed = 1; seed <= draws; seed++) {
      if ((await centersOf(sides, meanAt, noise, seed, { delta: 'valley' })).length > 1) split.push([noise, seed]);
    }
  }
  expect(split.length, split.join(' ')).toBeLessThanOrEqual((Object.keys(NOISES).length * draws) / 20);
});
