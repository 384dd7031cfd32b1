import { readFileSync, writeFileSync } from 'node:fs';
import { seededRandom } from '../src/engine/random';
import { readProject } from '../src/project/archive';
import { cluster, expect, test } from './app';

/** Eight groups in 12 columns, of whose variance PCA shows about a quarter. */
function eightGroups(rows = 400) {
  const { normal } = seededRandom(3);
  const row = (i) => Array.from({ length: 12 }, (_, c) => (normal() + (c === i % 8 ? 12 : 0)).toFixed(3));
  return [[...'abcdefghijkl'], ...Array.from({ length: rows }, (_, i) => row(i))].join('\n');
}

const SETTLED = ['UMAP 1', 'UMAP 2'];
const PCA = [/^PC 1/, /^PC 2/];
const axisTitles = (page) => page.locator('.data-view .axis-title');
const isUmap = (worker) => worker.url().includes('umap');
const layoutOf = async (app) => readProject(new Uint8Array(await app.export('Project'))).layout;

/** Lets UMAP's worker take one epoch for each frame, and holds back all frames but the first until `release` is called. */
async function holdLayout(page) {
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    const held = [];
    const advanced = new WeakSet();
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.path?.[0] !== 'advance') return postMessage.call(this, message, ...rest);
      if (advanced.has(this)) return held.push(() => postMessage.call(this, message, ...rest));
      advanced.add(this);
      postMessage.call(this, { ...message, argumentList: [{ type: 'RAW', value: 0 }] }, ...rest);
    };
    globalThis.release = () => {
      Worker.prototype.postMessage = postMessage;
      for (const send of held) send();
    };
  });
  return () => page.evaluate(() => globalThis.release());
}

async function openSettling(app, page) {
  const release = await holdLayout(page);
  const started = page.waitForEvent('worker', isUmap);
  await app.pick('groups.csv', eightGroups());
  await expect(axisTitles(page)).toHaveText(['UMAP 1 (settling)', 'UMAP 2 (settling)']);
  return { release, worker: await started };
}

const storedLayouts = (page) =>
  page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('rhodelta'));
    const records = await done(database.transaction('layouts').objectStore('layouts').getAll());
    database.close();
    return records.map(({ shown }) => shown);
  });

test('UMAP comes first where PCA shows little, and the command line draws the same', async ({ app, page }) => {
  const path = await app.open('groups.csv', eightGroups());
  await expect(axisTitles(page)).toHaveText(SETTLED);
  const bytes = await app.export('Project');
  expect(readProject(new Uint8Array(bytes)).layout.places).toHaveLength(800);
  const project = test.info().outputPath('groups.rhodelta');
  writeFileSync(project, bytes);
  const [fresh, kept] = [path, project].map((file, i) => {
    const figure = test.info().outputPath(`${i}.svg`);
    cluster(file, '--data-svg', figure);
    return readFileSync(figure, 'utf8');
  });
  expect(fresh).toContain('UMAP 1');
  expect(fresh).toBe(kept);
});

test('while the layout settles, the user changes clusters and settings, exports, and keeps a menu open', async ({
  app,
  page,
}) => {
  const { release } = await openSettling(app, page);
  const restarts = [];
  page.on('worker', (worker) => isUmap(worker) && restarts.push(worker));
  await expect(page.getByRole('progressbar', { name: 'Laying the points out by UMAP' })).toBeVisible();
  await page.getByRole('slider', { name: 'Line of δmin' }).press('End');
  await expect(app.summary).toContainText('1 cluster ');
  await page.getByRole('combobox', { name: 'Density ρ' }).selectOption({ index: 1 });
  await expect(page.locator('main')).toHaveAttribute('aria-busy', 'false');
  expect(String(await app.export('Data plot (SVG)'))).toContain('UMAP 1 (settling)');
  expect(await layoutOf(app)).toBeUndefined();

  await app.button('Edit cluster 0').click();
  await expect(page.getByRole('menu')).toBeVisible();
  await release();
  await expect(axisTitles(page)).toHaveText(SETTLED);
  await expect(page.getByRole('menu')).toBeVisible();
  expect(restarts).toEqual([]);
});

test('other axes cancel the layout, and stay through a change of scaling', async ({ app, page }) => {
  const { worker } = await openSettling(app, page);
  await Promise.all([worker.waitForEvent('close'), app.button('Use PCA').click()]);
  await expect(axisTitles(page)).toHaveText(PCA);
  await app.field('Scaling').selectOption({ index: 3 });
  await app.idle();
  await expect(axisTitles(page)).toHaveText(PCA);
  await expect(app.alert).toHaveCount(0);
});

test('if its worker dies, PCA is shown with the reason, and it can be tried again', async ({ app, page }) => {
  const { release, worker } = await openSettling(app, page);
  // It may be gone before it has answered.
  await worker.evaluate(() => close()).catch(() => {});
  await expect(app.alert).toContainText('A worker stopped unexpectedly');
  await expect(axisTitles(page)).toHaveText(PCA);
  await release();
  await app.button('Try again').click();
  await expect(axisTitles(page)).toHaveText(SETTLED);
});

test('a reload and a project bring the layout back without making it again', async ({ app, page }) => {
  await app.open('groups.csv', eightGroups());
  await expect.poll(() => storedLayouts(page)).toEqual([true]);
  const [picture, project] = [await app.pixels(app.data), await app.export('Project')];
  const remade = [];
  page.on('worker', (worker) => isUmap(worker) && remade.push(worker));

  await app.button('Use PCA').click();
  await expect.poll(() => storedLayouts(page)).toEqual([false]);
  await page.reload();
  await expect(axisTitles(page)).toHaveText(PCA);
  await app.button('Use UMAP').click();
  await expect(axisTitles(page)).toHaveText(SETTLED);
  await expect.poll(() => app.pixels(app.data)).toBe(picture);

  await app.open('copy.rhodelta', project);
  await expect(axisTitles(page)).toHaveText(SETTLED);
  expect((await layoutOf(app)).places).toEqual(readProject(new Uint8Array(project)).layout.places);
  expect(remade).toEqual([]);
});
