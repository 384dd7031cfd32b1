import { writeFileSync } from 'node:fs';
import { cluster, expect, test } from './app';

/** A histogram with hills at (5, 5) and (15, 14). */
function histogram() {
  const hill = (x, y, a, b) => Math.exp(-((x - a) ** 2 + (y - b) ** 2) / 16);
  const cell = (x, y) => `${x},${y},${Math.round(1 + 90 * hill(x, y, 5, 5) + 45 * hill(x, y, 15, 14))}\n`;
  return `x,y,count\n${Array.from({ length: 441 }, (_, i) => cell(i % 21, Math.floor(i / 21))).join('')}`;
}

test('a column weighs the rows: in the sizes, after a reload, in the project and in Compare', async ({ app, page }) => {
  const path = await app.open('histogram.csv', histogram());
  await app.button('Choose and transform').click();
  await app.field('Treat count as').selectOption('Row weights');
  await app.button('Apply').click();
  await expect(app.summary).toContainText(/2 clusters.*weight 6,911/);
  const table = page.getByRole('table', { name: 'Clusters' });
  await expect(table).toContainText('Weight');
  await expect(table.getByRole('row').nth(1)).toContainText(/4,\d{3}6\d\.\d%/);

  const csv = await app.csv();
  expect(cluster(path, '--weights', 'count')).toBe(csv);
  writeFileSync(`${path}.rhodelta`, await app.export('Project'));
  expect(cluster(`${path}.rhodelta`)).toBe(csv);
  await expect(app.footer).toContainText('Saved');
  await page.reload();
  await expect(page.getByText('x, y; weighted by count')).toBeVisible();

  await app.button('Compare').click();
  await expect(page.getByRole('button', { name: /Follow any shape/ })).toContainText('dbscan cannot take weights');
  await page.getByRole('button', { name: /number of round groups/ }).click();
  await expect(page.getByRole('region', { name: 'k-means', exact: true })).toContainText('2 clusters');
});
