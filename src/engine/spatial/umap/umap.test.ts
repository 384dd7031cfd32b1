import fc from 'fast-check';
import { afterAll, expect, test, vi } from 'vitest';
import { findPeaks } from '../../../analysis/find-peaks';
import { AUTOMATIC } from '../../../analysis/settings/defaults';
import { principalColumns } from '../../../table/plane';
import { Engine, withEngine } from '../../../workers/engine';
import { checkedPoints } from '../../points';
import { seededRandom } from '../../random';
import { searchOf } from '../search';
import { forcesInScript, forcesInWebAssembly } from './forces';
import { layoutGraph } from './graph';
import { startLayout } from './layout';
import { fuzzyEdges, membershipsOf } from './memberships';
import { Schedule } from './schedule';

const engine = new Engine();
afterAll(() => engine.close());

const graphOf = (points, own = engine) =>
  layoutGraph(points, (work) => own.withIndex(points, (index) => work(searchOf(index))));

async function layOut(points, { projection, forces, slice = Infinity, own } = {}) {
  projection ??= (await principalColumns(points)).map(({ values }) => values);
  const layout = await startLayout(await graphOf(points, own), projection, forces);
  while (layout.advance(slice) < 1);
  return layout.places();
}

const flatGraph = (places, k) =>
  engine.withIndex({ data: Float64Array.from(places), dims: 2 }, (index) => index.neighbours(k));

/** Row i is in group i mod `groups`, and each group lies on an axis of its own. */
function farGroups(count, groups, seed = 4) {
  const { normal } = seededRandom(seed);
  return Array.from({ length: count }, (_, i) =>
    Array.from({ length: groups }, (_, axis) => normal() + (axis === i % groups ? 30 : 0)),
  );
}

test('memberships begin at 1, fall, and add up to log₂(k + 1) in any unit', () => {
  const lists = fc.uniqueArray(fc.integer({ min: 1, max: 1e6 }), { minLength: 3, maxLength: 15 });
  const property = fc.property(lists, fc.constantFrom(1e-140, 1, 1e140), (list, unit) => {
    const distances = Float64Array.from(list, (distance) => distance * unit).sort();
    const memberships = membershipsOf({ k: list.length, distances });
    expect(memberships[0]).toBe(1);
    expect(memberships).toEqual(memberships.toSorted().reverse());
    expect(memberships.reduce((a, b) => a + b)).toBeCloseTo(Math.log2(list.length + 1), 2);
  });
  fc.assert(property, { seed: 1 });
  expect([...membershipsOf({ k: 4, distances: Float64Array.of(0, 0, 0, 0, 0, 2, 2, 3) })]).toEqual([
    ...Array(7).fill(1),
    expect.closeTo(0),
  ]);
});

test('each edge pulls as often as its value says', async () => {
  const { graph, count } = await graphOf(checkedPoints(farGroups(60, 3)));
  const edges = fuzzyEdges(graph, count);
  const schedule = new Schedule(edges, seededRandom(1));
  const [due, shares] = [new Int32Array(2 * schedule.longest), new Float64Array(count * count)];
  for (let epoch = 0; epoch < 400; epoch++) {
    for (let i = schedule.list(epoch, due); i-- > 0;) shares[due[2 * i] * count + due[2 * i + 1]] += 1 / 400;
  }
  for (let point = 0; point < count; point++) {
    for (let i = edges.starts[point]; i < edges.starts[point + 1]; i++)
      shares[point * count + edges.items[i]] -= edges.values[i];
  }
  expect(Math.max(...shares.map(Math.abs))).toBeLessThan(0.035);
});

test('WebAssembly and JavaScript give the same bits, however the work is sliced', async () => {
  const points = checkedPoints(farGroups(70, 4).map((row) => row.map(Math.round)));
  expect(await layOut(points, { forces: forcesInScript, slice: 0 })).toEqual(
    await layOut(points, { forces: forcesInWebAssembly }),
  );
});

