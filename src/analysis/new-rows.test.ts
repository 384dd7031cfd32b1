import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { distanceFor } from '../engine/metric';
import { rankTree } from '../engine/peaks/ranking';
import { assign } from '../engine/peaks/selection';
import { readTable } from '../table/read';
import { toPoints } from '../table/to-points';
import { dataset, makeRows } from '../testing/rows';
import { Engine } from '../workers/engine';
import { labelNewRows } from './new-rows';
import { findPeaks } from './find-peaks';

const engine = new Engine();
afterAll(() => engine.close());

const tableOf = (text) => readTable({ name: 'rows.csv', bytes: new TextEncoder().encode(text) });
const csv = (names, rows) => [names, ...rows].join('\n');

async function finish(table, pointOptions, asked, noiseShare) {
  const made = toPoints(table, pointOptions);
  const { tree, settings } = await findPeaks(engine, made.points, asked);
  const selection = {
    rhoMin: noiseShare && tree.rho.toSorted()[Math.floor(noiseShare * tree.rho.length)],
    rule: { clusters: 2 },
  };
  return {
    table,
    made,
    settings: { peaks: settings, selection },
    rho: tree.rho,
    labels: assign(rankTree(tree), selection).labels,
  };
}

test('a new row gets the label that a scan of the clustered rows gives, under their scaling', async () => {
  const property = fc.asyncProperty(
    dataset(fc.integer({ min: 40, max: 300 }), fc.constant(3)),
    fc.constantFrom('none', 'minmax', 'zscore'),
    fc.constantFrom('euclidean', 'manhattan'),
    fc.constantFrom('cutoff', 'gaussian', 'knn'),
    fc.constantFrom(0, 0.3),
    async (data, scale, metric, density, noiseShare) => {
      const rows = makeRows(data);
      const options = { columns: [0, 1, 2], scale, metric };
      const finished = await finish(await tableOf(csv('a,b,c', rows.slice(20))), options, { density }, noiseShare);
      const { peaks: settings, selection } = finished.settings;
      const fresh = await tableOf(
        csv(
          'c,b,a',
          rows.slice(0, 30).map((row) => row.toReversed()),
        ),
      );
      const placed = toPoints(
        fresh,
        { ...options, columns: [2, 1, 0] },
        { table: finished.table, columns: [0, 1, 2], fits: finished.made.fits },
      ).points;
      expect(placed.data.subarray(60)).toEqual(finished.made.points.data.subarray(0, 30));

      const between = distanceFor(placed);
      const sum = (terms) => terms.reduce((total, term) => total + term, 0);
      const { labels } = await labelNewRows(engine, finished, fresh);
      labels.forEach((label, i) => {
        const distances = Array.from(finished.labels, (_, j) =>
          between(placed.data, 3 * i, finished.made.points.data, 3 * j),
        );
        const rho = {
          cutoff: () => 1 + distances.filter((d) => d <= settings.cutoff).length,
          gaussian: () => sum(distances.map((d) => Math.exp(-((d / settings.cutoff) ** 2)))),
          knn: () => 1 / sum(distances.toSorted((a, b) => a - b).slice(0, settings.k)),
        }[density]();
        const least = Math.min(...distances.filter((_, j) => finished.labels[j] >= 0));
        if (distances.includes(0)) expect(label).toBe(finished.labels[distances.indexOf(0)]);
        else if (rho < selection.rhoMin) expect(label).toBe(-1);
        else expect(finished.labels.filter((own, j) => own >= 0 && distances[j] === least)).toContain(label);
      });
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 80 });
});

test("a gap gets the clustered rows' median or leaves its row out, and an absent column is named", async () => {
  const table = await tableOf('x,y\n0,0\n1,0.5\n2,0\n2,20\n3,21');
  const fresh = await tableOf('x,y\n2.5,\n1,19\n1,22');
  const label = async (missing, rows) =>
    labelNewRows(engine, await finish(table, { columns: [0, 1], scale: 'none', missing }, { cutoff: 2 }, 0), rows);
  expect(await label('median', fresh)).toMatchObject({ rows: null, labels: Int32Array.of(0, 1, 1) });
  expect(await label('skip', fresh)).toEqual({
    rows: Int32Array.of(1, 2),
    labels: Int32Array.of(1, 1),
    causes: ['The gaps are in "y" (1).'],
  });
  await expect(label('skip', await tableOf('x,z\n1,2'))).rejects.toThrow(/lack "y"/);
});
