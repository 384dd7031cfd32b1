import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { findPeaks } from '../../analysis/find-peaks';
import { AUTOMATIC } from '../../analysis/settings/defaults';
import { assign } from '../../engine/peaks/selection';
import { adjustedRandIndex } from '../../engine/scores/agreement';
import { toPoints } from '../../table/to-points';
import { Engine } from '../../workers/engine';
import { SAMPLES } from './catalogue';
import { loadSample } from './load';

// Saved work names a sample instead of holding its rows, so a sample may be added but never changed or removed.
test('the samples stay what they were', async () => {
  const digests = {};
  for (const id of Object.keys(SAMPLES)) {
    const hash = createHash('sha256');
    for (const { name, values } of (await loadSample(id)).columns) hash.update(name).update(values ?? '');
    digests[id] = hash.digest('hex').slice(0, 12);
  }
  expect(digests).toMatchInlineSnapshot(`
    {
      "blobs": "bc54bea6190d",
      "earthquakes": "cc34adf86955",
      "hundred": "61d6b7e07967",
      "languages": "27a35fe919b5",
      "million": "ff90371890ed",
      "noise": "d40340657cae",
      "penguins": "4abe238605d8",
      "rings": "8c1ad209a63f",
      "spirals": "cc3182060852",
      "touching": "25bd5c85d8df",
      "unequal": "8cf218492aeb",
    }
  `);
});

test('the automatic choice finds the ten languages', async () => {
  const table = await loadSample('languages');
  const columns = table.columns.flatMap(({ role }, c) => (role === 'feature' ? [c] : []));
  const { points } = toPoints(table, { columns, ...SAMPLES.languages.points });
  const peaks = await findPeaks(new Engine({}), points, AUTOMATIC);
  const { labels, centers } = assign(peaks.ranked(), peaks.select());
  const languages = Array.from(labels, (_, row) => table.cells(row)[0]);
  expect([table.rowCount, columns.length, peaks.settings.delta, centers.length]).toEqual([595, 26, 'links', 10]);
  expect(
    adjustedRandIndex(
      labels,
      Int32Array.from(languages, (name) => languages.indexOf(name)),
    ),
  ).toBeGreaterThan(0.9);
});
