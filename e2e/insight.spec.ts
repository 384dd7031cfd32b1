import { readFileSync } from 'node:fs';
import { seededRandom } from '../src/engine/random';
import { cluster, expect, expectAccessible, test } from './app';

const HALO_EXAMPLE = [0, 0.5, 0.9, 1.2, 1.6, 2.3, 3.2, 4.2, 4.8, 5.1, 5.3, 5.7, 6.4].join('\n');

/** Three kinds, row i of kind i mod 3, that only columns c and d part. */
function threeKinds(rows = 240) {
  const { normal } = seededRandom(2);
  const line = (i) => [0, 0, i % 3, +(i % 3 === 1)].map((middle) => (9 * middle + normal()).toFixed(3));
  return `a,b,c,d,kind\n${Array.from({ length: rows }, (_, i) => `${line(i)},${['ash', 'elm', 'oak'][i % 3]}\n`).join('')}`;
}

async function show(app, name, role = 'menuitemcheckbox') {
  await app.button('Show').click();
  await app.page.getByRole(role, { name }).click();
}
const tab = (page, name) => page.getByRole('tab', { name }).click();
const densityOf = (app) => app.page.getByRole('combobox', { name: 'Density ρ' });
const legendOf = (page) => page.getByRole('list', { name: 'Legend' });
const axisTitles = (page) => page.locator('.data-view .axis-title');
const titlesIn = (svg) => [...String(svg).matchAll(/font-size="14"[^>]*>([^<]*)/g)].map(([, title]) => title);

/** The opacity of each dot in the data view, from left to right. */
const opacities = (app) =>
  app.data.evaluate((canvas) => {
    const { width, height, data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const dots = [];
    for (let x = 0, before = 0; x < width; x++) {
      const most = Math.max(...Array.from({ length: height }, (_, y) => data[4 * (y * width + x) + 3]));
      if (most > 0) dots.push(Math.max(most, before > 0 ? dots.pop() : 0));
      before = most;
    }
    return dots;
  });

test('the halo is dimmed, hidden during a drag, and asked for only when that ends', async ({ app, page }) => {
  await app.open('halo.txt', HALO_EXAMPLE);
  await densityOf(app).selectOption({ label: 'Gaussian' });
  await app.type('Radius d_cut', 1.1);
  await app.type('Number of clusters', 2);
  await show(app, 'Halo');
  await expect(legendOf(page)).toContainText(/3 points .* within d_cut/);
  const dimmed = async () => (await opacities(app)).flatMap((opacity, dot) => (opacity < 100 ? [dot] : []));
  await expect.poll(dimmed).toEqual([0, 6, 12]);

  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    window.halos = 0;
    Worker.prototype.postMessage = function (message, ...rest) {
      window.halos += +(message.path?.at(-1) === 'halo');
      postMessage.call(this, message, ...rest);
    };
  });
  const [x, y] = await app.middleOf('[data-handle=deltaMin] .tag');
  await app.dragging([x, y], [x, y - 12]);
  // Longer than a result has to rest for.
  await page.waitForTimeout(500);
  expect([await dimmed(), await page.evaluate(() => window.halos)]).toEqual([[], 0]);
  await page.mouse.up();
  await expect.poll(dimmed).toEqual([0, 6, 12]);
  expect(await page.evaluate(() => window.halos)).toBe(1);

  await densityOf(app).selectOption({ index: 2 });
  await expect(legendOf(page)).toContainText('no farther than a point’s k-th neighbour');
});

