import { once } from 'node:events';
import { createServer } from 'node:http';
import { App, cluster, expect, fifteenGroups, test } from './app';

/** So many neighbours that the job is sure to be running still when the test acts. */
async function startLongJob(app) {
  await app.open('groups.txt', fifteenGroups(60_000));
  await app.field('Density ρ').selectOption({ label: 'k nearest' });
  await app.idle();
  await app.field('Neighbours k').fill('50000');
  await app.field('Neighbours k').press('Enter');
  await expect(app.page.getByRole('progressbar', { name: 'Measuring density' })).toBeVisible();
}

test('cancel stops the work and keeps the last result', async ({ app, page }) => {
  await startLongJob(app);
  await expect.poll(() => page.getByRole('progressbar').evaluate(({ value }) => value)).toBeGreaterThan(0);
  await app.button('Cancel').click();
  await app.idle();
  await expect(app.field('Neighbours k')).toHaveValue('32');
  await app.type('Neighbours k', 20);
  await expect(app.summary).toContainText('15 clusters');
});

for (const name of ['pool', 'session']) {
  test(`a ${name} worker that dies gives an error and a retry`, async ({ app, page }) => {
    await app.open('groups.txt', fifteenGroups());
    // It dies without a word, in the next job. An idle worker that dies is replaced silently.
    const worker = page.workers().findLast((each) => each.url().includes(`${name}-worker`));
    await worker.evaluate(() => {
      self.addEventListener('message', ({ data }) => {
        if (['analyse', 'run'].includes(data.path?.[0])) self.postMessage = () => self.close();
      });
    });
    await app.type('Radius d_cut', 7);
    await expect(app.alert).toContainText('A worker stopped unexpectedly');
    await app.button('Try again').click();
    await app.idle();
    await expect(app.field('Radius d_cut')).toHaveValue('7');
    await expect(app.alert).toHaveCount(0);
  });
}

const HOSTS = {
  'the isolation headers': {},
  WebAssembly: { 'Content-Security-Policy': "script-src 'self'" },
};
for (const [missing, headers] of Object.entries(HOSTS)) {
  test(`on a plain host without ${missing}, several workers give the same file`, async ({ page, url }) => {
    const host = createServer(async (request, response) => {
      const served = await fetch(url + request.url.replace('/some/path/', ''));
      response.writeHead(served.status, { 'Content-Type': served.headers.get('Content-Type'), ...headers });
      response.end(Buffer.from(await served.arrayBuffer()));
    });
    await once(host.listen(0, '127.0.0.1').unref(), 'listening');
    const app = new App(page);
    await app.visit(`http://127.0.0.1:${host.address().port}/some/path/`);
    const path = await app.open('groups.txt', fifteenGroups());
    const compiles = () => WebAssembly.compile(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)).then(Boolean, () => false);
    expect(await page.workers().at(-1).evaluate(compiles)).toBe(missing !== 'WebAssembly');
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    await expect(app.footer).toContainText(`on ${await page.evaluate(() => navigator.hardwareConcurrency)} worker`);
    expect(await app.csv()).toBe(cluster(path));
    host.close();
  });
}

test('a closed table leaves no worker and no result behind, and changes of d_cut do not pile up', async ({
  page,
  url,
}) => {
  await page.addInitScript(() => {
    window.made = { workers: [], results: [] };
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        window.made.workers.push(new WeakRef(this));
        this.addEventListener('message', ({ data }) => {
          if (data.value?.tree) window.made.results.push(new WeakRef(data.value.tree.rho));
        });
      }
    };
  });
  const app = new App(page);
  await app.visit(url);
  async function kept(kind) {
    await page.requestGC();
    return page.evaluate((kind) => window.made[kind].flatMap((each, i) => (each.deref() ? [i] : [])), kind);
  }
  await app.open('first.txt', fifteenGroups());
  await app.button('Preview and import options').click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await app.open('second.txt', fifteenGroups());
  await expect.poll(() => page.workers().filter((each) => each.url().includes('session')).length).toBe(1);
  await expect.poll(() => kept('workers')).toHaveLength(1);
  await expect.poll(() => kept('results')).toHaveLength(1);

  for (const cutoff of [5, 6, 7, 8, 9]) await app.type('Radius d_cut', cutoff);
  // React may hold the last but one.
  await expect.poll(async () => (await kept('results')).length).toBeLessThan(3);
});
