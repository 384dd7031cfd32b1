/** Every sample, in every view that offers it. */
import { SAMPLES } from '../src/app/samples/catalogue';
import { expect, test } from './app';

/** The fewest and the most clusters in Cluster; then in Draw, if that differs. */
const CLUSTERS = {
  blobs: [[6, 6]],
  unequal: [[4, 4]],
  touching: [[7, 7]],
  spirals: [[3, 3]],
  noise: [[4, 4]],
  rings: [[3, 3]],
  hundred: [[100, 100]],
  million: [[20, 20]],
  penguins: [[3, 3]],
  earthquakes: [[10, 40]],
  languages: [
    [10, 10],
    [3, 12],
  ],
};

for (const [id, { title }] of Object.entries(SAMPLES)) {
  test(`${title} has its clusters in every view`, async ({ app, page }) => {
    const [inCluster, inDraw = inCluster] = CLUSTERS[id];
    async function expectClusters([fewest, most]) {
      await app.showing(title);
      await app.idle();
      const count = Number(/(\d+) clusters?/.exec(await app.summary.textContent())[1]);
      expect(count).toBeGreaterThanOrEqual(fewest);
      expect(count).toBeLessThanOrEqual(most);
    }
    await app.menu('Samples', title);
    await expectClusters(inCluster);
    await app.button('Compare').click();
    await expect(page.locator('.compare-grid canvas').first()).toBeVisible();

    await app.button('Draw').click();
    await app.menu('Start from', new RegExp(`^${title}`));
    if (id === 'million') await app.button('Take 20,000 at random').click();
    await expectClusters(inDraw);
    if (id === 'rings') {
      // Each ring whole: 42 · 40, 22 · 40 and 500 points, which the drawing takes with it to Cluster.
      await app.button('Open in Cluster').click();
      await expect(page.locator('.cluster-table')).toContainText(/(?=.*1,680)(?=.*880)(?=.*500)/);
    }
    if (id === 'earthquakes')
      await expect(page.locator('.data-view .axis-title')).toHaveText(['longitude', 'latitude']);

    await page.evaluate((id) => (location.hash = `#learn?v=1&sample=${id}`), id);
    await expect(page.locator('.learn .data-view h2')).toHaveText(title);
    await expect(page.getByRole('status', { name: 'Outcome' })).toContainText(/\d clusters/);
    await expect(app.alert).toHaveCount(0);
  });
}

test('a table of few columns opens after one of many', async ({ app }) => {
  for (const title of ['Languages', 'Spirals']) {
    await app.menu('Samples', title);
    await app.showing(title);
  }
  await expect(app.alert).toHaveCount(0);
});
