import { writeFileSync } from 'node:fs';
import { build } from 'vite';
import { App, expect, fifteenGroups, test } from './app';
import { storedWork } from './stored-work';

async function workOn(app, clusters) {
  await app.open('groups.txt', fifteenGroups(900));
  await app.type('Number of clusters', clusters);
  await expect.poll(async () => (await storedWork(app.page))[0]?.clusterCount).toBe(clusters);
}

test('work survives a reload and a crash, is listed, and can be deleted', async ({ app, page, context, url }) => {
  await workOn(app, 9);
  await app.type('Name of cluster 0', 'first');
  const csv = await app.csv();
  await expect.poll(async () => Object.values((await storedWork(page))[0].work.names)).toEqual(['first']);
  await page.reload();
  await app.showing('groups.txt');
  expect(await app.csv()).toBe(csv);

  const session = await context.newCDPSession(page);
  session.send('Page.crash').catch(() => {});
  await page.waitForEvent('crash');
  const next = new App(await context.newPage());
  await next.visit(url);
  expect(await next.csv()).toBe(csv);

  await next.button('Recent').click();
  await expect(next.page.getByRole('dialog')).toContainText('900 rows · 9 clusters');
  await next.button('Delete groups.txt').click();
  await next.button('Delete').click();
  await expect(next.page.getByRole('dialog')).toContainText('Nothing yet');
  await next.visit(url);
  await next.showing('Six blobs');
});

test('an entry as version 1 stored it opens whole', async ({ app, page }) => {
  await page.evaluate(async () => {
    const database = await new Promise(
      (resolve) => (indexedDB.open('rhodelta').onsuccess = ({ target }) => resolve(target.result)),
    );
    const transaction = database.transaction(['work', 'data'], 'readwrite');
    const work = {
      reading: {
        format: 'text',
        encoding: 'utf-8',
        separator: ',',
        skip: 0,
        header: false,
        decimal: '.',
        layout: 'points',
      },
      settings: { columns: [0], scale: 'none', missing: 'skip', density: 'cutoff', cutoff: 1 },
      selection: { rhoMin: 2, rule: { deltaMin: 5 }, added: [6], removed: [] },
      names: { 1: 'low' },
    };
    transaction
      .objectStore('work')
      .put({ version: 1, id: 'a', name: 'old.txt', rowCount: 9, clusterCount: 3, savedAt: 1, revision: 4, work });
    transaction.objectStore('data').put({ file: new Blob(['0\n1\n2\n10\n11\n12\n13\n14\n30\n']) }, 'a');
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  });
  await app.button('Recent').click();
  await page.getByRole('button', { name: /^old\.txt/ }).click();
  await expect(app.summary).toHaveText('9 points · 3 clusters · 1 noise');
  await expect(app.field('Name of cluster 0')).toHaveValue('low');
});

test('two tabs on the same work both keep theirs', async ({ app, page, context, url }) => {
  await workOn(app, 9);
  const other = new App(await context.newPage());
  await other.visit(url);
  await other.type('Number of clusters', 5);
  await expect.poll(async () => (await storedWork(page))[0].clusterCount).toBe(5);
  await app.type('Number of clusters', 7);
  await expect(app.alert).toContainText('Both versions are kept');
  await expect.poll(async () => (await storedWork(page)).map((entry) => entry.clusterCount).sort()).toEqual([5, 7]);
  await other.page.reload();
  await expect(other.summary).toContainText('5 clusters');
});

for (const [what, change, message] of [
  ['that crashed the tab while opening', { opening: true }, 'did not finish opening'],
  ['in a newer format', { version: 99 }, 'newer rhodelta'],
  ['that is damaged', { work: { names: 1 } }, 'is damaged'],
]) {
  test(`work ${what} is not opened at the start, and not lost`, async ({ app, page }) => {
    await workOn(app, 9);
    await storedWork(page, change);
    await page.reload();
    await app.showing('Six blobs');
    await expect(app.alert).toContainText(message);
    expect(await storedWork(page)).toMatchObject([{ name: 'groups.txt', ...change }]);
  });
}

test('blocked storage is reported, and the work can be exported', async ({ app, page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('denied', 'SecurityError');
    };
  });
  await page.reload();
  await app.open('groups.txt', fifteenGroups(900));
  await expect(app.alert).toContainText('storage is blocked');
  await expect(app.footer).toContainText('Not saved');
  expect(String(await app.downloaded(() => app.button('Export project').click()))).toContain('rhodelta.json');
});

