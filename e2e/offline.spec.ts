import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ISOLATION, POLICY } from '../src/cli/headers';
import { App, cluster, expect, fifteenGroups, serve, test } from './app';
import { visitEveryView } from './every-view';
import { staticHost } from './static-host';

test.use({ serviceWorkers: 'allow' });

const FILES = readdirSync('dist/app', { recursive: true }).filter((path) => statSync(`dist/app/${path}`).isFile());

/** The app as another release would be: no script has the name that it had, and the page has another title. */
function nextVersion() {
  const folder = test.info().outputPath('next');
  const renamed = (text) => text.replace(/-[\w-]{8}(?=\.js\b)/g, '$&-next');
  for (const path of FILES) {
    const bytes = readFileSync(`dist/app/${path}`);
    const to = join(folder, renamed(path));
    mkdirSync(dirname(to), { recursive: true });
    writeFileSync(to, /\.(js|html)$/.test(path) ? renamed(String(bytes)).replace('<title>r', '<title>next r') : bytes);
  }
  return folder;
}

/** The addresses in each cache. */
const cached = (page) =>
  page.evaluate(async () => {
    const all = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    return all.map((requests) => requests.map(({ url }) => url));
  });

const versionsKept = (page, count) =>
  expect.poll(async () => (await cached(page)).map((urls) => urls.length)).toEqual(Array(count).fill(FILES.length - 1)); // All but the service worker.

async function firstVisit(page, url) {
  const app = new App(page);
  await app.visit(url);
  await expect.poll(() => page.evaluate(() => Boolean(navigator.serviceWorker.controller))).toBe(true);
  return app;
}

async function visitIn(context, url) {
  const app = new App(await context.newPage());
  await app.visit(url);
  return app;
}

/** A project is written by a part of the table's worker that loads on demand, and a figure by a part of the page. */
async function usePartsOnDemand(app) {
  expect(String(await app.export('Project file'))).toContain('rhodelta.json');
  expect(String(await app.export('Data plot (SVG)'))).toContain('<svg');
}

for (const [kind, headers] of Object.entries({ with: ISOLATION, without: {} })) {
  test(`${kind} isolation headers, one visit is enough to work offline`, async ({ page, context }) => {
    const host = await staticHost('dist/app', { base: '/some/path/', headers });
    // This host also drops index.html from addresses, as several do.
    host.intercept = (path, response) =>
      path.endsWith('index.html') && response.writeHead(308, { Location: './' }).end();
    const first = await firstVisit(page, host.url);
    host.close();
    await usePartsOnDemand(first);
    await page.close();

    const app = await visitIn(context, `${host.url}?from=bookmark`);
    expect(await app.page.evaluate(() => crossOriginIsolated)).toBe(kind === 'with');
    const path = await app.open('groups.txt', fifteenGroups());
    await expect(app.footer).toContainText(/on \d+ worker/);
    expect(await app.csv()).toBe(cluster(path));
    await app.menu('Samples', 'Penguins');
    await app.showing('Penguins');
    await visitEveryView(app.page);
  });
}

test('after an update an open tab goes on, a new one gets the new version, and the work is in both', async ({
  page,
  context,
}) => {
  const host = await staticHost('dist/app');
  const old = await firstVisit(page, host.url);
  await old.open('groups.txt', fifteenGroups(900));
  await old.type('Number of clusters', 9);
  const csv = await old.csv();

  host.folder = nextVersion();
  const next = await visitIn(context, host.url);
  await expect(next.page).toHaveTitle(/^next/);
  expect(await next.csv()).toBe(csv);
  await versionsKept(page, 2);
  await usePartsOnDemand(old);
  await old.menu('Samples', 'Penguins');
  await old.showing('Penguins');

  host.close();
  await next.page.reload();
  await expect(next.page).toHaveTitle(/^next/);
  await usePartsOnDemand(next);

  // The old version is deleted once no tab can need it.
  const replaced = context
    .serviceWorkers()
    .at(-1)
    .evaluate(() => new Promise((resolve) => self.addEventListener('activate', resolve)).then(() => {}));
  await Promise.all([page.close(), next.page.close(), replaced]);
  const last = await visitIn(context, host.url);
  await versionsKept(last.page, 1);
  await expect(last.page).toHaveTitle(/^next/);
  expect(await last.csv()).toBe(csv);
});

test('a port shows whatever is served on it now: an older version, other headers, another site', async ({ page }) => {
  const host = await staticHost(nextVersion());
  const app = await firstVisit(page, host.url);
  host.headers = ISOLATION;
  await app.visit(host.url);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);

  host.folder = 'dist/app';
  await app.visit(host.url);
  await expect(page).not.toHaveTitle(/^next/);
  await versionsKept(page, 2);

  host.intercept = (_, response) => response.writeHead(200, { 'Content-Type': 'text/html' }).end('Another site');
  await page.goto(host.url);
  await expect(page.locator('body')).toHaveText('Another site');

  for (const failure of [(_, response) => response.writeHead(503).end(), () => 'no answer']) {
    host.intercept = failure;
    await app.visit(host.url);
    await expect(page).not.toHaveTitle(/^next/);
  }
  host.close();
});

test('an update that is half uploaded leaves the copy as it was', async ({ page }) => {
  const host = await staticHost('dist/app');
  const app = await firstVisit(page, host.url);
  host.folder = nextVersion();
  host.intercept = (path, response) => path.includes('pool-worker') && response.writeHead(404).end();
  const outcome = await page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    await new Promise((resolve) => installing.addEventListener('statechange', resolve));
    return installing.state;
  });
  expect(outcome).toBe('redundant');
  host.close();
  await app.visit(host.url);
  await expect(page).not.toHaveTitle(/^next/);
  await versionsKept(page, 1);
});

test('the copy holds workers to the policy on a host that sends none', async ({ page }) => {
  const [host, other] = [await staticHost('dist/app'), await staticHost('dist/app')];
  const app = await firstVisit(page, host.url);
  await app.visit(host.url);
  const refusedBy = await page.workers()[0].evaluate(
    (url) =>
      new Promise((resolve) => {
        addEventListener('securitypolicyviolation', (event) => resolve(event.originalPolicy));
        fetch(url, { mode: 'no-cors' }).then(
          () => resolve('nothing'),
          () => {},
        );
      }),
    other.url,
  );
  expect([refusedBy, other.asked]).toEqual([POLICY, []]);
});

test('the file of rhodelta open FILE is never copied', async ({ page }) => {
  const path = test.info().outputPath('private.txt');
  writeFileSync(path, fifteenGroups(300));
  const { url, close } = await serve(path);
  try {
    const app = await firstVisit(page, url);
    writeFileSync(path, fifteenGroups(600));
    await page.goto('about:blank');
    await app.visit(url);
    await expect(app.summary).toContainText('600 points');
    await versionsKept(page, 1);
    expect((await cached(page)).flat().filter((address) => /\/file$|private/.test(address))).toEqual([]);
  } finally {
    close();
  }
  await expect.poll(() => page.evaluate(() => fetch('./file').then(Boolean, () => false))).toBe(false);
});
