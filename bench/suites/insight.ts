/** What the app shows on request, in Chromium, and the principal axes in Node. */
import type { Page } from '@playwright/test';
import { seededRandom } from '../../src/engine/random';
import { principalColumns } from '../../src/table/plane';
import { inChromium } from '../browser';
import { withCsvFile } from '../csv-file';
import { type Options, timed } from '../measure';
import { ms, spreadOf, table } from '../report';
import { generate } from '../workloads';

const WHEEL_TURNS = 60;

async function timeExtras(page: Page, row: (what: string, value: string) => void): Promise<void> {
  async function time(what: string, act: () => Promise<void>, done: string): Promise<void> {
    const began = performance.now();
    await act();
    await page.locator(done).first().waitFor();
    row(what, ms(performance.now() - began));
  }
  const tab = (name: string) => () => page.getByRole('tab', { name }).click();
  const show = (role: 'menuitemcheckbox' | 'menuitemradio', name: string) => async () => {
    await page.getByRole('button', { name: 'Show', exact: true }).click();
    await page.getByRole(role, { name }).click();
  };
  await page.getByLabel('Number of clusters').fill('10');
  await page.keyboard.press('Enter');
  await time('profiles', tab('Profiles'), '.profiles');
  await time('silhouette', tab('Scores'), '.score:has-text(".")');
  await time('row table', tab('Rows'), '.rows td:nth-child(5):not(:empty)');

  await page.locator('.rows').hover();
  await page.evaluate(() => void (window.probe.frames = []));
  for (let turn = 1; turn <= WHEEL_TURNS; turn++) {
    await page.mouse.wheel(0, 240);
    await page.waitForFunction((count) => window.probe.frames.length >= count, turn);
  }
  const frames = await page.evaluate(() => window.probe.frames);
  row('frame of scrolling it', spreadOf(frames));

  await time('search', () => page.getByLabel('Search the rows').fill('777'), 'canvas.faded');
  await tab('Clusters')();
  await time('halo', show('menuitemcheckbox', 'Halo'), '.about-halo:has-text("Near")');
  await time('outliers', show('menuitemcheckbox', 'Outliers'), '.legend li:has-text("Outliers")');
  await time('colour by ρ', show('menuitemradio', 'density'), '.ramp');
  await time('dependent tree', show('menuitemcheckbox', 'Dependent tree'), 'canvas.tree');
}

export async function insight({ rows = 1e6, only }: Options): Promise<void> {
  const name = only?.[0] ?? 'walks2';
  const row = table(`${name}, ${rows} rows, 10 clusters, from the click; frames as median / 95th percentile / worst`, [
    '',
    'measured'.padStart(22),
  ]);
  await withCsvFile(generate(name, rows), (path) =>
    inChromium(async ({ page, open }) => {
      await open(path);
      await timeExtras(page, row);
    }),
  );

  const { uniform } = seededRandom(1);
  for (const [count, dims] of [
    [1e6, 8],
    [1e5, 384],
  ]) {
    const data = new Float64Array(count * dims).map(uniform);
    const { wall } = await timed(() => principalColumns({ data, dims }));
    row(`PCA of ${count} × ${dims}`, ms(wall));
  }
}
