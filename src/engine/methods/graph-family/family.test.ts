import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { underMetric } from '../../metric';
import { propagate } from './dnp';
import { GRAPH_FAMILY } from './entries';
import { symmetricEdges } from './graphs';
import { intrinsicDimension } from './resolution';
import { runMethod } from '../registry';
import { checkedPoints } from '../../points';
import { seededRandom } from '../../random';
import { adjustedRandIndex } from '../../scores/agreement';
import { UnionFind } from '../../union-find';
import { withNoiseColumn } from '../../../testing/graph-figures';
import { dataset, makeRows } from '../../../testing/rows';
import { Engine } from '../../../workers/engine';

const engine = new Engine({});
afterAll(() => engine.close());

const spaceOf = (rows) => (Array.isArray(rows) ? checkedPoints(rows) : rows);
const run = (name, rows, values = {}, options = {}) =>
  engine.withIndex(spaceOf(rows), (index) => runMethod(name, index, values, options));
const expectSamePartition = (a, b) => expect(adjustedRandIndex(a, b)).toBe(1);

const someDims = fc.constantFrom(1, 2, 3, 6);
const awkward = dataset(fc.integer({ min: 2, max: 250 }), someDims).map(makeRows);
const withoutTies = dataset(fc.integer({ min: 2, max: 250 }), someDims).map((recipe) =>
  makeRows({ ...recipe, shape: recipe.seed % 2 ? 'blobs' : 'uniform', copies: 0 }),
);
const forAll = (sets, check) =>
  fc.assert(
    fc.asyncProperty(sets, fc.constantFrom(1, 2, 4, 9, 30), (rows, k) => check(rows, Math.min(k, rows.length - 1))),
    { seed: 1, numRuns: 40 },
  );

/** Each point's k nearest others, by sorting. */
function listsOf(rows, k) {
  const gap = (i, j) => rows[i].reduce((sum, x, axis) => sum + (x - rows[j][axis]) ** 2, 0);
  const byDistance = rows.map((_, i) =>
    [...rows.keys()].filter((j) => j !== i).sort((a, b) => gap(i, a) - gap(i, b) || a - b),
  );
  const lists = byDistance.map((others) => others.slice(0, k));
  const listers = rows.map((_, i) => [...rows.keys()].filter((j) => lists[j].includes(i)));
  return { byDistance, lists, listers, distance: (i, j) => Math.sqrt(gap(i, j)) };
}

function componentsOf(lists, isKept = (_i, _j) => true) {
  const sets = new UnionFind(lists.length);
  lists.forEach((list, i) => list.forEach((j) => isKept(i, j) && sets.union(i, j)));
  return lists.map((_, i) => sets.find(i));
}

function twoBlobs(count, dims, apartOn) {
  const { normal } = seededRandom(count + dims);
  const truth = Array.from({ length: count }, (_, i) => i % 2);
  const rows = truth.map((blob) => Array.from({ length: dims }, (_, axis) => normal() + 40 * blob * +(axis < apartOn)));
  return { rows, truth };
}

describe.each(GRAPH_FAMILY.map(({ name }) => name))('%s', (name) => {
  test('separates two far-apart blobs by default', async () => {
    for (const dims of [2, 3, 10]) {
      for (const [count, apartOn] of [
        [40, dims],
        [200, 1],
        [600, dims],
        [3000, 1],
      ]) {
        const { rows, truth } = twoBlobs(count, dims, apartOn);
        expectSamePartition((await run(name, rows)).labels, truth);
      }
    }
  });

  test('labels every one of 1, 2 or 9 points, and keeps equal points in one cluster', async () => {
    for (const dims of [1, 5]) {
      for (const count of [1, 2, 9, 300]) {
        const rows = makeRows({ shape: 'uniform', count, dims, copies: count > 9 ? 0.9 : 0, seed: 1 });
        const { labels, values } = await run(name, rows);
        expect(labels.filter((label) => label >= 0)).toHaveLength(count);
        expect((await run(name, rows, values)).labels).toEqual(labels);
        expect((await run(name, Array(count).fill(rows[0]))).clusters).toBe(1);
      }
    }
  });

  test('refuses a k that is not below the number of points', async () => {
    await expect(run(name, [[0], [1], [3]], { k: 3 })).rejects.toThrow('k must be below the 3 points, not 3.');
  });

  test('stops at a pause that finds it cancelled', async () => {
    const pause = () => Promise.reject(new Error('Cancelled.'));
    const work = (index) => runMethod(name, { ...index, pause }, { k: 10 });
    await expect(engine.withIndex(spaceOf(twoBlobs(3000, 2, 2).rows), work)).rejects.toThrow('Cancelled.');
  });

  test('reports progress that never falls', async () => {
    const progress = [];
    await run(name, twoBlobs(3000, 2, 2).rows, {}, { onProgress: (done) => progress.push(done) });
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress.at(-1)).toBeGreaterThan(0.7);
    expect(progress.at(-1)).toBeLessThanOrEqual(1);
  });
});

