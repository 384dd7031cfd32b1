// Makes the manual's pictures by taking the steps of docs/tutorial.md in the built app. It prints the figures that the
// tutorial quotes, to check its text against.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { chromium, expect } from '@playwright/test';
import { findChromium } from './chromium.js';

async function takePictures(page) {
  const button = (name) => page.getByRole('button', { name, exact: true });
  const details = page.getByRole('region', { name: 'Details' });

  async function menu(name, item) {
    await button(name).click();
    await page.getByRole('menuitem', { name: item }).click();
  }

  async function openSample(title) {
    await menu('Samples', title);
    await expect(page.locator('.dataset-name')).toContainText(title);
    await expect(page.locator('main')).toHaveAttribute('aria-busy', 'false');
  }

  async function save(name, part = page) {
    await page.mouse.move(0, 0);
    await page.evaluate(() => document.activeElement.blur());
    // Descriptions and profiles are computed after a pause.
    await page.waitForTimeout(2000);
    await part.screenshot({ path: `docs/pictures/${name}.png` });
  }

  async function showTab(name) {
    await page.getByRole('tab', { name }).click();
  }

  await openSample('Languages');
  await expect(page.locator('.data-view .axis-title')).toHaveText(['UMAP 1', 'UMAP 2'], { timeout: 60_000 });
  await expect(page.locator('.umap-progress')).toHaveCount(0);
  await save('languages');

  await openSample('Penguins');
  await save('penguins');
  await showTab('Profiles');
  await save('profiles', details);
  await showTab('Scores');
  await save('scores', details);
  console.log(await details.innerText());

  await showTab('Clusters');
  for (const [label, name] of ['Gentoo', 'Adelie', 'Chinstrap'].entries()) {
    const field = page.getByLabel(`Name of cluster ${label}`, { exact: true });
    await field.fill(name);
    await field.press('Enter');
  }
  const [download] = await Promise.all([page.waitForEvent('download'), menu('Export', 'Labelled table')]);
  const lines = readFileSync(await download.path(), 'utf8').split('\n');
  console.log([download.suggestedFilename(), ...lines.slice(0, 5)].join('\n'));
}

const browser = await chromium.launch({ executablePath: findChromium() });
const server = spawn(process.execPath, ['dist/node/cli.js', 'open', '--port', '0']);
try {
  const [address] = await once(server.stdout, 'data');
  const page = await browser.newPage({
    viewport: { width: 1280, height: 760 },
    serviceWorkers: 'block',
  });
  await page.goto(String(address).trim());
  await expect(page.getByRole('status', { name: 'Summary' })).toBeVisible({ timeout: 30_000 });
  await takePictures(page);
} finally {
  server.kill();
  await browser.close();
}
