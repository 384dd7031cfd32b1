/** What each lesson's text says about its picture, checked on the numbers that the step shows. */
import { describe, expect, test, vi } from 'vitest';
import { cloudLevel } from '../../engine/deltas/links/levels';
import { defaultNeighbours } from '../../engine/peaks/neighbourhood';
import { scoreOf } from '../../engine/peaks/ranking';
import { assign } from '../../engine/peaks/selection';
import { adjustedRandIndex } from '../../engine/scores/agreement';
import { loadSample } from '../samples/load';
import { LESSONS } from './curriculum';
import { loadData } from './data';
import { byDensity, chainFrom, clusterOf, kindOf, misplaced, walkFrom } from './facts';
import { landscapeOf } from './landscape';
import { crossing, linksOf, shuffled, typicalDistances } from './neighbour-links';
import { judgeCenters, judgeCutoff, judgeGroups, valleyQuestion } from './questions';
import { computeScene, referenceFor } from './scene';

// The slides' modules listen to the browser as they load.
vi.hoisted(() => {
  vi.stubGlobal('addEventListener', () => {});
  vi.stubGlobal('matchMedia', () => ({ matches: false, addEventListener }));
});

/** A step, counted from 1, as it opens or after a student has changed its settings or selection. */
async function open(lesson, number, settings?, selection?) {
  const step = LESSONS[lesson].steps[number - 1];
  const data = await loadData(step.data);
  return computeScene({ step, data, reference: await referenceFor(data) }, settings, selection);
}

const counting = (cutoff) => ({ density: 'cutoff', cutoff });
const line = (deltaMin) => ({ rhoMin: 0, rule: { deltaMin } });
const falling = (values) => Array.from(values).sort((a, b) => b - a);
const median = (values) => falling(values)[values.length >> 1];
/** The factor by which δ, or γ, falls after so many points. */
const deltaDrop = ({ tree }, count) => falling(tree.delta)[count - 1] / falling(tree.delta)[count];
const gammaDrop = ({ tree }, count) => scoreOf(tree, tree.ranked[count - 1]) / scoreOf(tree, tree.ranked[count]);
const agreement = ({ tree, result }, classes, selection = result.clusters.selection) =>
  adjustedRandIndex(assign(tree, selection).labels, classes);

test('a link of the first release names the same step', () => {
  const titles = {
    density: 'Clusters are hills|Count the neighbours|Every point has a height|Your turn: count',
    parent: 'Density is not enough|The nearest denser point|Every arrow points uphill|Your turn: find the parent',
    graph: 'From the data to the graph|Three kinds of point|Your turn: read the graph',
    centers: 'Choose the centers|Or rank them|Your turn: find every hill',
    labels: 'Cut the tree|Labels flow downhill|Your turn: follow the arrows',
    noise: 'Too sparse to belong|The uncertain fringe|Your turn: clear the background',
    cutoff: 'When d_cut is too small|When d_cut is too large|Smoother densities|Your turn: set the radius',
    path: 'Where the classic method fails|Walk, don’t fly|One peak for each shape|What it costs|Your turn: measure a walk',
    speed: 'The slow way|Skip whole boxes|The race|Your turn: prune',
    playground: 'All of it together',
  };
  for (const [lesson, steps] of Object.entries(titles)) {
    expect(LESSONS[lesson].steps.slice(0, steps.split('|').length).map(({ title }) => title)).toEqual(steps.split('|'));
  }
});

test('Parents: the densest points miss a hill, and a long arrow starts at a sparse point', async () => {
  const scene = await open('parent', 1);
  const { tree, reference, cutoff } = scene;
  expect(
    new Set(
      byDensity(scene)
        .slice(0, 3)
        .map((point) => reference.labels[point]),
    ).size,
  ).toBeLessThan(3);
  const others = scene.points.filter((point) => !reference.centers.includes(point));
  expect(others.some((point) => tree.delta[point] > 2 * cutoff && tree.rho[point] === 1)).toBe(true);
});

