import { writeFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { METHODS } from '../src/engine/methods/registry';
import { seededRandom } from '../src/engine/random';
import { collect } from '../src/table/chunks';
import { readProject, writeProject } from '../src/project/archive';
import { cluster, columnOf, expect, test } from './app';

/** Three round groups, row i in group i mod 3, each with its spelling of a name; and one far point at the end. */
function threeGroups(rows = 600) {
  const { normal } = seededRandom(2);
  const line = (i) => {
    const group = i % 3;
    const place = [group * 20 + normal(), (group % 2) * 20 + normal()].map((x) => x.toFixed(3));
    return `${place},${'abc'[group]},${['Jonson', 'Meier', 'Okafor'][group]}${i % 2 ? 's' : ''}\n`;
  };
  return `x,y,class,name\n${Array.from({ length: rows }, (_, i) => line(i)).join('')}20,-10,a,Zzyzx\n`;
}

const TITLES = Object.fromEntries(METHODS.map(({ name, title }) => [name, title]));

const panel = (page, title) => page.getByRole('region', { name: title, exact: true });
const finished = (page, title) => expect(panel(page, title)).toHaveAttribute('aria-busy', 'false');
const scoresOf = (page, title) =>
  page
    .getByRole('row')
    .filter({ has: page.getByRole('rowheader', { name: new RegExp(`^${title}( on|$)`) }) })
    .getByRole('cell');
const epsField = (page) => page.getByRole('textbox', { name: /eps/ });
const exported = async (app, format = '.csv') => app.downloaded(() => app.menu('Export these labels', format));

async function add(app, title) {
  const { page } = app;
  await app.button('Add a method').click();
  await page.getByRole('dialog').locator('summary').click();
  await page.locator('dialog details b').getByText(title, { exact: true }).click();
}

async function type(field, value) {
  await field.fill(String(value));
  await field.press('Enter');
}

async function compareDbscan(app) {
  const path = await app.open('groups.csv', threeGroups());
  await expect(app.summary).toContainText('3 clusters');
  await app.button('Compare').click();
  await app.page.getByRole('button', { name: /Follow any shape/ }).click();
  await finished(app.page, 'DBSCAN');
  return path;
}

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
}

test('DBSCAN stands beside density peaks, with scores, matched colours, and linked zoom and hover', async ({
  app,
  page,
}) => {
  await compareDbscan(app);
  await type(epsField(page), 3);
  await expect(scoresOf(page, 'DBSCAN')).toHaveText([
    '3',
    '1',
    /s$/,
    /^0\.9/,
    /^0\.99/,
    '1 (0.17%)',
    /^0\.99/,
    /^0\.9/,
  ]);
  await expect(scoresOf(page, 'Density peaks').nth(3)).toHaveText(/^0\.9/);
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(720);

  const [peaks, dbscan] = ['Density peaks', 'DBSCAN'].map((title) => panel(page, title).locator('canvas').first());
  const whole = await app.pixels(dbscan);
  expect(await app.pixels(peaks)).not.toBe(whole);

  await page.getByLabel('Highlight disagreements').check();
  await expect(panel(page, 'DBSCAN')).toContainText('1 disagreement');
  const highlight = panel(page, 'DBSCAN').locator('canvas').nth(1);
  const spot = await highlight.evaluate((canvas) => {
    const { width, height } = canvas;
    const at = new Int32Array(canvas.getContext('2d').getImageData(0, 0, width, height).data.buffer).findIndex(Boolean);
    return [(at % width) / width, at / width / height];
  });
  await page.mouse.move(...(await app.at(highlight, ...spot)));
  await expect(page.getByRole('tooltip')).toHaveText(/Row 600Density peakscluster \dDBSCANnoise/);
  await expect(page.locator('.hover circle')).toHaveCount(2);
  await page.getByLabel('Highlight disagreements').uncheck();

  // With the far point out of sight, the two results agree, and so must every pixel.
  await page.mouse.move(...(await app.at(peaks, 0.5, 0.25)));
  await page.mouse.wheel(0, -400);
  await expect.poll(() => app.pixels(dbscan)).not.toBe(whole);
  expect(await app.pixels(peaks)).toBe(await app.pixels(dbscan));
});

test('eps is dragged on the k-distance plot or moved by keys, and one undo takes a drag back', async ({
  app,
  page,
}) => {
  await compareDbscan(app);
  const plot = page.getByRole('slider', { name: /k-distance/ });
  const eps = async () => Number(await plot.getAttribute('aria-valuenow'));
  const noise = scoresOf(page, 'DBSCAN').nth(1);
  const [before, noiseBefore] = [await eps(), await noise.textContent()];

  await app.drag(await app.at(plot, 0.6, 0.4), await app.at(plot, 0.6, 0.75));
  await finished(page, 'DBSCAN');
  expect(await eps()).toBeLessThan(before);
  expect(Number(await noise.textContent())).toBeGreaterThan(Number(noiseBefore));
  await app.button('Undo').click();
  await expect(noise).toHaveText(noiseBefore);
  expect(await eps()).toBe(before);

  await plot.press('ArrowUp');
  expect(await eps()).toBeGreaterThan(before);
  await app.button('Undo').click();
  await app.button('Undo').click();
  await expect(panel(page, 'Methods to add')).toBeVisible();
  await expectAccessible(page);
});