test.each(['ping', 'dnp', 'dbscanr'])('%s gives the same clusters from a matrix of distances', (name) =>
  forAll(withoutTies, async (rows, k) => {
    const { distance } = listsOf(rows, k);
    const matrix = Float64Array.from(rows.flatMap((_, i) => rows.map((_, j) => distance(i, j))));
    expect(await run(name, { count: rows.length, matrix }, { k })).toEqual(await run(name, rows, { k }));
  }),
);

test.each(['ping', 'dnp'])('%s on the CEOs graph finds the blobs, and says whether it approximated', async (name) => {
  const { rows, truth } = twoBlobs(1000, 16, 8);
  const { labels, notes } = await run(name, rows, { graph: 'ceos' });
  expectSamePartition(labels, truth);
  expect(notes).toEqual(['The neighbours are approximate.']);
  expect((await run(name, twoBlobs(50, 2, 2).rows, { graph: 'ceos' })).notes[0]).toMatch(/are exact/);
});

describe('ping', () => {
  test.each(['equal', 'inverse'])('with %s weights, every cluster is connected in the symmetric graph', (weights) =>
    forAll(awkward, async (rows, k) => {
      const { labels } = await run('ping', rows, { k, weights, resolution: 1 });
      expectSamePartition(
        labels,
        componentsOf(listsOf(rows, k).lists, (i, j) => labels[i] === labels[j]),
      );
    }),
  );

  test('inverse weights cut a chain at its longest link', async () => {
    const chain = [0, 1, 2.1, 3.3, 4.6, 30, 31.3, 32.5].map((x) => [x]);
    const { labels } = await run('ping', chain, { k: 7, weights: 'inverse', resolution: 1 });
    expect([...labels]).toEqual([0, 0, 0, 0, 0, 1, 1, 1]);
    expect((await run('ping', chain, { k: 7, resolution: 1 })).clusters).toBe(1);
  });

  test('the default resolution rests on the dimensions that the points spread in, not on their columns', async () => {
    const flat = makeRows({ shape: 'uniform', count: 3000, dims: 3, copies: 0, seed: 1 });
    const points = checkedPoints(flat.map(([x, y, z]) => [x, y, z, x + y, y - z, 30]));
    expect(await engine.withIndex(points, intrinsicDimension)).toBeCloseTo(3, 0);
    expect(await engine.withIndex(underMetric(points, 'cosine'), intrinsicDimension)).toBeCloseTo(3, 0);
  });
});

describe('dnp', () => {
  /** The paper's Algorithm 2, with a sorted list for its queue. */
  function plainDnp(rows, k, c, edges) {
    const { lists, listers, distance } = listsOf(rows, k);
    const radii = lists.map((list, i) => distance(i, list[Math.max(1, Math.round(k / c)) - 1]));
    const [labels, reach, queue] = [rows.map(() => -1), rows.map(() => Infinity), []];
    let clusters = 0;
    function expand(p) {
      for (const x of edges === 'nearest' ? lists[p] : [...lists[p], ...listers[p]]) {
        if (labels[x] >= 0 || distance(p, x) >= reach[x]) continue;
        reach[x] = distance(p, x);
        queue.push({ x, p, key: reach[x] + radii[x] });
      }
    }
    for (const q of [...rows.keys()].sort((a, b) => radii[a] - radii[b] || a - b)) {
      if (labels[q] >= 0) continue;
      labels[q] = clusters++;
      expand(q);
      while (queue.length > 0) {
        const { x, p } = queue.sort((a, b) => b.key - a.key || b.x - a.x).pop();
        if (labels[x] >= 0) continue;
        labels[x] = lists[x].some((other) => labels[other] === labels[p]) ? labels[p] : clusters++;
        expand(x);
      }
    }
    return labels;
  }

  test.each([
    [1, 'nearest'],
    [3, 'nearest'],
    [1, 'symmetric'],
  ])('with c = %d and %s edges equals the plain algorithm, and no cluster spans two components', (c, edges) =>
    forAll(awkward, async (rows, k) => {
      const { labels, clusters } = await run('dnp', rows, { k, c, edges });
      expectSamePartition(labels, plainDnp(rows, k, c, edges));
      const components = componentsOf(listsOf(rows, k).lists);
      expect(new Set(components.map((component, i) => `${component} ${labels[i]}`)).size).toBe(clusters);
    }),
  );

  test('splits six points on a line at their gap', async () => {
    const { labels } = await run(
      'dnp',
      { data: Float64Array.of(0, 1, 3, 10, 11.5, 14), dims: 1 },
      { k: 2, edges: 'nearest' },
    );
    expect([...labels]).toEqual([0, 0, 0, 1, 1, 1]);
  });

  test('gives the components if every edge also supports, and one cluster for k = n − 1', () =>
    forAll(awkward, async (rows, k) => {
      const labels = await engine.withIndex(checkedPoints(rows), async (index) => {
        const context = { index, onProgress() {} };
        const edges = await symmetricEdges(await index.neighbours(k), context);
        return propagate(context, edges, edges, new Float64Array(rows.length));
      });
      expectSamePartition(labels, componentsOf(listsOf(rows, k).lists));
      expect((await run('dnp', rows, { k: rows.length - 1, edges: 'nearest' })).clusters).toBe(1);
    }));

  test('without ties, the order of the rows and their scale do not matter', () =>
    forAll(withoutTies, async (rows, k) => {
      const changed = rows.map((row) => row.map((x) => 4 * x)).reverse();
      expectSamePartition((await run('dnp', changed, { k })).labels.reverse(), (await run('dnp', rows, { k })).labels);
    }));
});

