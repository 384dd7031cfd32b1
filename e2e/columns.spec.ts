import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { corner, groupedCsv } from '../src/testing/tables';
import { CLI, cluster, columnOf, expect, expectAccessible, test } from './app';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const customers = (count, seed) =>
  groupedCsv(
    count,
    4,
    (group, { normal, uniform }) => ({
      member: +(uniform() < 0.5),
      spend: Math.exp(4 * (group % 2) + 0.5 * normal()),
      hour: (24 + 12 * (group >> 1) + 1.5 * normal()) % 24,
      plan: ['basic', 'plus', 'team', 'free'][group],
    }),
    seed,
  );

async function openPanel(app) {
  await app.button('Choose and transform').click();
  return app.page.getByRole('dialog', { name: 'Columns' });
}

test('transform, save, reload, label new rows, and get the same labels from the copied command', async ({
  app,
  page,
}) => {
  await app.open('customers.csv', customers(400, 1));
  const sidebar = page.getByRole('complementary');
  await expect(sidebar).toContainText('"member" looks like codes for categories');
  await app.button('Make it circular').click();
  await expect(sidebar).not.toContainText('wraps at midnight');
  await app.button('Take its log').click();
  await expect(sidebar).toContainText('spend (log), hour (circular)');
  await app.idle();
  await expect(app.summary).toContainText('4 clusters');

  const panel = await openPanel(app);
  const histogram = panel.getByRole('listitem').nth(1).locator('path');
  const ofLog = await histogram.getAttribute('d');
  await panel.getByLabel('Treat spend as').selectOption('asinh');
  await app.type('Cofactor of spend', 5);
  await expect(histogram).not.toHaveAttribute('d', ofLog);
  await panel.getByRole('checkbox', { name: 'plan' }).check();
  await expectAccessible(page, 'dialog');
  await app.button('Apply').click();
  await expect(sidebar).toContainText('"plan" is clustered as categories');
  await app.idle();
  const labelled = await app.csv();
  const project = test.info().outputPath('saved.rhodelta');
  writeFileSync(project, await app.export('Project'));
  expect(cluster(project)).toBe(labelled);

  await expect(app.footer).toContainText('Saved');
  await page.reload();
  await expect(sidebar).toContainText('spend (asinh), hour (circular), plan');
  await app.idle();
  expect(await app.csv()).toBe(labelled);

  const fresh = test.info().outputPath('new.csv');
  writeFileSync(fresh, customers(40, 2));
  const [picker] = await Promise.all([page.waitForEvent('filechooser'), app.menu('Export', 'Label new rows')]);
  const newRows = String(await app.downloaded(() => picker.setFiles(fresh)));
  expect(columnOf(newRows, 'cluster')).toEqual(columnOf(labelled, 'cluster').slice(0, 40));
  expect(cluster(fresh, '--like', project)).toBe(newRows);

  await app.menu('Export', 'Copy as command');
  await expect(page.getByText('Command copied')).toBeVisible();
  const command = await page.evaluate(() => navigator.clipboard.readText());
  expect(command).toContain('--transform=spend=asinh:5 --period=hour=24');
  const cwd = test.info().outputPath();
  execFileSync('sh', ['-c', command.replace('rhodelta', '"$0" "$1"'), process.execPath, CLI], { cwd, stdio: 'ignore' });
  expect(readFileSync(`${cwd}/customers-clusters.csv`, 'utf8')).toBe(labelled);
});

test('a wild cell is pointed out and flattens no plot, and a log that loses rows says so', async ({ app, page }) => {
  const cells = (group, random, row) => ({ ...corner(group, random), ...(row === 3 && { income: -9e7 }) });
  const path = await app.open('typo.csv', groupedCsv(320, 4, cells));
  await expect(page.getByRole('complementary')).toContainText('-90000000 on line 5');
  await expect(page.locator('.data-view')).toContainText('60k');
  expect(columnOf(await app.csv(), 'cluster')).toEqual(columnOf(cluster(path), 'cluster'));

  const panel = await openPanel(app);
  await panel.getByLabel('Treat income as').selectOption('log');
  await expect(panel).toContainText('loses 1 row');
  await app.button('Apply').click();
  await expect(page.getByRole('complementary')).toContainText('which log cannot take: line 5');
});

test('places open as a map, and one click uses the other columns', async ({ app, page }) => {
  const cells = (group, { normal }) => ({ lat: 30 * group + normal(), lon: normal(), depth: 40 + 9 * normal() });
  await app.open('quakes.csv', groupedCsv(200, 2, cells));
  await expect(page.getByText('Coastlines: Natural Earth')).toBeVisible();
  await app.button('Use the other columns too').click();
  await expect(page.locator('.data-view')).toContainText('all 3 chosen columns');
  await app.button('Cluster them on the Earth').click();
  await expect(page.getByText('Coastlines: Natural Earth')).toBeVisible();
});

test('of 20,000 columns only those in sight exist, several changes are one step, and pickers search', async ({
  app,
  page,
}) => {
  const genes = (group, { normal }) =>
    Array.from({ length: 20_000 }, (_, k) => [`gene${k}`, (9 + 4 * group + normal()).toFixed(1)]);
  await app.open(
    'genes.csv',
    groupedCsv(16, 2, (group, random) => Object.fromEntries(genes(group, random))),
  );
  const panel = await openPanel(app);
  await expect(panel.getByRole('status')).toContainText('20,000 of 20,000');
  expect(await panel.getByRole('checkbox').count()).toBeLessThan(30);
  await panel.locator('.column-list').evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expect(panel.getByRole('checkbox', { name: 'gene19999' })).toBeInViewport();

  await app.button('None').click();
  await expect(app.button('Apply')).toBeDisabled();
  await panel.getByLabel('Search columns').fill('gene1234');
  await panel.getByRole('checkbox', { name: 'gene12341' }).click();
  await panel.getByText('gene12344', { exact: true }).click({ modifiers: ['Shift'] });
  await panel.getByLabel('Treat the ticked columns as').selectOption('sqrt');
  await app.button('Apply').click();
  await expect(page.locator('.data-view')).toContainText('all 4 chosen columns');
  await expect(page.getByRole('complementary')).toContainText('gene12341 (sqrt), gene12342 (sqrt)');

  await app.field('across').click();
  await page.getByRole('combobox', { name: 'Search columns' }).fill('777');
  await expectAccessible(page, 'dialog');
  await page.keyboard.press('Enter');
  await expect(app.field('across')).toHaveText('gene777');
  await app.menu('Show', 'Find a column');
  await page.getByRole('combobox', { name: 'Search columns' }).fill('gene 4321');
  await page.getByRole('option', { name: 'gene14321' }).click();
  await expect(page.locator('.data-view')).toContainText('gene14321');

  await page.keyboard.press('Control+z');
  await expect(page.locator('.data-view')).toContainText('all 20,000 chosen columns');
});