test('outliers, the tree, the strip of counts and the suggestions appear on request', async ({ app, page }) => {
  await expect(page.locator('.legend, .stability, .outlier-marks, canvas.tree')).toHaveCount(0);
  await page.getByRole('slider', { name: 'Centers taken by rank' }).press('Home');
  await expect(app.summary).toContainText('1 cluster ');
  await page.getByRole('button', { name: '6 clusters, as suggested' }).click();
  await expect(app.summary).toContainText('6 clusters');

  await app.open('example.txt', '0\n1\n2\n10\n11\n12\n13\n14\n30\n');
  await densityOf(app).selectOption({ label: 'Count in d_cut' });
  await app.type('Radius d_cut', 1);
  await app.button('counts').click();
  await app.button('3 clusters for δmin from 1 to 10').click();
  await expect(app.summary).toContainText('3 clusters');
  await expect(app.button('3 clusters for δmin from 1 to 10')).toHaveAttribute('aria-pressed', 'true');

  await show(app, 'Outliers');
  await expect(legendOf(page)).toContainText('Outliers: 1 point ');
  for (const plot of ['.data-view', '.decision-graph']) {
    const [center, mark] = [await app.centerIn(plot, 2), await app.middleOf(`${plot} .outlier-marks`)];
    expect(Math.hypot(center[0] - mark[0], center[1] - mark[1])).toBeLessThan(1);
  }
  await show(app, 'Dependent tree');
  const links = await app.pixels(page.locator('canvas.tree'));
  await app.type('Number of clusters', 1);
  expect(await app.pixels(page.locator('canvas.tree'))).not.toBe(links);
  await expectAccessible(page);
});

for (const [early, late] of [
  ['', '25'],
  ['2', '5'],
]) {
  test(`a default that arrives after ${early.length} keys leaves what is typed alone`, async ({ app, page }) => {
    await app.open('example.txt', '0\n1\n2\n10\n11\n12\n13\n14\n30\n');
    // All in one task, so that the worker's default d_cut cannot come first.
    const before = await densityOf(app).evaluate(async (select, text) => {
      select.selectedIndex = 0;
      select.dispatchEvent(new Event('change', { bubbles: true }));
      await Promise.resolve();
      const field = [...document.querySelectorAll('label')].find((each) => each.textContent === 'Radius d_cut').control;
      field.focus();
      if (text) document.execCommand('insertText', false, text);
      return field.value;
    }, early);
    expect(before).toBe(early);
    await expect(page.getByText(/≈ .* neighbours/)).toBeVisible();
    await app.idle();
    await page.keyboard.type(late);
    await page.keyboard.press('Enter');
    await app.idle();
    await expect(app.field('Radius d_cut')).toHaveValue('25');
  });
}

