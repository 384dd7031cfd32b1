import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { dataset, makeRows } from '../../testing/rows';
import { Engine } from '../../workers/engine';
import { checkedPoints } from '../points';
import { distinctOf } from './distinct';
import { searchOf } from './search';

const engines = {
  WebAssembly: new Engine(),
  JavaScript: new Engine({ webAssembly: false }),
  'workers that share no memory': new Engine({ workers: 2, sharedMemory: false }),
};
afterAll(() => Object.values(engines).forEach((engine) => engine.close()));

function graphBySorting(rows, k) {
  const lists = rows.flatMap((row, point) => {
    const gaps = rows.map((other) => other.reduce((sum, x, axis) => sum + (x - row[axis]) * (x - row[axis]), 0));
    const others = [...rows.keys()].filter((other) => other !== point).sort((a, b) => gaps[a] - gaps[b]);
    return others.slice(0, k).map((other) => [other, Math.sqrt(gaps[other])]);
  });
  return { k, points: lists.map(([other]) => other).join(), distances: lists.map(([, distance]) => distance).join() };
}

const asText = ({ k, points, distances }) => ({ k, points: points.join(), distances: distances.join() });

test.each(Object.keys(engines))(
  'the tree finds the neighbours and the equal points that a scan does: %s',
  async (name) => {
    const data = dataset(
      fc.integer({ min: 2, max: name === 'JavaScript' ? 100 : 300 }),
      fc.constantFrom(1, 2, 3, 5, 20),
    );
    const property = fc.asyncProperty(data, fc.constantFrom(1, 4, 8, 16, 63, 128, 300), async (recipe, asked) => {
      const rows = makeRows(recipe);
      const [k, points] = [Math.min(asked, rows.length - 1), checkedPoints(rows)];
      const expected = graphBySorting(rows, k);
      await engines[name].withIndex(points, async (index) => {
        const search = searchOf(index);
        expect(await search.distinct()).toEqual(distinctOf(points));
        expect(asText(await search.neighbours(k))).toEqual(expected);
        const distances = new Float64Array(rows.length * k);
        const lists = await search.lists(k, (point, _, seen, at) =>
          distances.set(seen.subarray(at, at + k), point * k),
        );
        const inRowOrder = new Int32Array(rows.length * k);
        lists.owners.forEach((point, list) =>
          inRowOrder.set(lists.points.subarray(list * k, (list + 1) * k), point * k),
        );
        expect(asText({ k, points: inRowOrder, distances })).toEqual(expected);
      });
    });
    await fc.assert(property, { seed: 1, numRuns: name === 'WebAssembly' ? 60 : 10 });
  },
);
