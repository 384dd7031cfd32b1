import { writeFileSync } from 'node:fs';
import { drawShape } from '../src/testing/shapes';
import { cluster, columnOf, expect, test } from './app';

const csvOf = (shape, count, seed) => `x,y\n${drawShape(shape, count, seed).rows.join('\n')}`;
const chosen = (app, name) => app.field(name).locator('option:checked');

test('rings open whole, with the reason, and with the labels of the command line', async ({ app, page }) => {
  const path = await app.open('rings.csv', csvOf('rings', 900));
  await expect(app.summary).toContainText('3 clusters');
  await expect(chosen(app, 'Distance δ')).toHaveText('By valleys');
  await expect(page.locator('.sidebar')).toContainText('3 density peaks stand above the valleys');
  expect(await app.csv()).toBe(cluster(path));
});

test('a runner-up can be picked from its thumbnail, and the choice handed back', async ({ app, page }) => {
  await app.open('rings.csv', csvOf('rings', 900));
  const automatic = await app.csv();
  await app.button('Other suggestions').click();
  await page.locator('.suggestions button', { hasText: 'Finer' }).first().click();
  await expect(page.getByText('Chosen by δmin')).toBeVisible();
  expect(new Set(columnOf(await app.csv(), 'cluster')).size).toBeGreaterThan(3);
  await app.field('Distance δ').selectOption({ label: 'Straight line' });
  await app.idle();
  await app.button('Automatic').click();
  await expect(chosen(app, 'Distance δ')).toHaveText('By valleys');
  await app.idle();
  expect(await app.csv()).toBe(automatic);
});

test('with many columns one line shows the answer, and a small move gives the next finer one', async ({
  app,
  page,
}) => {
  const { rows } = drawShape('blobs30', 600);
  const path = await app.open('wide.csv', [rows[0].map((_, c) => `x${c}`), ...rows].join('\n'));
  await app.field('Distance δ').selectOption({ label: 'By links' });
  await app.idle();
  await expect(app.summary).toContainText('6 clusters');
  await expect(page.getByRole('heading', { name: 'Ranked δ' })).toBeVisible();
  await expect(app.button('6 clusters, as suggested')).toHaveAttribute('aria-pressed', 'true');
  await expect(page.locator('[data-handle=deltaMin]')).not.toHaveClass(/unused/);
  expect(await app.csv()).toBe(cluster(path, '--delta', 'links'));
  await page.getByRole('slider', { name: 'Centers taken by rank' }).press('ArrowRight');
  await expect(app.summary).toContainText('7 clusters');
  await expect(page.getByText('Chosen by δmin')).toBeVisible();
});

test('scattered background is offered as noise', async ({ app }) => {
  await app.open('noisy.csv', csvOf('inNoise', 3000));
  await expect(app.summary).toContainText('4 clusters · 0 noise');
  await app.button('Make them noise').click();
  await expect(app.summary).toContainText(/4 clusters · [6-9]\d\d noise/);
  await expect(app.button('Make them noise')).toBeHidden();
});

test('places open under the great-circle metric, which joins them across the date line', async ({ app }) => {
  const rows = Array.from(
    { length: 90 },
    (_, i) => `${[179.9 - i / 90, i / 90 - 179.9, i / 45][i % 3]},${Math.sin(i)}`,
  );
  const path = await app.open('places.csv', `longitude,latitude\n${rows.join('\n')}`);
  await expect(chosen(app, 'Metric')).toHaveText('On the Earth');
  await expect(app.summary).toContainText('2 clusters');
  await app.idle();
  expect(await app.csv()).toBe(cluster(path, '--metric', 'great-circle'));
});

test('the halo is exported on request', async ({ app, page }) => {
  const path = await app.open('two.csv', csvOf('touching2', 2000));
  await app.menu('Export', 'Other tables');
  await page.getByLabel('Mark the halo').check();
  const csv = String(await app.downloaded(() => app.button('Download').click()));
  expect(csv).toBe(cluster(path, '--halo'));
  expect(new Set(columnOf(csv, 'halo'))).toEqual(new Set(['0', '1']));
});

test('new rows are labelled as the command line labels them by the project', async ({ app, page }, info) => {
  await app.open('rings.csv', csvOf('rings', 900));
  const [project, fresh] = ['rings.rhodelta', 'new.csv'].map((name) => info.outputPath(name));
  writeFileSync(project, await app.export('Project file'));
  writeFileSync(fresh, csvOf('rings', 60, 2));
  const [picker] = await Promise.all([page.waitForEvent('filechooser'), app.menu('Export', 'Label new rows')]);
  const csv = String(await app.downloaded(() => picker.setFiles(fresh)));
  expect(csv).toBe(cluster(fresh, '--like', project));
  const labels = columnOf(csv, 'cluster');
  expect([new Set(labels).size, labels.every((label, i) => label === labels[i % 3])]).toEqual([3, true]);
});
