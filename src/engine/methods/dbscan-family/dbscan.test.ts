import { expect, test } from 'vitest';
import { Engine } from '../../../workers/engine';
import { checkedPoints } from '../../points';
import { runMethod } from '../registry';

test('the worked example has two clusters and one noise point', async () => {
  const points = checkedPoints([0, 1, 2, 10, 11, 12, 13, 14, 30].map((x) => [x]));
  const { labels, values } = await new Engine().withIndex(points, (index) => runMethod('dbscan', index));
  expect(values).toEqual({ minPts: 2, eps: 1 });
  expect([...labels]).toEqual([1, 1, 1, 0, 0, 0, 0, 0, -1]);
});
