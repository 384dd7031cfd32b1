import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { seededRandom } from '../src/engine/random';
import { cluster, columnOf, expect, expectAccessible, test } from './app';

const HOSTILE = '</title></svg><img src=x onerror=window.ran=1>';

/** Three touching groups, row i in group i mod 3, and a last row with a gap. */
function customers(spend = 'spend', town = 'Tübingen') {
  const { normal } = seededRandom(6);
  const line = (i) =>
    `${(10 + 5 * (i % 3) + normal()).toFixed(2)},${(30 + 3 * (i % 3 === 1) + normal()).toFixed(2)},${[town, 'Ulm', 'Graz'][i % 3]}\n`;
  return `${spend},age,town\n${Array.from({ length: 900 }, (_, i) => line(i)).join('')},30,Ulm\n`;
}

async function openCustomers(app, ...args) {
  const path = await app.open('customers.csv', customers(...args));
  await app.page.getByRole('combobox', { name: 'Density ρ' }).selectOption({ label: 'Gaussian' });
  await app.type('Radius d_cut', 0.9);
  await app.type('Number of clusters', 3);
  return path;
}

async function show(app, role, name) {
  await app.button('Show').click();
  await app.page.getByRole(role, { name }).click();
}

/** Opens a downloaded file in a page of its own, as its reader would. */
async function read(app, name, content) {
  const path = test.info().outputPath(name);
  writeFileSync(path, content);
  const page = await app.page.context().newPage();
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(path).href);
  expect(requests.filter((url) => !url.startsWith('data:'))).toHaveLength(1);
  await expect(page.locator('parsererror, script, img')).toHaveCount(0);
  return page;
}

const textsOf = async (page) => (await page.locator('text').allTextContents()).join('|');

/** Where the marks of the centers lie, in shares of the plot area. */
async function sharesIn(marks, frame) {
  const box = await frame.evaluate((element) => element.getBoundingClientRect().toJSON());
  const boxes = await marks.evaluateAll((all) => all.map((mark) => mark.getBoundingClientRect().toJSON()));
  return boxes
    .map(({ x, y, width, height }) => [(x + width / 2 - box.x) / box.width, (y + height / 2 - box.y) / box.height])
    .sort(([a], [b]) => a - b);
}

test('a figure has the zoom, colouring, halo, names and region that are on the screen', async ({ app, page }) => {
  await openCustomers(app);
  await app.type('Name of cluster 0', 'regulars');
  await show(app, 'menuitemcheckbox', 'Halo');
  const haloText = page.locator('.about-halo');
  await expect(haloText).toContainText(/\d+ points/);
  const halo = /(\d+) points/.exec(await haloText.textContent())[1];
  await page.mouse.move(...(await app.centerIn('.data-view', 0)));
  await page.mouse.wheel(0, -500);
  await expect(page.locator('.data-view').getByRole('button', { name: 'Zoom out' })).toBeEnabled();
  await page.screenshot({ path: test.info().outputPath('screen.png') });

  const shown = await sharesIn(page.locator('.data-view .centers path'), app.data);
  const figure = await read(app, 'data.svg', await app.export('Data plot (SVG)'));
  const drawn = await sharesIn(figure.locator('g[stroke-width="1.3"] circle'), figure.locator('path[d^="M0,0V"]'));
  expect(drawn.flat()).toEqual(shown.flat().map((share) => expect.closeTo(share, 2)));
  expect(await figure.locator('circle').count()).toBeLessThan(800);
  expect(await figure.locator('circle[fill-opacity]').count()).toBeGreaterThan(0);
  const labels = columnOf(await app.csv(), 'cluster');
  const [first, second] = ['0', '1'].map((label) => labels.filter((each) => each === label).length);
  expect(await textsOf(figure)).toMatch(
    new RegExp(`regulars\\|0 regulars\\|${first}\\|1 mostly [^|]*\\|${second}\\|.*halo\\|${halo}$`),
  );

  await show(app, 'menuitemradio', 'town');
  const tinted = await read(app, 'tinted.svg', await app.export('Data plot (SVG)'));
  expect(await textsOf(tinted)).toContain('town|Graz|300|Tübingen|300|Ulm|300');
  await show(app, 'menuitemradio', 'density ρ');
  await show(app, 'menuitemcheckbox', 'Dependent tree');
  writeFileSync(test.info().outputPath('ramp.png'), await app.export('Data plot (PNG)'));

  await app.type('Noise below ρmin', 8);
  const graph = await read(app, 'graph.svg', await app.export('Decision graph (SVG)'));
  const inside = await graph
    .locator('path[fill^="#"]')
    .evaluate(
      (region) =>
        [...document.querySelectorAll('circle')].filter(({ cx, cy }) =>
          region.isPointInFill(new DOMPoint(cx.baseVal.value, cy.baseVal.value)),
        ).length,
    );
  // Each center has a dot and a ring.
  expect(inside).toBe(6);
  expect(await textsOf(graph)).toMatch(/ρmin = 8.*0 regulars.*noise.*selected region/);
});