test('full storage is reported, and earlier work stays', async ({ app, page, context, url }) => {
  const session = await context.newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(url).origin, quotaSize: 300_000 });
  await workOn(app, 9);
  await app.open('large.txt', fifteenGroups(40_000));
  await expect(app.alert).toContainText('storage is full');
  expect(await storedWork(page)).toMatchObject([{ name: 'groups.txt', clusterCount: 9 }]);
});

test('the work is not called saved while a change waits to be written', async ({ app, page }) => {
  await workOn(app, 9);
  await expect(app.footer).toContainText('Saved');
  // An open transaction holds up every later write.
  await page.evaluate(async () => {
    const database = await new Promise(
      (resolve) => (indexedDB.open('rhodelta').onsuccess = ({ target }) => resolve(target.result)),
    );
    const store = database.transaction('work', 'readwrite').objectStore('work');
    const hold = () => (store.count().onsuccess = () => window.released || hold());
    hold();
  });
  await app.type('Number of clusters', 4);
  await app.type('Name of cluster 0', 'last');
  await expect(app.footer).toContainText('Saving');
  await page.evaluate(() => (window.released = true));
  await expect(app.footer).toContainText('Saved');
  expect(Object.values((await storedWork(page))[0].work.names)).toEqual(['last']);
});

test('saved work outlives a change to its file on disk', async ({ app, page }) => {
  const path = await app.open('groups.txt', fifteenGroups(600));
  await expect(app.footer).toContainText('Saved in this browser');
  writeFileSync(path, 'changed');
  await page.reload();
  await app.showing('groups.txt');
  await expect(app.summary).toContainText('600 points');
});

test('the browser is asked to keep the storage, once there is work in it', async ({ app, page }) => {
  await page.evaluate(() => {
    window.asked = 0;
    navigator.storage.persist = async () => Boolean(window.asked++);
  });
  await app.button('Recent').click();
  await expect(page.getByRole('dialog')).toContainText('Nothing yet');
  await page.keyboard.press('Escape');
  expect(await page.evaluate(() => window.asked)).toBe(0);
  await workOn(app, 9);
  expect(await page.evaluate(() => window.asked)).toBe(1);
});

test('a database gets the upgrades that it has not had, keeps its records, and turns an older release away', async ({
  page,
  url,
}) => {
  const lib = { entry: 'src/app/saved/connect.ts', formats: ['iife'], name: 'saved' };
  const [{ output }] = await build({ configFile: false, logLevel: 'error', build: { write: false, lib } });
  await page.addInitScript(`${output[0].code}; window.saved = saved;`);
  await page.goto(url);
  const outcome = await page.evaluate(async () => {
    const { connectTo, whyStorageFailed } = window.saved;
    const upgrades = [
      (database) => database.createObjectStore('notes'),
      (_, transaction) => transaction.objectStore('notes').createIndex('size', 'size'),
      (database) => database.createObjectStore('more'),
    ];
    const older = connectTo('upgraded', upgrades.slice(0, 1));
    await (await older()).put('notes', { size: 5 }, 'a');
    const [upgraded, fresh] = [await connectTo('upgraded', upgrades)(), await connectTo('fresh', upgrades)()];
    return {
      shapes: [upgraded, fresh].map(({ version, objectStoreNames }) => [version, ...objectStoreNames]),
      record: await upgraded.getFromIndex('notes', 'size', 5),
      refusal: await older().catch(whyStorageFailed),
    };
  });
  expect(outcome.shapes).toEqual(Array(2).fill([3, 'more', 'notes']));
  expect(outcome.record).toEqual({ size: 5 });
  expect(outcome.refusal).toContain('newer rhodelta');
});

test('two entries of one file say how they differ', async ({ app, page }) => {
  for (const rhoMin of [0.001, 0.002]) {
    await app.open('other.txt', '0 0\n1 1\n');
    await app.open('twice.txt', '0 0\n0 1\n1 0\n9 9\n9 8\n');
    await app.type('Noise below ρmin', rhoMin);
    await expect(app.footer).toContainText('Saved');
  }
  await expect(async () => {
    await page.keyboard.press('Escape');
    await app.button('Recent').click();
    const entries = page.locator('dialog .entry', { hasText: 'twice.txt' });
    await expect(entries).toContainText(['Latest of 2 · ρmin 0.002', '1 version earlier · ρmin 0.001'], {
      timeout: 3000,
    });
  }).toPass({ timeout: 30_000 });
});
