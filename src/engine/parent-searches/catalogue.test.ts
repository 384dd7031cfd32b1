import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dataset, makeRows } from '../../testing/rows';
import { Engine } from '../../workers/engine';
import { referenceTree } from '../peaks/reference';
import { checkedPoints } from '../points';
import { PARENT_SEARCHES, SEARCH_IDS } from './catalogue';
import { RankedPoints } from './search';
import { findPeaks } from '../../analysis/find-peaks';

function run(id, points, rho, watched) {
  const ranked = new RankedPoints(points, rho, watched);
  return { ranked, parent: ranked.toRows(PARENT_SEARCHES[id].run(ranked)) };
}

test('every search, the engine and the definition give identical parents, with ties and duplicates', async () => {
  const engine = new Engine({});
  const sets = dataset(
    fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 13, max: 400 })),
    fc.integer({ min: 1, max: 4 }),
  );
  const settings = fc.constantFrom(
    { density: 'cutoff', cutoff: 1 },
    { density: 'cutoff', cutoff: 1e-9 },
    { cutoff: 2 },
    { density: 'knn' },
  );
  await fc.assert(
    fc.asyncProperty(sets, settings, async (recipe, asked) => {
      const rows = makeRows(recipe);
      const points = checkedPoints(rows);
      const { tree } = await findPeaks(engine, points, asked);
      const { parent } = referenceTree(rows, tree.rho);
      expect(tree.parent).toEqual(parent);
      for (const id of SEARCH_IDS) expect(run(id, points, tree.rho).parent, id).toEqual(parent);
    }),
    { seed: 6, numRuns: 200 },
  );
});

const cloud = (count) => checkedPoints(makeRows({ shape: 'uniform', count, dims: 2, copies: 0, seed: 1 }));
const anyRho = (count) => Float64Array.from({ length: count }, (_, i) => (i * 7919) % 1009);

test('brute force counts every pair once, and the others far fewer', () => {
  const distances = (id) => run(id, cloud(2000), anyRho(2000)).ranked.distances;
  expect(distances('brute')).toBe((2000 * 1999) / 2);
  for (const id of SEARCH_IDS.slice(1)) expect(distances(id), id).toBeLessThan(distances('brute') / 4);
});

test.each(SEARCH_IDS)('%s records the moves of a watched query, which reach its parent', (id) => {
  const { ranked, parent } = run(id, cloud(300), anyRho(300), 40);
  const measured = ranked.moves.filter(({ kind }) => kind === 'measure').map(({ point }) => ranked.rows[point]);
  expect(measured).toContain(parent[40]);
  expect(measured.length).toBeLessThan(300);
});