test('Decision graph: peaks lie high and to the right, slopes along the bottom, and strays up the left edge', async () => {
  const scene = await open('graph', 2);
  const { rho, delta } = scene.result.analysis.extents;
  const places = (kind) =>
    scene.points
      .filter((point) => kindOf(scene, point) === kind)
      .map((point) => [scene.tree.rho[point] / rho.max, scene.tree.delta[point] / delta.max]);
  for (const [kind, isThere] of Object.entries({
    peak: ([x, y]) => x > 0.4 && y > 0.6,
    slope: ([, y]) => y < 0.2,
    stray: ([x, y]) => x < 0.1 && y > 0.3,
  })) {
    expect(new Set(places(kind).map(isThere)), kind).toEqual(new Set([true]));
  }
});

test('Centers: a wide band and a drop in γ set six peaks apart, and one line solves the exercise', async () => {
  const scene = await open('centers', 1);
  expect(deltaDrop(scene, 6)).toBeGreaterThan(2);
  expect(gammaDrop(scene, 6)).toBeGreaterThan(4);
  const solved = await open('centers', 3, undefined, line(11));
  expect(judgeCenters(solved).right).toBe(true);
  const ofCenters = falling(Array.from(solved.reference.centers, (center) => solved.tree.rho[center]));
  expect(ofCenters.at(-1)).toBeLessThan(ofCenters[0] / 4);
});

describe('Noise', () => {
  test('every point has a center, and some ρmin greys the background and spares the hills', async () => {
    const all = await open('noise', 1);
    expect(all.result.clusters.noise).toBe(0);
    const scene = await open('noise', 1, undefined, { rhoMin: 15, rule: { clusters: 4 } });
    const fromCenter = (point) =>
      Math.min(...Array.from(all.reference.centers, (center) => all.distance(point, center)));
    for (const point of scene.points) {
      const isNoise = clusterOf(scene, point) < 0;
      if (fromCenter(point) > 18 || fromCenter(point) < 4) expect(isNoise).toBe(fromCenter(point) > 18);
      if (!isNoise) expect(chainFrom(scene, point)).toEqual(chainFrom(all, point));
    }
  });

  test('the halo is what lies below the densest pair across a border', async () => {
    const scene = await open('noise', 2);
    const { points, tree, cutoff, distance } = scene;
    const labels = points.map((point) => clusterOf(scene, point));
    const passes = Array.from(scene.result.clusters.centers, () => 0);
    for (const a of points) {
      for (const b of points.filter((b) => labels[a] !== labels[b] && distance(a, b) <= cutoff)) {
        passes[labels[a]] = Math.max(passes[labels[a]], (tree.rho[a] + tree.rho[b]) / 2);
      }
    }
    expect([...scene.halo]).toEqual(points.map((point) => Number(tree.rho[point] < passes[labels[point]])));
  });
});

describe('Radius', () => {
  test('a tiny disc gives stripes and misplaces points while the peaks still show, and a tinier one loses them', async () => {
    const scene = await open('cutoff', 1);
    expect(new Set(scene.tree.rho).size).toBeLessThan(8);
    expect(deltaDrop(scene, 7)).toBeGreaterThan(1.5);
    expect(misplaced(scene)).toBeGreaterThan(50);
    const tinier = await open('cutoff', 1, counting(0.2));
    expect(Math.max(deltaDrop(tinier, 7), gammaDrop(tinier, 7))).toBeLessThan(1.5);
  });

  test('a huge disc leaves one hill in the middle, and one of 2% brings back seven', async () => {
    const { tree, data, points } = await open('cutoff', 2);
    const [x, y] = data.points.data.subarray(2 * tree.ranked[0]);
    expect(Math.hypot(x - 50, y - 50)).toBeLessThan(10);
    expect(falling(tree.delta)[1]).toBeLessThan(8);
    expect(defaultNeighbours(points.length) / points.length).toBe(0.02);
    const mended = await open('cutoff', 2, counting(4.4));
    expect(mended.result.analysis.neighbours / points.length).toBeCloseTo(0.02, 2);
    expect([judgeCutoff(mended).right, deltaDrop(mended, 7) > 1.5]).toEqual([true, true]);
  });

  test('the Gaussian density has next to no ties, and the exercise starts unsolved', async () => {
    const { tree, points } = await open('cutoff', 3);
    expect(new Set(tree.rho).size).toBeGreaterThan(0.99 * points.length);
    expect(judgeCutoff(await open('cutoff', 4)).right).toBe(false);
  });
});

