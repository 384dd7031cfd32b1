import { expect, test } from 'vitest';
import { referenceRho, referenceTree } from '../../../engine/peaks/reference';
import { seededRandom } from '../../../engine/random';
import { makeRows } from '../../../testing/rows';
import { Follower } from './follower';

test('every state gets its exact tree: by edits after a stroke, and anew after undo or a new d_cut', async () => {
  const { uniform } = seededRandom(3);
  const pool = makeRows({ shape: 'tenths', count: 200, dims: 2, copies: 0.1, seed: 1 });
  const any = (items) => items[Math.floor(uniform() * items.length)];
  const follower = new Follower();
  const history = [{ points: [], cutoff: 0.5 }];
  const ways = { edited: 0, anew: 0 };
  let nextKey = 0;
  for (let step = 0; step < 200; step++) {
    const { points, cutoff } = history.at(-1);
    const kind = uniform();
    const stroke = [
      ...points.filter(() => uniform() > 0.05).map(([key, row]) => [key, uniform() < 0.05 ? any(pool) : row]),
      ...Array.from({ length: uniform() * 12 }, () => [nextKey++, any(pool)]),
    ];
    const state =
      kind < 0.1 ? any(history) : kind < 0.15 ? { points, cutoff: any([0.3, 1]) } : { points: stroke, cutoff };
    history.push(state);

    const rows = state.points.map(([, row]) => row);
    const settings = { density: 'cutoff', cutoff: state.cutoff };
    const keys = Float64Array.from(state.points, ([key]) => key);
    const { tree, edits } = await follower.follow({ keys, data: Float64Array.from(rows.flat()), ...settings });
    expect(tree).toMatchObject(referenceTree(rows, referenceRho(rows, settings)));
    ways[edits === undefined ? 'anew' : 'edited']++;
  }
  expect(ways.edited).toBeGreaterThan(150);
  expect(ways.anew).toBeGreaterThan(10);
});
