import { expect, test } from 'vitest';
import { withEngine } from '../../../workers/engine';
import { seededRandom } from '../../random';
import { searchOf } from '../../spatial/search';
import { runPaced } from '../../steps';
import { hierarchicalTree } from '../hierarchy';
import { FINEST_SAMPLE } from './sizes';
import { valleyHierarchy } from './valley';

const withoutShortcuts = (search) => ({
  ...search,
  lists: undefined,
  distinct: undefined,
  among: async (members) => withoutShortcuts(await search.among(members)),
});

test('a large table with ties and equal rows gets the same tree from lists in the k-d tree’s order as from the graph', async () => {
  const { normal } = seededRandom(1);
  const data = new Float64Array(2 * (FINEST_SAMPLE + 10_000)).map(
    (_, i) => Math.round(400 * normal()) + ((i >> 1) % 3) * 3000,
  );
  const [lean, plain] = await withEngine({}, (engine) =>
    engine.withIndex({ data, dims: 2 }, async (index) => {
      expect((await searchOf(index).distinct()).members.length).toSatisfy((n) => n > FINEST_SAMPLE && n < index.count);
      const under = (search) =>
        runPaced(hierarchicalTree(valleyHierarchy, search, { density: 'knn', k: 3 }), index.pause);
      return [await under(searchOf(index)), await under(withoutShortcuts(searchOf(index)))];
    }),
  );
  expect(lean.cut).toEqual({ ...plain.cut, clusters: 3 });
  for (const field of ['rho', 'delta', 'parent']) {
    expect(
      lean.tree[field].findIndex((value, point) => value !== plain.tree[field][point]),
      field,
    ).toBe(-1);
  }
});
