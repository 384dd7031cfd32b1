import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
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