test('a result is exported as the command line writes it, and survives a reload and a project', async ({
  app,
  page,
}) => {
  const path = await compareDbscan(app);
  await type(page.getByRole('textbox', { name: /minPts/ }), 7);
  await finished(page, 'DBSCAN');
  const csv = String(await exported(app));
  expect(csv).toBe(cluster(path, '--method', 'dbscan', '--set', 'minPts=7'));
  expect(String((await exported(app, '.parquet')).subarray(0, 4))).toBe('PAR1');

  const project = await app.export('Project file');
  const saved = test.info().outputPath('saved.rhodelta');
  writeFileSync(saved, project);
  expect(cluster(saved, '--method', 'dbscan')).toBe(csv);
  const eps = Number(await page.getByRole('slider', { name: /k-distance/ }).getAttribute('aria-valuenow'));
  expect(readProject(project).work.comparison).toMatchObject([{ given: { minPts: 7 }, defaults: { eps } }]);

  await expect(app.footer).toContainText('Saved in this browser');
  await page.reload();
  await app.button('Compare').click();
  await finished(page, 'DBSCAN');
  expect(String(await exported(app))).toBe(csv);

  // What is stored is used, though the data would give another default.
  const changed = readProject(project);
  changed.work.comparison[0].defaults.eps = 100;
  await app.open('later.rhodelta', await collect(writeProject(changed)));
  await expect(scoresOf(page, 'DBSCAN').first()).toHaveText('1');
  await expect(epsField(page)).toHaveValue('100');
});

test('a change of scaling drops an eps in the old units and keeps the rest; undo brings it back', async ({
  app,
  page,
}) => {
  const path = await compareDbscan(app);
  await type(epsField(page), 3);
  await type(page.getByRole('textbox', { name: /minPts/ }), 7);
  await app.button('Cluster').click();
  await app.field('Scaling').selectOption({ label: 'Min–max' });
  await app.idle();
  await app.button('Compare').click();
  await finished(page, 'DBSCAN');
  expect(String(await exported(app))).toBe(
    cluster(path, '--scale', 'minmax', '--method', 'dbscan', '--set', 'minPts=7'),
  );

  await app.button('Undo').click();
  await expect(epsField(page)).toHaveValue('3');
  await expect(scoresOf(page, 'DBSCAN').nth(1)).toHaveText('1');
});

test('a column of text is clustered, and a matrix is drawn', async ({ app, page }) => {
  await compareDbscan(app);
  await add(app, TITLES['metric-dbscan']);
  await app.field('Cluster on').selectOption({ label: 'name' });
  await type(epsField(page), 1);
  await finished(page, TITLES['metric-dbscan']);
  const labels = columnOf(String(await exported(app)), 'cluster');
  expect([...labels.slice(0, 6), labels.at(-1)]).toEqual(['0', '1', '2', '0', '1', '2', '-1']);

  await add(app, TITLES['bd-dbscan']);
  await expect(page.locator('.matrix canvas')).toBeVisible();
  await app.button('Remove DBSCAN').click();
  await expect(page.locator('.compare-grid .panel')).toHaveCount(3);
});

test('among a million points, a slow method offers a sample and can be cancelled, and DBSCAN takes all', async ({
  app,
  page,
}) => {
  await app.menu('Samples', 'A million points');
  await app.showing('A million points');
  await app.button('Compare').click();
  await add(app, TITLES.dlcc);
  await expect(app.alert).toContainText('1,000,000 points are too many');
  await page.getByRole('button', { name: /Run on a sample of/ }).click();
  await panel(page, TITLES.dlcc).getByRole('button', { name: 'Cancel' }).click();
  await expect(app.button('Run again')).toBeVisible();

  await type(app.field('Rows to cluster'), 300);
  await expect(page.getByRole('rowheader', { name: 'on 300 rows' })).toBeVisible();
  await add(app, 'DBSCAN');
  await expect(scoresOf(page, 'DBSCAN').nth(4)).toHaveText(/\d\.\d{3}/, { timeout: 90_000 });
});

test('a method that gives one cluster says what to move, and a click moves it', async ({ app, page }) => {
  await compareDbscan(app);
  await type(epsField(page), 26);
  await expect(panel(page, 'DBSCAN')).toContainText('1 cluster');
  await app.button('lower eps to 21').click();
  await expect(panel(page, 'DBSCAN')).toContainText('2 clusters');
  await expect(panel(page, 'DBSCAN')).not.toContainText('To split it');
});