test('the number of workers changes nothing', async () => {
  const rows = farGroups(900, 12);
  const [one, three] = await Promise.all(
    [1, 3].map((workers) => withEngine({ workers }, (own) => layOut(checkedPoints(rows), { own }))),
  );
  expect(one).toEqual(three);
});

test('groups that share no edge are parted, even from a projection that shows nothing', async () => {
  const projection = [new Float64Array(600), new Float64Array(600)];
  const { points } = await flatGraph(await layOut(checkedPoints(farGroups(600, 12)), { projection }), 5);
  expect(points.filter((other, entry) => other % 12 !== Math.floor(entry / 5) % 12)).toHaveLength(0);
});

test('a rolled-up sheet keeps far more of its neighbours than under PCA, even beside a wild point', async () => {
  const { uniform } = seededRandom(2);
  const rows = Array.from({ length: 1500 }, () => {
    const turn = 4.5 + 9.5 * uniform();
    return [turn * Math.cos(turn), 40 * uniform(), turn * Math.sin(turn)];
  });
  const points = checkedPoints([...rows, [0, 1e6, 0]]);
  const truth = (await graphOf(points)).graph.points;
  async function kept(places) {
    const flat = (await flatGraph(places, 15)).points;
    const listOf = (entry) => truth.subarray(entry - (entry % 15), entry - (entry % 15) + 15);
    return flat.filter((other, entry) => listOf(entry).includes(other)).length / flat.length;
  }
  const [xs, ys] = (await principalColumns(points)).map(({ values }) => values);
  expect(await kept([...xs].flatMap((x, i) => [x, ys[i]]))).toBeLessThan(0.45);
  expect(await kept(await layOut(points))).toBeGreaterThan(0.7);
});

test('equal rows share a place, and others do not, down to a single distinct row', async () => {
  for (const distinct of [1, 2, 3, 5, 17, 40]) {
    const rows = farGroups(distinct, 3);
    const places = await layOut(checkedPoints(Array.from({ length: 200 }, (_, i) => rows[i % distinct])));
    expect(places.every((value, i) => Math.abs(value) < 100 && value === places[i % (2 * distinct)])).toBe(true);
    expect(new Set(places).size).toBe(2 * distinct);
  }
});

test('a kept graph that lists equal rows apart is laid out too', async () => {
  const rows = farGroups(300, 3);
  const points = checkedPoints([...rows, ...Array.from({ length: 90 }, (_, i) => rows[i % 3])]);
  await engine.withIndex(points, async (index) => searchOf(index).neighbours(15));
  expect((await layoutGraph(points, vi.fn())).count).toBe(390);
  const nearest = (await flatGraph(await layOut(points), 1)).points;
  expect(nearest.filter((other, point) => other % 3 !== point % 3)).toHaveLength(0);
});

test.each([
  ['no options', AUTOMATIC, 0],
  ['no options and equal rows', AUTOMATIC, 50],
  ['many neighbours', { delta: 'links', k: 20 }, 0],
  ['links and equal rows', { delta: 'links' }, 50],
])('after clustering with %s, the layout searches for nothing', async (_, settings, copies) => {
  const rows = farGroups(2500, 40);
  const points = checkedPoints([...rows, ...rows.slice(0, copies)]);
  await findPeaks(engine, points, settings);
  const search = vi.fn();
  const { graph, count } = await layoutGraph(points, search);
  expect(search).not.toHaveBeenCalled();
  const searched = (await graphOf(checkedPoints(rows))).graph;
  expect([count, graph.k]).toEqual([2500, 15]);
  expect(graph.points.every((point, entry) => point === searched.points[entry])).toBe(true);
});

test('the graph of a sample is not taken for that of the points', async () => {
  const points = checkedPoints(farGroups(100, 3));
  const sample = Array.from({ length: 50 }, (_, i) => 2 * i);
  await engine.withIndex(points, async (index) => (await searchOf(index).among(sample)).neighbours(15));
  expect((await graphOf(points)).graph.points).toHaveLength(100 * 15);
});
