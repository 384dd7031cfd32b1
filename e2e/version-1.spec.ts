// What release 0.1.0 stored, and what it showed and exported for it: see src/project/version-1.test.ts.
import { readFileSync } from 'node:fs';
import { sha256 } from '../src/testing/sha256';
import { App, expect, test } from './app';
import { storedWork } from './stored-work';

const stored = (name) => readFileSync(`src/project/version-1/${name}`);
const expected = JSON.parse(stored('expected.json'));
const DATABASES = String(stored('databases.json'));

/** Makes the databases as they were recorded, before the app has ever run at this address, and then starts the app. */
async function visitWith(page, url, databases) {
  await page.goto(new URL('icon.svg', url).href);
  await page.evaluate(async (json) => {
    const revive = (_, value) => {
      if (value?.blob !== undefined) return new Blob([value.blob]);
      if (value?.float64) return Float64Array.from(value.float64);
      return value?.undefined ? undefined : value;
    };
    for (const [name, { version, stores }] of Object.entries(JSON.parse(json, revive))) {
      const request = indexedDB.open(name, version);
      request.onupgradeneeded = () => {
        for (const [title, { keyPath, indexes, records }] of Object.entries(stores)) {
          const store = request.result.createObjectStore(title, { keyPath });
          for (const [index, path] of Object.entries(indexes)) store.createIndex(index, path);
          for (const [key, value] of Object.entries(records)) store.put(value, keyPath ? undefined : key);
        }
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
      request.result.close();
    }
  }, databases);
  const app = new App(page);
  await app.visit(url);
  return app;
}

async function expectShown(app, { summary, names, sha256: hash }) {
  await expect(app.summary).toHaveText(summary);
  for (const [label, name] of names.entries()) await expect(app.field(`Name of cluster ${label}`)).toHaveValue(name);
  expect(sha256(await app.csv())).toBe(hash);
}

async function expectComparison(app) {
  await app.button('Compare').click();
  const panel = (name) => app.page.getByRole('region', { name });
  await expect(panel(/^Metric DBSCAN/)).toHaveAttribute('aria-busy', 'false');
  await expect(panel(/^Metric DBSCAN/)).toContainText('4 clusters');
  await panel(/^DBSCAN/)
    .getByRole('button', { name: 'DBSCAN', exact: true })
    .click();
  const csv = await app.downloaded(() => app.menu('Export these labels', '.csv'));
  expect(sha256(csv)).toBe(expected.work['groups.csv'].dbscan.sha256);
  await app.button('Cluster').click();
}

test('each project opens with the same labels and names', async ({ app }) => {
  for (const [name, output] of Object.entries(expected.projects)) {
    await app.open(name, stored(`same/${name}`));
    expect(sha256(await app.csv()), name).toBe(output.sha256);
    if (name === 'names-picks-comparison.rhodelta') await expectComparison(app);
  }
});

test('each saved work opens with the same labels and names, and can be worked on', async ({ page, url }) => {
  const app = await visitWith(page, url, DATABASES);
  const before = await storedWork(page);
  await app.showing('groups.csv');
  await expectComparison(app);
  for (const [name, shown] of Object.entries(expected.work)) {
    await app.button('Recent').click();
    await page
      .getByRole('dialog')
      .getByRole('button', { name: new RegExp(`^${name}`) })
      .click();
    await app.showing(name);
    await expectShown(app, shown);
  }

  await expect(app.alert).toHaveCount(0);
  expect((await storedWork(page)).map(({ version, work }) => [version, work])).toEqual(
    before.map(({ work }) => [1, work]),
  );

  await app.type('Name of cluster 1', 'later');
  const csv = await app.csv();
  await expect(app.footer).toContainText('Saved');
  await page.reload();
  await expect(app.field('Name of cluster 1')).toHaveValue('later');
  expect(await app.csv()).toBe(csv);
  await app.button('Recent').click();
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveCount(5);
});

test('work whose rows were misread opens as they are read now, says so, and is changed only in a copy', async ({
  page,
  url,
}) => {
  const app = await visitWith(page, url, DATABASES.replace('"rowCount":140', '"rowCount":141'));
  await expect(app.alert).toContainText('Its number of rows was 141, and is 140. It is clustered again');
  await expect(app.field('Name of cluster 0')).toHaveValue('');
  await expect(app.footer).toContainText('Saved in this browser');
  const groups = async () =>
    (await storedWork(page)).filter(({ name }) => name === 'groups.csv').sort((a, b) => a.version - b.version);
  await expect.poll(async () => (await groups())[0].opening).toBeUndefined();
  const [original] = await groups();
  await app.type('Number of clusters', 3);
  await expect.poll(groups).toEqual([original, expect.objectContaining({ version: 2, clusterCount: 3 })]);
  await expect(app.footer).toContainText('Saved');
  await page.reload();
  await expect(app.summary).toContainText('3 clusters');
  await expect(app.alert).toHaveCount(0);
});

test('the drawing opens with the same labels', async ({ page, url }) => {
  const app = await visitWith(page, url, DATABASES);
  await app.button('Draw').click();
  await expect(app.summary).toHaveText(expected.drawing.summary);
  await app.button('Open in Cluster').click();
  await app.showing('drawing.csv');
  expect(sha256(await app.csv())).toBe(expected.drawing.sha256);
});

test('the link opens with the same clusters', async ({ page, url }) => {
  await page.goto(url + expected.link.hash);
  await expect(page.getByRole('status', { name: 'Outcome' })).toHaveText(expected.link.outcome);
});
