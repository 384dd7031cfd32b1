import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../random';
import { adjustedRandIndex } from '../scores/agreement';
import { runNow } from '../steps';
import { UnionFind } from '../union-find';
import { leiden } from './leiden';

/** The communities after each pass, for edges given once as [from, to, weight]. */
function passesOn(count, edges, resolution = 1, seed = 1) {
  const lists = Array.from({ length: count }, () => []);
  for (const [a, b, weight] of edges) {
    lists[a].push([b, weight]);
    lists[b].push([a, weight]);
  }
  const graph = {
    starts: Int32Array.from({ length: count + 1 }, (_, node) => lists.slice(0, node).flat().length),
    items: Int32Array.from(lists.flat(), ([other]) => other),
    values: Float64Array.from(lists.flat(), ([, weight]) => weight),
  };
  const passes = [];
  const onPass = (labels) => passes.push(labels);
  runNow(leiden(graph, { resolution, random: seededRandom(seed), mostPasses: Infinity, onPass }));
  return passes;
}

function modularity(edges, labels, resolution) {
  const degrees = new Float64Array(labels.length + 1);
  let [inside, total] = [0, 0];
  for (const [a, b, weight] of edges) {
    degrees[labels[a]] += weight;
    degrees[labels[b]] += weight;
    total += weight;
    if (labels[a] === labels[b]) inside += weight;
  }
  return inside / total - resolution * degrees.reduce((sum, degree) => sum + (degree / (2 * total)) ** 2, 0);
}

const graphs = fc
  .tuple(fc.integer({ min: 2, max: 120 }), fc.constantFrom(1, 2, 5), fc.nat())
  .map(([count, each, seed]) => {
    const { uniform } = seededRandom(seed);
    const edges = Array.from({ length: count * each }, () => {
      const from = Math.floor(uniform() * count);
      const to = (from + 1 + Math.floor(uniform() ** 3 * (count - 1))) % count;
      return [from, to, seed % 2 ? 1 : 0.1 + uniform()];
    });
    return { count, edges };
  });
const forAnyGraph = (check) =>
  fc.assert(fc.property(graphs, fc.constantFrom(0.05, 1, 4), check), { seed: 1, numRuns: 100 });

test('communities are connected, modularity never falls, and a seed repeats the result', () =>
  forAnyGraph(({ count, edges }, resolution) => {
    const passes = passesOn(count, edges, resolution);
    let last = -Infinity;
    for (const labels of passes) {
      const sets = new UnionFind(count);
      for (const [a, b] of edges) if (labels[a] === labels[b]) sets.union(a, b);
      expect(new Set(labels.map((_, node) => sets.find(node))).size).toBe(new Set(labels).size);
      expect(modularity(edges, labels, resolution)).toBeGreaterThan(last - 1e-12);
      last = modularity(edges, labels, resolution);
    }
    expect(passesOn(count, edges, resolution)).toEqual(passes);
  }));

test('in the end nothing is gained by moving a node or joining two communities', () =>
  forAnyGraph(({ count, edges }, resolution) => {
    const labels = passesOn(count, edges, resolution).at(-1);
    const changes = edges.flatMap(([a, b]) => [
      labels.with(a, labels[b]),
      labels.with(a, count),
      labels.map((label) => (label === labels[a] ? labels[b] : label)),
    ]);
    const best = Math.max(...changes.map((changed) => modularity(edges, changed, resolution)));
    expect(best).toBeLessThan(modularity(edges, labels, resolution) + 1e-4);
  }));

test('finds the cliques of a ring of cliques, and joins them at a low resolution', () => {
  const cliqueOf = Array.from({ length: 48 }, (_, node) => Math.floor(node / 6));
  const edges = cliqueOf.flatMap((clique, a) =>
    cliqueOf.flatMap((other, b) =>
      (a < b && clique === other) || (a % 6 === 5 && b === (a + 1) % 48) ? [[a, b, 1]] : [],
    ),
  );
  expect(adjustedRandIndex(passesOn(48, edges).at(-1), cliqueOf)).toBe(1);
  expect(new Set(passesOn(48, edges, 0.001).at(-1)).size).toBe(1);
});
