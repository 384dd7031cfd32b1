import { expect, test } from 'vitest';
import { readTable } from '../../table/read';
import { toPoints } from '../../table/to-points';
import { assess } from './compare-scores';

const on = { columns: [0], scale: 'none', missing: 'skip', metric: 'euclidean' };
/** Row 1 is no point, so the points are rows 0, 2, 3, 4, 5 and 6. */
const table = await readTable({ name: 'a.csv', bytes: Buffer.from('x,class\n0,a\n,a\n1,a\n2,\n10,b\n11,b\n12,b\n') });
const context = { workspace: { table, pointsFor: (options) => toPoints(table, options) } };
const against = { on, labels: Int32Array.of(0, 0, 0, 1, 1, 1), classColumn: 1 };

test('labels of all points are scored as they are, without rows whose class is missing', async () => {
  const run = { labels: Int32Array.of(1, 1, 0, 0, 0, 0), clusters: 2, rows: Int32Array.of(0, 2, 3, 4, 5, 6) };
  const { part, partner, differing, scores } = await assess(context, run, against);
  expect([part, [...partner], [...differing]]).toEqual([undefined, [1, 0], [2]]);
  expect(scores.classes).toEqual({ ari: 1, ami: 1 });
  expect(scores.agreement).toBeCloseTo(12 / 37);
});

test('labels of other rows are scored on the points among them', async () => {
  const run = { labels: Int32Array.of(1, 2, 1, 0, 0), clusters: 3, rows: Int32Array.of(0, 1, 2, 4, 6) };
  const { part, differing, scores } = await assess(context, run, against);
  expect(part).toEqual({ points: Int32Array.of(0, 1, 3, 5), labels: Int32Array.of(1, 1, 0, 0) });
  expect([...differing]).toEqual([]);
  expect(scores).toMatchObject({ agreement: 1, classes: { ari: 1 } });
  expect(scores.silhouette).toBeCloseTo((10 / 11 + 9 / 10 + 7.5 / 9.5 + 9.5 / 11.5) / 4);
});