describe('Path δ', () => {
  const ringsOf = ({
    points,
    data: {
      points: { data },
    },
  }) =>
    Int32Array.from(points, (point) =>
      Math.round(Math.hypot(data[2 * point] - 50, data[2 * point + 1] - 50) / 22 - 0.1),
    );

  test('in a straight line, long arrows often cross a gap, and no number of centers gives the rings', async () => {
    const scene = await open('path', 1);
    const { tree, cutoff } = scene;
    const rings = ringsOf(scene);
    const long = scene.points.filter((point) => tree.parent[point] >= 0 && tree.delta[point] > 2 * cutoff);
    expect(long.filter((point) => rings[point] !== rings[tree.parent[point]]).length).toBeGreaterThan(long.length / 4);
    for (let clusters = 1; clusters <= 12; clusters++) {
      expect(agreement(scene, rings, { rhoMin: 0, rule: { clusters } })).toBeLessThan(0.8);
    }
  });

  test('along the data only the densest point of a ring jumps, and the clusters are the rings', async () => {
    const scene = await open('path', 2);
    const rings = ringsOf(scene);
    const jumpers = scene.points.filter((point) =>
      walkFrom(scene, point).some(({ from, to }) => rings[from] !== rings[to]),
    );
    const tops = [1, 2].map((ring) => byDensity(scene).find((point) => rings[point] === ring));
    expect(new Set(jumpers)).toEqual(new Set(tops));
    const ringed = scene.step.point(scene);
    expect(scene.tree.delta[ringed]).toBeLessThan(scene.reference.tree.delta[ringed] / 5);
    const mended = await open('path', 3);
    expect(deltaDrop(mended, 3)).toBeGreaterThan(2);
    expect(agreement(mended, rings)).toBe(1);
  });

  test('where clusters touch, the drop in γ goes, and a straight line brings it back', async () => {
    const scene = await open('path', 4);
    for (let count = 2; count < 15; count++) expect(gammaDrop(scene, count)).toBeLessThan(1.2);
    expect(gammaDrop(await open('path', 4, counting(scene.cutoff)), 7)).toBeGreaterThan(4);
  });
});

describe('Valleys', () => {
  test('no δmin gives the three hills, and the line that parts the narrow ones cuts up the wide one', async () => {
    const scene = await open('valley', 1);
    const { tree, data, points } = scene;
    const peak = scene.step.point(scene);
    const above = points.filter((point) => tree.delta[point] > tree.delta[peak]);
    expect(data.classes[peak] + data.classes[tree.ranked[0]]).toBe(3);
    expect(above.filter((point) => data.classes[point] === 0).length).toBeGreaterThan(10);
    expect(above.filter((point) => tree.rho[point] > tree.rho[peak])).toEqual([tree.ranked[0]]);
    const hillsAt = (deltaMin) => Array.from(assign(tree, line(deltaMin)).centers, (center) => data.classes[center]);
    expect(new Set(hillsAt(falling(tree.delta)[2])).size).toBe(2);
    expect(new Set(hillsAt(tree.delta[peak])).size).toBe(3);
  });

  test('a peak is an island down to its saddle, and no lower', async () => {
    const scene = await open('valley', 2);
    const { rho } = scene.tree;
    const { valleys, valleyOf, islandOf } = landscapeOf(scene);
    expect(valleys.length).toBeGreaterThan(3);
    for (const valley of valleys) {
      const { peak, saddle } = valley;
      const meetsDenser = (level) => [...islandOf(peak, level)].some((point) => rho[point] > rho[peak]);
      expect([meetsDenser(rho[saddle]), meetsDenser(rho[saddle] * (1 - 1e-9))]).toEqual([false, true]);
      expect(valleyOf(peak)).toBe(valley);
    }
  });

  test('δ by valleys puts above 1 just the peaks that the flood shows most prominent, in the same order', async () => {
    const scene = await open('valley', 3);
    const prominent = landscapeOf(scene).valleys.sort((a, b) => b.ratio - a.ratio);
    expect([...scene.tree.ranked.subarray(1, 3)]).toEqual(prominent.slice(0, 2).map(({ peak }) => peak));
    expect(scene.result.clusters.centers).toHaveLength(3);
    expect(agreement(scene, scene.data.classes)).toBeGreaterThan(0.95);
    expect(median(scene.tree.delta)).toBe(0);
    expect(valleyQuestion(await open('valley', 4)).point).toBe(scene.tree.ranked[1]);
  });
});

