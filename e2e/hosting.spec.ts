import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { App, cluster, expect, expectAccessible, fifteenGroups, test } from './app';
import { visitEveryView } from './every-view';
import { staticHost } from './static-host';

const SCRIPT_BUDGET = 250_000;

test('the first screen needs under 250 kB of gzipped script, workers and WebAssembly included', async ({ page }) => {
  const host = await staticHost('dist/app');
  const app = new App(page);
  await app.visit(host.url);
  await expect(app.summary).toContainText('6 clusters');
  await app.idle();
  const parts = [...new Set(host.asked)]
    .filter((path) => /\.(js|wasm)$/.test(path))
    .map((path) => [basename(path), gzipSync(readFileSync(`dist/app${path}`)).length])
    .sort((a, b) => b[1] - a[1]);
  const total = parts.reduce((sum, [, bytes]) => sum + bytes, 0);
  console.log(`First screen: ${total} bytes of gzipped script (${parts.map((part) => part.join(' ')).join(', ')})`);
  expect(parts.map(([name]) => name)).toContainEqual(expect.stringContaining('session-worker'));
  expect(total).toBeLessThan(SCRIPT_BUDGET);
});

test('on a host that sends no headers, every view and export keeps to the policy and to that host', async ({
  page,
  context,
}) => {
  const host = await staticHost('dist/app', { base: '/some/path/' });
  const [requests, errors] = [[], []];
  context.on('request', (request) => requests.push(request.url()));
  context.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error));
  const app = new App(page);
  await app.visit(host.url);
  await app.open('groups.txt', fifteenGroups());
  expect(String(await app.export('Data plot (SVG)'))).toContain('<svg');
  expect(String((await app.export('Data plot (PNG)')).subarray(1, 4))).toBe('PNG');
  await expect(page.locator('.cluster-table .swatch').first()).not.toHaveCSS('background-color', 'rgba(0, 0, 0, 0)');
  await visitEveryView(page);
  expect(errors).toEqual([]);
  expect(requests.filter((url) => !url.startsWith(host.url) && !/^(blob|data):/.test(url))).toEqual([]);
});

test('under the policy, a workbook so large that it is unzipped in a worker opens', async ({ app }) => {
  const [text, workbook] = ['groups.txt', 'made.xlsx'].map((name) => test.info().outputPath(name));
  writeFileSync(text, fifteenGroups());
  cluster(text, '-o', workbook);
  await app.pick('groups.xlsx', readFileSync(workbook));
  await app.showing('groups.xlsx');
  await expect(app.summary).toContainText('6,000 points');
});

test('the policy in the page stops requests to another origin, and inline scripts', async ({ page }) => {
  const [host, other] = [await staticHost('dist/app'), await staticHost('dist/app')];
  await new App(page).visit(host.url);
  await page.evaluate((url) => {
    window.refused = [];
    addEventListener('securitypolicyviolation', (event) => window.refused.push(event.effectiveDirective));
    fetch(url, { mode: 'no-cors' }).catch(() => {});
    new Image().src = `${url}icon.svg`;
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
  }, other.url);
  await expect
    .poll(() => page.evaluate(() => window.refused.sort()))
    .toEqual(['connect-src', 'img-src', 'script-src-elem']);
  expect([other.asked, await page.evaluate(() => window.ran)]).toEqual([[], undefined]);
});

test('a view that cannot be loaded gives a message, and a reload brings back the work', async ({ page }) => {
  const host = await staticHost('dist/app');
  const app = new App(page);
  await app.visit(host.url);
  await app.open('groups.txt', fifteenGroups(900));
  await expect(app.footer).toContainText('Saved');
  host.intercept = (_, response) => response.writeHead(404).end();
  await app.button('Compare').click();
  await expect(app.alert).toContainText('This view could not be loaded');
  await expectAccessible(page);
  await page.screenshot({ path: test.info().outputPath('failed-view.png') });
  host.intercept = undefined;
  await app.button('Reload').click();
  await app.showing('groups.txt');
  await expect(app.button('Compare')).toHaveAttribute('aria-current', 'page');
});
