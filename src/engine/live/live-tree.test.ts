import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dataset, makeRows } from '../../testing/rows';
import { referenceRho, referenceTree } from '../peaks/reference';
import { checkedPoints } from '../points';
import { seededRandom } from '../random';
import { DynamicTree } from './dynamic-tree';
import { LiveTree } from './live-tree';
import { Slots } from './slots';

const bytesOf = ({ rho, delta, parent }) =>
  Buffer.concat([rho, delta, parent].map(({ buffer }) => Buffer.from(buffer)));

describe('cutoff density', () => {
  test('equals brute force after every insertion, removal and move, down to empty and back', () => {
    const recipes = dataset(fc.integer({ min: 20, max: 130 }), fc.integer({ min: 1, max: 4 }));
    fc.assert(
      fc.property(recipes, fc.constantFrom(0.1, 0.5, 1, 2, 5, 1e3), (recipe, cutoff) => {
        const settings = { density: 'cutoff', cutoff, delta: 'direct' };
        const pool = makeRows(recipe);
        const { uniform } = seededRandom(recipe.seed);
        const any = (items) => Math.floor(uniform() * items.length);
        const rows = pool.slice(0, 1 + any(pool));
        const ids = [...rows.keys()];
        let expected = referenceTree(rows, referenceRho(rows, settings));
        const live = new LiveTree(checkedPoints(rows), settings, { tree: expected });

        function edit(insertShare) {
          const [kind, row] = [uniform(), pool[any(pool)]];
          const victim = [any(rows), 0, expected.parent.indexOf(-1)][Math.floor(uniform() * 3)];
          if (rows.length === 0 || kind < insertShare) {
            ids.push(live.insert(row));
            rows.push(row);
          } else if (kind > 0.85) {
            live.move(ids[victim], (rows[victim] = row));
          } else {
            live.remove(ids.splice(victim, 1)[0]);
            rows.splice(victim, 1);
          }
          expected = referenceTree(rows, referenceRho(rows, settings));
          if (!bytesOf(live.snapshot().tree).equals(bytesOf(expected))) expect(live.snapshot().tree).toEqual(expected);
        }
        for (let step = 0; step < 50; step++) edit(0.55);
        while (rows.length > 0) edit(0);
        expect(live.snapshot().tree.rho).toHaveLength(0);
        for (let step = 0; step < 70; step++) edit(0.75);
      }),
      { seed: 6, numRuns: 60 },
    );
  });

  test('a tie between two parents is settled anew when only one of them gets denser', () => {
    const settings = { density: 'cutoff', cutoff: 1, delta: 'direct' };
    const rows = [[-10], [-10], [10], [10], [0]];
    const live = new LiveTree(checkedPoints(rows), settings, {
      tree: referenceTree(rows, referenceRho(rows, settings)),
    });
    expect(live.snapshot().tree.parent[4]).toBe(0);
    const id = live.insert([11]);
    expect(live.snapshot().tree.parent[4]).toBe(2);
    live.remove(id);
    expect(live.snapshot().tree.parent[4]).toBe(0);
  });
});

test.each([
  ['sorted', (i) => i],
  ['equal', () => 1],
])('a window that slides over %s points keeps the tree shallow', (_, coordinate) => {
  const slots = new Slots({ data: new Float64Array(0), dims: 1 });
  const tree = new DynamicTree(slots);
  for (let i = 0; i < 20_000; i++) {
    const slot = slots.append();
    slots.data[slot] = coordinate(i);
    tree.add(slot);
    if (i >= 4096) tree.delete(i - 4096);
  }
  const depthOf = (node) => (node.left ? 1 + Math.max(depthOf(node.left), depthOf(node.right)) : 0);
  expect(tree.root.size).toBe(4096);
  expect(depthOf(tree.root)).toBeLessThanOrEqual(Math.ceil(Math.log(4096 / 16) / Math.log(4 / 3)));
  tree.compact();
  expect([slots.length, slots.ids[0]]).toEqual([4096, 20_000 - 4096]);
});