describe('Links', () => {
  test('in 26 columns the nearest neighbour is half as far as any point, and peaks sink into the crowd', async () => {
    const scene = await open('links', 1);
    const { nearest, any } = typicalDistances(scene);
    expect(scene.data.space.dims).toBe(26);
    expect(any / nearest).toBeLessThan(2.2);
    expect(falling(scene.tree.delta).at(-1)).toBeGreaterThan(falling(scene.tree.delta)[1] / 4);
    expect(Math.max(deltaDrop(scene, 4), gammaDrop(scene, 4))).toBeLessThan(1.1);
    for (const rule of [{ clusters: 4 }, { deltaMin: falling(scene.tree.delta)[3] }]) {
      expect(agreement(scene, scene.data.classes, { rhoMin: 0, rule })).toBeLessThan(0.7);
    }
  });

  test('most links stay in their group, and shuffled ones do not', async () => {
    const scene = await open('links', 2);
    const links = linksOf(scene);
    expect(links).toHaveLength(15 * scene.points.length);
    expect(crossing(scene, links).length / links.length).toBeLessThan(0.2);
    expect(crossing(scene, shuffled(links)).length / links.length).toBeCloseTo(3 / 4, 1);
  });

  test('δ by links lifts four peaks above what a cloud gives, and they are the languages', async () => {
    const scene = await open('links', 3);
    expect(cloudLevel(15)).toBeCloseTo(2, 0);
    expect(scene.tree.delta.filter((delta) => delta > 2)).toHaveLength(4);
    expect(deltaDrop(scene, 4)).toBeGreaterThan(2);
    expect(agreement(scene, scene.data.classes)).toBeGreaterThan(0.8);
  });

  test('a line finds the ten languages by links, while distance leaves next to no room for one', async () => {
    const direct = await open('links', 4);
    expect(deltaDrop(direct, 10)).toBeLessThan(1.05);
    expect(judgeGroups(direct).feedback).toMatch(/Try δ by links/);
    const byLinks = async (deltaMin) =>
      judgeGroups(await open('links', 4, { density: 'knn', k: 15, delta: 'links' }, line(deltaMin)));
    expect((await byLinks(1.5)).right).toBe(true);
    expect((await byLinks(30)).feedback).toMatch(/Lower δmin/);
  });
});

test.each(['penguins', 'earthquakes', 'languages'])(
  'the real sample %s has clusters in the lessons',
  async (sample) => {
    const data = await loadData({ sample });
    const { labels, centers } = await referenceFor(data);
    const sizes = Array.from(centers, (_, cluster) => labels.filter((label) => label === cluster).length);
    expect(Math.max(...sizes)).toBeLessThan(0.7 * labels.length);
  },
);

test('in the plane, the penguins’ clusters are their species', async () => {
  const table = await loadSample('penguins');
  const rows = Array.from({ length: table.rowCount }, (_, row) => table.cells(row));
  const species = rows.filter(([, , length]) => length !== '').map(([name]) => name);
  const { labels } = await referenceFor(await loadData({ sample: 'penguins' }));
  expect(
    adjustedRandIndex(
      labels,
      Int32Array.from(species, (name) => species.indexOf(name)),
    ),
  ).toBeGreaterThan(0.7);
});