test('Compare exports its plots side by side', async ({ app, page }) => {
  await openCustomers(app);
  await app.button('Compare').click();
  await app.button('Add a method').click();
  await page.getByRole('dialog').locator('summary').click();
  await page.locator('dialog details b').getByText('DBSCAN', { exact: true }).click();
  await expect(page.getByRole('region', { name: 'DBSCAN', exact: true })).toContainText('noise');
  const figure = await read(app, 'compared.svg', await app.export('Plots side by side (SVG)'));
  expect(await textsOf(figure)).toMatch(/^Density peaks\|.*cutoff = 0\.9.*\|DBSCAN\|.*eps = /);
  await expect(figure.locator('circle')).toHaveCount(1800);
  const [left, right] = await Promise.all([0, 1].map((i) => figure.locator('path[d^="M0,0V"]').nth(i).boundingBox()));
  expect([left.y, left.x + left.width < right.x]).toEqual([right.y, true]);

  await page.getByLabel('Highlight disagreements').check();
  const count = /([\d,]+) disagreement/.exec(
    await page.getByRole('region', { name: 'DBSCAN', exact: true }).textContent(),
  )[1];
  const marked = await read(app, 'differing.svg', await app.export('Plots side by side (SVG)'));
  expect(await textsOf(marked)).toContain(`disagreements|${count}`);
  await expect((await read(app, 'report.html', await app.export('Report'))).locator('.plot > svg')).toHaveCount(2);
});

test('the report stands alone, and the app and the command line tell the same', async ({ app }) => {
  const path = await openCustomers(app);
  const page = await read(app, 'report.html', await app.export('Report'));
  await expect(page.locator('.summary')).toHaveText('3 clusters in 900 of 901 rows.');
  await expect(page.locator('.plot > svg')).toHaveCount(2);
  await expect(page.locator('table').first()).toContainText('mostly Tübingen, low spend');
  await expect(page.locator('main')).toContainText('line 902 of the file');
  await expect(page.locator('.methods')).toContainText(
    /\(Rodriguez and Laio, 2014\).*Gaussian kernel of width d_cut = 0\.9/,
  );
  await expectAccessible(page);
  await page.screenshot({ path: test.info().outputPath('report.png'), fullPage: true });
  await page.setViewportSize({ width: 360, height: 700 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  const options = (await page.locator('pre').textContent()).split(' ').filter((word) => /^--(?!output)/.test(word));
  const file = test.info().outputPath('by-command.html');
  expect(cluster(path, ...options, '--report', file)).toBe(await app.csv());
  const other = await read(app, 'by-command.html', readFileSync(file));
  const told = (each) => each.locator('.summary, table, .profile, ul, .methods, .settings').allTextContents();
  expect(await told(other)).toEqual(await told(page));
});

test('users’ text stays text in the report', async ({ app }) => {
  await openCustomers(app, HOSTILE, HOSTILE);
  await app.type('Name of cluster 1', HOSTILE);
  const page = await read(app, 'report.html', await app.export('Report'));
  for (const part of ['table td b', '.profile figcaption', '.profile small', '.methods', '.settings'])
    await expect(page.locator(part, { hasText: HOSTILE }).first()).toBeVisible();
  await expect(page.locator('pre')).toContainText('customers.rhodelta');
});

test('each kind of δ is described with its own references, and each reference is cited', async ({ app }) => {
  const [path, file] = ['<b>.csv', 'report.html'].map((name) =>
    test.info().outputPath(name.replace(/[<>]/g, (char) => (process.platform === 'win32' ? '' : char))),
  );
  writeFileSync(path, customers());
  for (const [delta, author] of Object.entries({
    direct: 'Shan',
    path: 'Campello',
    valley: 'Chazal',
    links: 'Traag',
  })) {
    cluster(path, '--density', 'knn', '--delta', delta, '--clusters', '3', '--report', file);
    const page = await read(app, `${delta}.html`, readFileSync(file));
    await expect(page.locator('h1 b')).toHaveCount(0);
    const methods = await page.locator('.methods').textContent();
    const references = await page.locator('.references li').allTextContents();
    const cited = [...methods.matchAll(/[(;] ?([\p{L}’]+)[^(;]*, (\d{4})/gu)];
    expect(references).toEqual(cited.map(([, name, year]) => expect.stringMatching(`^[A-Z. ]+${name}.*\\(${year}\\)`)));
    expect(methods).toContain(`(${author} et al.`);
    expect(methods).not.toMatch(/undefined|NaN/);
  }
});
