import { describe, expect, test } from 'vitest';
import { labelledPoints, PUBLIC_DATA } from '../../testing/public-data';
import { Engine } from '../../workers/engine';
import { checkedPoints } from '../points';
import { seededRandom } from '../random';
import { adviceToSplit } from './advice';
import { methodNamed, METHODS, runMethod } from './registry';

const engine = new Engine();
const run = (name, points, values) => engine.withIndex(points, (index) => runMethod(name, index, values));
const secondLargest = ({ labels }) => labels.filter((label) => label === 1).length;

/** Where the values give one cluster, follows the advice until they do not. Returns the last result, if there was any advice. */
async function follow(name, points, values = {}) {
  let result = await run(name, points, values);
  if (result.clusters !== 1) return undefined;
  for (let steps = 0; result.clusters === 1 && steps < 20; steps++) {
    const { parameter, next, sentence } = adviceToSplit(methodNamed(name), result.values);
    if (values.clusters !== 1) expect(result.notes.at(-1)).toBe(sentence);
    result = await run(name, points, (values = { [parameter]: next }));
  }
  return result;
}

const { normal } = seededRandom(2);
const TOUCHING = checkedPoints(Array.from({ length: 240 }, (_, i) => [normal() + (i % 2) * 5, normal()]));

/** The values that the advice leads away from. */
const TOO_COARSE = { eps: 3, resolution: 0.002, k: 150, clusters: 1, bins: 3 };

// HDBSCAN never selects the root of its tree, so it gives no cluster or several.
test.each(METHODS.map(({ name }) => name).filter((name) => name !== 'hdbscan'))(
  'the advice of %s splits two touching blobs that it had joined',
  async (name) => {
    const { parameter } = methodNamed(name).toSplit({});
    expect(secondLargest(await follow(name, TOUCHING, { [parameter]: TOO_COARSE[parameter] }))).toBeGreaterThan(0);
  },
);

test('names the parameter, the way and its value; but not if one cluster was asked for, or nothing can move', async () => {
  expect((await run('dbscan', TOUCHING, { eps: 3 })).notes).toEqual([
    'This is one cluster. To split it, lower eps from 3.',
  ]);
  expect((await run('mse', TOUCHING, { clusters: 1 })).advice).toBeUndefined();
  expect(adviceToSplit(methodNamed('dnp'), { k: 1 })).toBeUndefined();
});

describe.skipIf(!PUBLIC_DATA)(
  'where the defaults give one cluster, the advice leads to a second of 50 points or more',
  () => {
    test.each([
      ['olive_oil', 'dbscan dbscan++ robust-dbscan lsh-dbscan srr-dbscan metric-dbscan gtclu'],
      ['jain', 'lsh-dbscan dnp dbscanr w-dbscanr'],
    ])('on %s: %s', async (set, names) => {
      const { points } = await labelledPoints(set, 'auto');
      for (const name of names.split(' '))
        expect(secondLargest(await follow(name, points)), name).toBeGreaterThanOrEqual(50);
    });
  },
);