test('many columns are shown by PCA, by a pair or by UMAP, and exported as shown', async ({ app, page }) => {
  const path = await app.open('kinds.csv', threeKinds());
  await expect(page.getByText('Clustered on all 4 chosen columns')).toBeVisible();
  await expect(axisTitles(page)).toHaveText([/^PC 1 \(\d+%/, /^PC 2/]);
  const figure = test.info().outputPath('data.svg');
  cluster(path, '--data-svg', figure);
  expect(titlesIn(await app.export('Data plot (SVG)'))).toEqual(titlesIn(readFileSync(figure)));

  await app.field('up').selectOption({ label: 'd' });
  await expect(axisTitles(page)).toHaveText(['a', 'd']);
  await app.button('Use UMAP').click();
  await expect(axisTitles(page)).toHaveText(['UMAP 1', 'UMAP 2']);
  expect(titlesIn(await app.export('Data plot (SVG)'))).toEqual(['UMAP 1', 'UMAP 2']);
  await app.field('Scaling').selectOption({ index: 3 });
  await app.idle();
  await expect(axisTitles(page)).toHaveText(['UMAP 1', 'UMAP 2']);
});

test('clusters are described, names are drawn, and a card shows the chosen column', async ({ app, page }) => {
  const [header, ...lines] = threeKinds().trimEnd().split('\n');
  const note = (line, i) =>
    `Ticket ${i} is about the <b>${line.endsWith('oak') ? 'acorn' : 'branch'}</b> that fell on the roof of the shed`;
  await app.open('kinds.csv', [`${header},note`, ...lines.map((line, i) => `${line},${note(line, i)}`)].join('\n'));
  await app.type('Number of clusters', 3);
  const fields = page.locator('.cluster-name');
  const placeholders = async () => (await fields.evaluateAll((all) => all.map((each) => each.placeholder))).sort();
  await expect
    .poll(placeholders)
    .toEqual(['ash', 'elm', 'oak'].map((kind) => expect.stringMatching(`^mostly ${kind}, \\w+ c$`)));
  expect(await app.csv()).not.toContain('mostly');
  await expect(page.locator('.names text')).toHaveCount(0);

  await fields.nth(0).press('ArrowRight');
  await app.type('Name of cluster 1', '<i>mine</i>');
  await expect(page.locator('.names text')).toHaveText([/^mostly/, '<i>mine</i>']);

  await app.menu('Show', 'Column on hover');
  await app.field('Column').selectOption('note');
  await expectAccessible(page, 'dialog');
  await page.keyboard.press('Escape');
  await page.mouse.move(...(await app.centerIn('.data-view', 0)));
  await expect(page.locator('.chosen-cell')).toHaveText(/^note Ticket \d+ is about the <b>\w+<\/b> that fell.*shed$/);
  await page.screenshot({ path: test.info().outputPath('described.png') });

  await tab(page, 'Profiles');
  const oak = page.locator('.profiles li', { hasText: 'oak' });
  await expect(oak.locator('.terms')).toHaveText(['oak100% vs 0%', 'acorn100% vs 0%']);
  await expectAccessible(page);
  await page.screenshot({ path: test.info().outputPath('profiles.png') });
});

test('profiles, scores and colours tell how the clusters stand to the columns', async ({ app, page }) => {
  await app.open('kinds.csv', threeKinds().replace(/oak\n$/, 'NA\n'));
  await app.type('Number of clusters', 3);
  await tab(page, 'Profiles');
  const best = page.locator('.profiles figure:first-of-type figcaption');
  await expect.poll(async () => (await best.allTextContents()).sort()).toEqual(['chigher', 'cin between', 'clower']);
  await expectAccessible(page);

  await tab(page, 'Scores');
  // The silhouette is scikit-learn's, on min–max scaled columns.
  await expect(page.locator('.score')).toHaveText(['0.572', '1.000', '1.000']);
  await expect(page.locator('.confusion thead')).toHaveText('Clusterashelmoak');
  expect((await page.locator('.confusion td').allTextContents()).sort().join()).toBe('0,0,0,0,0,0,79,80,80');
  await expect(page.getByText('Left out for lack of a class: 1 point.')).toBeVisible();
  await app.type('Number of clusters', 1);
  await expect(page.locator('.score')).toHaveText(['–', '0.000', '0.000']);

  for (const [name, key] of [
    ['kind', 'kindashelmoakmissing'],
    ['density ρ', /^density ρ≤ [\d.]+≥ [\d.]+$/],
  ]) {
    const before = await app.pixels(app.data);
    await show(app, name, 'menuitemradio');
    await expect(legendOf(page)).toHaveText(key);
    await expect.poll(() => app.pixels(app.data)).not.toBe(before);
  }
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectAccessible(page);
});

test('the row table is searched, narrowed, and linked to the plots both ways', async ({ app, page }) => {
  await app.open('kinds.csv', `${threeKinds()}1,2,,4,elm\n`);
  await app.type('Number of clusters', 3);
  const center = await page.locator('.cluster-table tbody tr:has(th) td:nth-child(6)').first().textContent();
  await tab(page, 'Rows');
  const [rows, count] = [page.locator('.rows tbody tr'), page.locator('.tab-bar .note')];
  await page.getByRole('application', { name: 'Points in the data' }).press('ArrowRight');
  await expect(page.locator('.rows .hovered th')).toHaveText(center);

  await app.field('Search the rows').fill('ELM');
  await expect(count).toHaveText('81 rows');
  await expect(rows.nth(1)).toHaveText(/^4.*elm$/);
  await expect(page.locator('canvas.faded')).toHaveCount(2);
  await expectAccessible(page);
  await page.locator('.rows').press('End');
  await expect(page.locator('.rows .hovered')).toHaveText('240left out124elm');

  await app.field('Search the rows').fill('#7');
  await expect(count).toHaveText('1 row');
  await rows.first().hover();
  const [ring, mark] = [await app.middleOf('.data-view .hover circle'), await app.middleOf('.data-view .match-marks')];
  expect(Math.hypot(ring[0] - mark[0], ring[1] - mark[1])).toBeLessThan(1);
  await app.field('Search the rows').fill('');
  await app.field('among').selectOption({ label: 'cluster 2' });
  await expect(count).toHaveText('80 rows');
  await tab(page, 'Clusters');
  await expect(page.locator('canvas.faded')).toHaveCount(0);
});

test('a table too long for a scroll bar is scrolled to its last row, and row by row', async ({ app, page }) => {
  // Rows without a value are listed too, and cost no clustering.
  await app.open('long.txt', `x\n${'2\n3\n'.repeat(200)}${'NA\n'.repeat(400_000)}`);
  await tab(page, 'Rows');
  const numbers = page.locator('.rows tbody th');
  await numbers.first().hover();
  await page.mouse.wheel(0, 48);
  await expect(numbers.first()).toHaveText('2');
  await page.locator('.rows').evaluate((element) => element.scrollTo(0, 1e9));
  await expect(page.locator('.rows tbody tr').last()).toHaveText('400399left outNA');
  await expect(numbers.last()).toBeInViewport({ ratio: 0.9 });
});

test('places are drawn on a map, and a chain crosses the date line the short way', async ({ app, page }) => {
  const places = [
    [10, 178],
    [10, 179],
    [10, 179.2],
    [10, -179],
    [0, -90],
    [0, 0],
    [0, 90],
  ];
  await app.open('places.csv', `lat,lon\n${places.join('\n')}`);
  await app.field('Metric').selectOption({ index: 4 });
  await expect(axisTitles(page)).toHaveText(['lon', 'lat']);
  await expect(page.locator('.coast path')).toHaveAttribute('d', /^M.{5000}/);
  await expect(page.getByText('Coastlines: Natural Earth')).toBeVisible();
  expect(String(await app.export('Data plot (SVG)'))).toMatch(/Natural Earth[^]*>90°E</);

  await tab(page, 'Rows');
  await page.locator('.rows tbody tr').nth(3).hover();
  const runs = page.locator('.data-view .chain');
  await expect(runs).toHaveCount(2);
  for (const run of await runs.all()) expect((await run.boundingBox()).width).toBeLessThan(20);
});

test('with everything shown, one row, equal rows, distances and all noise give plain answers', async ({
  app,
  page,
}) => {
  for (const name of ['Halo', 'Outliers', 'Dependent tree']) await show(app, name);
  await app.button('counts').click();
  const places = Array.from({ length: 20 }, (_, i) => i + (i < 10 ? 0 : 50));
  const matrix = places.map((a) => places.map((b) => Math.abs(a - b))).join('\n');
  for (const [name, text] of Object.entries({
    one: '1,2,3\n',
    same: '1,2,3\n'.repeat(30),
    matrix,
    noise: threeKinds(),
  })) {
    await app.open(`${name}.csv`, text);
    if (name === 'noise') await app.type('Noise below ρmin', 1e6);
    await show(app, 'density ρ', 'menuitemradio');
    if (name === 'same' || name === 'matrix') {
      await app.button('Use UMAP').click();
      await expect(axisTitles(page)).toHaveText(['UMAP 1', 'UMAP 2']);
    }
    for (const title of ['Profiles', 'Scores']) {
      await tab(page, title);
      await expect(page.getByRole('tabpanel')).toContainText(/cluster/);
      await expect(page.locator('.details, .legend').filter({ hasText: '…' })).toHaveCount(0);
      expect(await page.locator('main').innerHTML()).not.toMatch(/NaN|Infinity|undefined/);
    }
  }
});

test('the keyboard moves the lines, toggles centers and zooms', async ({ app, page }) => {
  const deltaLine = page.getByRole('slider', { name: 'Line of δmin' });
  await deltaLine.press('End');
  await expect(app.summary).toContainText('1 cluster ');
  for (let press = 0; press < 5; press++) await deltaLine.press('PageDown');
  await expect(app.summary).toContainText('6 clusters · 0 noise');
  await expect(app.field('Centers from δmin')).toHaveValue(await deltaLine.getAttribute('aria-valuenow'));
  await page.getByRole('slider', { name: 'Line of ρmin' }).press('ArrowRight');
  await expect(app.summary).not.toContainText(' 0 noise');

  const graph = page.getByRole('application', { name: 'Points in the decision graph' });
  for (const key of ['ArrowRight', 'ArrowRight']) await graph.press(key);
  await expect(page.getByRole('tooltip')).toContainText('center of cluster 1');
  await graph.press('Enter');
  await expect(app.summary).toContainText('5 clusters');
  await expect(graph).toContainText(/Row \d+, in cluster/);

  const whole = await app.pixels(app.graph);
  await graph.press('+');
  const zoomed = await app.pixels(app.graph);
  await graph.press('Shift+ArrowLeft');
  expect(new Set([whole, zoomed, await app.pixels(app.graph)]).size).toBe(3);
  await graph.press('0');
  expect(await app.pixels(app.graph)).toBe(whole);
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 1100 } });

  test('fingers draw a box, drag a line, tap centers and pinch', async ({ app, page }) => {
    const session = await page.context().newCDPSession(page);
    const touch = (type, places) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints: places.map(([x, y], id) => ({ x, y, id })) });
    /** Each finger is a place to go from and one to go to. */
    async function slide(...fingers) {
      await touch(
        'touchStart',
        fingers.map(([from]) => from),
      );
      for (const share of [0.25, 0.5, 0.75, 1]) {
        await touch(
          'touchMove',
          fingers.map(([from, to]) => from.map((start, k) => start + share * (to[k] - start))),
        );
      }
      await touch('touchEnd', []);
    }
    const inGraph = (across, down) => app.at(app.graph, across, down);
    const tapCenter = async (plot) => {
      const { x, y } = await page.locator(`${plot} .centers path`).nth(1).boundingBox();
      await page.touchscreen.tap(x + 9, y + 9);
    };

    await tapCenter('.decision-graph');
    await expect(app.summary).toContainText('5 clusters');
    await tapCenter('.data-view');
    await expect(page.getByRole('tooltip')).toContainText('center of cluster 1');
    await tapCenter('.data-view');
    await expect(app.summary).toContainText('4 clusters');

    await slide([await inGraph(0.9, 0.5), await inGraph(0.3, 0.6)]);
    await expect(app.summary).toContainText(/6 clusters · [1-9]/);
    const summary = await app.summary.textContent();
    for (const plot of [app.graph, app.data]) {
      const [whole, at] = [await app.pixels(plot), (across) => app.at(plot, across, 0.8)];
      await slide([await at(0.6), await at(0.45)], [await at(0.7), await at(0.9)]);
      await expect.poll(() => app.pixels(plot)).not.toBe(whole);
    }
    await expect(app.summary).toHaveText(summary);
    await app.button('Show all').first().tap();
    await slide([await app.middleOf('[data-handle=deltaMin] .tag'), await inGraph(0.5, 0.01)]);
    await expect(app.summary).toContainText('1 cluster ');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
