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

test('the same points get another tree when δ goes along the data, and the first again when it does not', async () => {
  const xs = [0, 0.1, 0.2, 1, 2, 3, 4, 4.1];
  const data = Float64Array.from(xs.flatMap((x) => [x, 0]));
  const points = { keys: Float64Array.from(xs.keys()), data, density: 'cutoff', cutoff: 0.3 };
  const follower = new Follower();
  const deltas = [];
  for (const delta of [undefined, 'path', undefined])
    deltas.push((await follower.follow({ ...points, delta })).tree.delta[6]);
  expect(deltas[0]).toBeCloseTo(3.8);
  expect(deltas[1]).toBeLessThan(2.5);
  expect(deltas[2]).toBe(deltas[0]);
});