describe('dbscanr', () => {
  function plainDbscanr(rows, k) {
    const { byDistance, lists, listers } = listsOf(rows, k);
    const core = listers.map((list) => +(list.length >= k));
    const unused = new Set(
      [...rows.keys()].filter((i) => core[i]).sort((a, b) => listers[b].length - listers[a].length),
    );
    const labels = rows.map(() => -1);
    for (const seed of unused) {
      const group = new Set([seed]);
      for (const member of group)
        for (const other of [member, ...listers[member]]) if (unused.delete(other)) group.add(other);
      for (const other of [...group].flatMap((member) => lists[member])) if (!core[other]) group.add(other);
      if (group.size >= k) for (const member of group) labels[member] = seed;
    }
    const nearestKept = (i) => byDistance[i].find((other) => core[other] && labels[other] >= 0);
    return { core, labels: labels.map((label, i) => (label >= 0 ? label : (labels[nearestKept(i)] ?? 0))) };
  }

  test('equals the plain algorithm, always has a core, and gives one cluster for k = n − 1', () =>
    forAll(awkward, async (rows, k) => {
      const [{ labels, core }, plain] = [await run('dbscanr', rows, { k }), plainDbscanr(rows, k)];
      expect([...core]).toEqual(plain.core);
      expect(core).toContain(1);
      expect(labels).not.toContain(-1);
      expectSamePartition(labels, plain.labels);
      expect((await run('dbscanr', rows, { k: rows.length - 1 })).clusters).toBe(1);
    }));

  test('stops at a given number of clusters, and gives the rest to the nearest', async () => {
    const rows = makeRows({ shape: 'blobs', count: 300, dims: 3, copies: 0, seed: 1 });
    const [all, two] = [await run('dbscanr', rows), await run('dbscanr', rows, { clusters: 2 })];
    expect([all.clusters, two.clusters]).toEqual([3, 2]);
    expect(new Set(all.labels.map((label, i) => 3 * label + two.labels[i])).size).toBeLessThanOrEqual(4);
    expect(two.labels).not.toContain(-1);
  });

  test('without ties, the cores stay when the points are reordered, turned, moved and scaled', () =>
    forAll(withoutTies, async (rows, k) => {
      const changed = rows.map(([x, y = 0, ...rest]) => [3 * x - 4 * y + 7, 4 * x + 3 * y, ...rest.map((z) => 5 * z)]);
      expect((await run('dbscanr', changed.reverse(), { k })).core.reverse()).toEqual(
        (await run('dbscanr', rows, { k })).core,
      );
    }));
});

describe('w-dbscanr', () => {
  test('equals dbscanr in one column, and where the weights come out equal', () =>
    forAll(awkward, async (rows, k) => {
      for (const made of [rows.map(([x]) => [x]), rows.map(([x]) => [x, x])]) {
        expect((await run('w-dbscanr', made, { k })).labels).toEqual((await run('dbscanr', made, { k })).labels);
      }
    }));

  test('mutes a noise column that hides a circle of blobs from dbscanr, and names it', async () => {
    const { normal } = seededRandom(2);
    const truth = Array.from({ length: 600 }, (_, i) => i % 15);
    const blobs = truth.map((blob) =>
      [Math.cos, Math.sin].map((f) => f((2 * Math.PI * blob) / 15) / 2 + normal() / 50),
    );
    const noisy = withNoiseColumn(checkedPoints(blobs), 1);
    const { labels, notes } = await run('w-dbscanr', noisy);
    expect(adjustedRandIndex((await run('dbscanr', noisy)).labels, truth)).toBeLessThan(0.2);
    expectSamePartition(labels, truth);
    expect(notes[0]).toBe('Muted as noise: column 3 of those chosen.');
  });
});
