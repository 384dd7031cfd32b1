import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DELTA_NAMES } from '../../engine/deltas/registry';
import { DENSITY_NAMES } from '../../engine/densities/registry';
import { referenceParentAt, referenceRhoAt } from '../../engine/peaks/reference';
import { checkedPoints } from '../../engine/points';
import { dataset, makeRows } from '../../testing/rows';
import { loadData } from './data';
import { QUANTITIES } from './explanations';
import { isDenser, walkFrom } from './facts';
import {
  densityQuestion,
  graphQuestion,
  judgeCenters,
  judgeCutoff,
  judgeNoise,
  labelQuestion,
  noisePair,
  parentQuestion,
  pathQuestion,
  pruningQuestion,
  valleyQuestion,
} from './questions';
import { computeScene, referenceFor } from './scene';

async function sceneOf(source, settings?, selection?) {
  const data = await loadData(source);
  return computeScene(
    { step: { needsHalo: true, needsGraph: true }, data, reference: await referenceFor(data) },
    settings,
    selection,
  );
}

const anyRows = dataset(fc.integer({ min: 1, max: 120 }), fc.constant(2)).map(makeRows);
const check = (property) => fc.assert(fc.asyncProperty(anyRows, property), { seed: 3, numRuns: 60 });
const rightOf = ({ answers }) => answers.find(({ right }) => right);

test('on any points, a question has one right answer, which is what the definitions give', () =>
  check(async (rows) => {
    const scene = await sceneOf({ points: checkedPoints(rows) });
    const [density, parent, graph, label, pruning, valley] = [
      densityQuestion,
      parentQuestion,
      graphQuestion,
      labelQuestion,
      pruningQuestion,
      valleyQuestion,
    ].map((pose) => pose(scene));
    for (const { answers } of [density, parent, graph, label, pruning, valley].filter(Boolean)) {
      expect(answers.filter(({ right }) => right)).toHaveLength(1);
      expect(new Set(answers.map(({ text, point, box }) => text ?? point ?? box)).size).toBe(answers.length);
    }
    expect(Number(rightOf(density).text)).toBe(
      referenceRhoAt(rows, density.point, { density: 'cutoff', cutoff: scene.cutoff }),
    );
    if (parent) expect(rightOf(parent).point).toBe(referenceParentAt(rows, parent.point, scene.tree.rho).parent);
    if (label) expect(rightOf(label).point).toBe(scene.reference.centers[scene.reference.labels[label.point]]);
  }));

test('a walk ends at the first denser point, and its longest hop is the path δ', () =>
  check(async (rows) => {
    const scene = await sceneOf({ points: checkedPoints(rows) }, { delta: 'path', k: Math.min(2, rows.length - 1) });
    for (const point of scene.tree.ranked.subarray(1)) {
      const walk = walkFrom(scene, point);
      expect(walk[0].from).toBe(point);
      expect(walk.filter(({ to }) => isDenser(scene, to, point))).toEqual([walk.at(-1)]);
      expect(Math.max(...walk.map(({ weight }) => weight))).toBe(scene.tree.delta[point]);
    }
  }));

test('every number has an explanation without holes, under every setting', () =>
  check(async (rows) => {
    for (const settings of [
      ...DENSITY_NAMES.map((density) => ({ density })),
      ...DELTA_NAMES.map((delta) => ({ delta })),
    ]) {
      const scene = await sceneOf({ points: checkedPoints(rows) }, settings);
      for (const { why, brief } of Object.values(QUANTITIES)) {
        for (const point of [0, rows.length - 1, scene.tree.ranked[0]])
          expect(why(scene, point) + brief(scene, point)).not.toMatch(/NaN|undefined|Infinity/);
      }
    }
  }));

test('the worked example is explained with its own numbers', async () => {
  const points = checkedPoints([0, 1, 2, 10, 11, 12, 13, 14, 30].map((x) => [x, 0]));
  const scene = await sceneOf({ points }, { density: 'cutoff', cutoff: 1 }, { rhoMin: 2, rule: { deltaMin: 5 } });
  const why = (quantity, point) => QUANTITIES[quantity].why(scene, point);
  expect(why('rho', 4)).toContain('holds 2 other points and the point itself: ρ = 3');
  expect(why('parent', 4)).toMatch(/Of the 1 denser point, the nearest is point 1.*the earlier point counts as denser/);
  expect(why('delta', 4)).toContain('point 1, at δ = 10. It passes 5 points');
  expect(why('gamma', 4)).toContain('3 × 10 = 30. That is rank 2 of 9');
  expect(why('cluster', 4)).toContain('δ = 10 is at least δmin = 5');
  expect(why('cluster', 7)).toContain('cluster 1: 7 → 6 → 5 → 4');
  expect(why('cluster', 8)).toContain('below ρmin = 2');
});

test('the lessons’ own data allows every question', async () => {
  const hills = await sceneOf('hills');
  for (const pose of [parentQuestion, graphQuestion, labelQuestion]) expect(pose(hills), pose.name).toBeDefined();
  expect(pruningQuestion(await sceneOf('blobs'))).toBeDefined();
  expect(pathQuestion(await sceneOf('rings', { density: 'cutoff', cutoff: 5, delta: 'path', k: 1 }))).toBeDefined();
});

test('a goal says in which direction it was missed', async () => {
  const said = async (judge, ...args) => {
    const { right, feedback } = judge(await sceneOf(...args));
    return right || feedback;
  };
  const clusters = (clusters, rhoMin = 0) => ({ rhoMin, rule: { clusters } });
  expect(await said(judgeCenters, 'unequal', undefined, clusters(3))).toMatch(/no center yet/);
  expect(await said(judgeCenters, 'unequal', undefined, clusters(4))).toBe(true);
  expect(await said(judgeCenters, 'unequal', undefined, clusters(6))).toMatch(/2 centers too many/);

  const noisy = await sceneOf('noise');
  const [low, high] = noisePair(noisy).map((point) => noisy.tree.rho[point]);
  expect(await said(judgeNoise, 'noise', undefined, clusters(4, low))).toMatch(/A is still/);
  expect(await said(judgeNoise, 'noise', undefined, clusters(4, high))).toBe(true);
  expect(await said(judgeNoise, 'noise', undefined, clusters(4, high + 1))).toMatch(/B has become noise/);

  expect(await said(judgeCutoff, 'touching', { density: 'cutoff', cutoff: 0.1 })).toMatch(/larger/);
  expect(await said(judgeCutoff, 'touching', { density: 'cutoff', cutoff: 5 })).toBe(true);
  expect(await said(judgeCutoff, 'touching', { density: 'cutoff', cutoff: 30 })).toMatch(/smaller/);
});
